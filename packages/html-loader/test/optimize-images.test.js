const fs = require("node:fs");
const sharp = require("sharp");
const { photo, Project, widePhoto } = require("../../../e2e/support");
const { DESKTOP, HEAD, onBothSides, optimize, visit } = require("./run-optimize");

const FLUID = "<style>body{margin:0}img{max-width:100%;height:auto}</style>";
const FAR_DOWN = '<div style="height:6000px"></div>';
const imagesAmong = (requests) =>
  requests.filter((url) => /\.(?:jpe?g|png|gif|webp|avif)$/.test(url));
const shownFile = (page, selector = "img") =>
  page.$eval(selector, async (image) => (await image.decode(), image.currentSrc));
const pixelsOf = (bytes) => sharp(bytes).ensureAlpha().raw().toBuffer();

describe("a site with photos", () => {
  let output;
  const small = (index) => `<img src="img/${index}.jpg">`;
  beforeAll(async () => {
    output = await optimize({
      "index.html": `${HEAD}${FLUID}<meta property="og:image" content="img/wide.jpg"><link rel="icon" href="img/1.jpg">
        <div class="card"><img id="hero" src="img/wide.jpg"><p>Text</p></div><a href="img/wide.jpg" download>Save</a>${FAR_DOWN}${small(0)}`,
      "background.html": `${HEAD}<link rel="stylesheet" href="css/a.css"><header><h1>Title</h1></header>${small(0)}`,
      "css/a.css": '@import "b.css"; p { cursor: url(../img/1.jpg), auto }',
      "css/b.css": "header { min-height: 80vh; background: url(../img/1.jpg) center / cover }",
      "others.html": `${HEAD}<link rel="preload" as="image" href="img/0.jpg">${small(0)}<video poster="img/1.jpg"></video>
        <picture><source media="(max-width: 500px)" type="image/jpeg" srcset="img/1.jpg 1x"><img id="art" src="img/0.jpg"></picture>
        <p style="background: url('img/my photo.jpg')">Text</p><img id="spaced" src="img/my photo.jpg">`,
      "sets-src.html": `${HEAD}${FLUID}${small(0)}<script>onclick = () => { document.images[0].src = "img/wide.jpg" }</script>`,
      "derives.html": `${HEAD}${FLUID}<img src="thumbs/a.jpg"><script type="module" src="gallery.js"></script>`,
      "gallery.js":
        'import { enlarge } from "./enlarge.js"; onclick = () => enlarge(document.querySelector("img"));',
      "enlarge.js":
        'export function enlarge(image) { const url = image.getAttribute("src"); image.src = url.replace("thumbs", "full"); }',
      "adds-class.html": `${HEAD}<style>.tall{height:500px}</style>${small(0)}<script>onclick = () => document.images[0].classList.add("tall")</script>`,
      "analytics.html": `${HEAD}${FLUID}<img src="img/wide.jpg"><script>var s = document.createElement("script"); s.src = "data:,"; document.body.append(s)</script>`,
      "img/wide.jpg": widePhoto(),
      "img/0.jpg": photo(0),
      "img/1.jpg": photo(1),
      "img/my photo.jpg": photo(1),
      "thumbs/a.jpg": photo(0),
      "full/a.jpg": widePhoto(),
    });
    output.clean();
  });

  test("a phone gets a narrow AVIF at once, and an image far down only when it scrolls", async () => {
    const page = await visit(output.folder);
    const [hero, ...others] = imagesAmong(page.requests).filter((url) => url !== "/img/1.jpg");
    expect([hero, others]).toEqual([expect.stringMatching(/^\/img\/wide-8\d\d\.\w{8}\.avif$/), []]);
    expect(output.files[hero.slice(1)].length).toBeLessThan(widePhoto().length / 10);
    expect(
      await page.$eval(".card > img:has(+ p)", (image) => [image.fetchPriority, image.loading]),
    ).toEqual(["high", "auto"]);
    await page.evaluate(() => scrollTo(0, 9999));
    expect(await shownFile(page, "[loading=lazy]")).toMatch(/0\.\w{8}\.avif$/);
  });

  test("a desktop gets all the pixels", async () => {
    expect(await shownFile(await visit(output.folder, "index.html", DESKTOP))).toMatch(
      /wide\.\w{8}\.avif$/,
    );
  });

  test("an original is written once, and cards, icons and downloads lead to it", () => {
    expect(output.names.filter((name) => output.files[name].equals(photo(1)))).toEqual([
      "img/1.jpg",
      "img/my photo.jpg",
    ]);
    expect(output.files["img/wide.jpg"].equals(widePhoto())).toBe(true);
    for (const tag of [
      'content="img/wide.jpg"',
      'href="img/1.jpg"',
      'href="img/wide.jpg" download',
    ])
      expect(output.text("index.html")).toContain(tag);
    expect(output.text(/^css\/a\.\w{8}\.css$/)).toContain("url(../img/1.jpg)");
  });

  test("the largest background is asked for first, also from an imported sheet", async () => {
    const page = await visit(output.folder, "background.html");
    expect(imagesAmong(page.requests)).toEqual([
      expect.stringMatching(/^\/img\/1\.\w{8}\.avif$/),
      expect.stringMatching(/^\/img\/0\.\w{8}\.avif$/),
    ]);
    expect(page.failures.filter((url) => !url.endsWith(".ico"))).toEqual([]);
  });

  test("preloads, posters, sources, style attributes and names with spaces get light files too", async () => {
    const page = await visit(output.folder, "others.html");
    expect(imagesAmong(page.requests).filter((url) => !url.endsWith(".avif"))).toEqual([]);
    expect([await shownFile(page, "#art"), await shownFile(page, "#spaced")]).toEqual([
      expect.stringContaining("/1."),
      expect.stringContaining("/my-photo."),
    ]);
    expect(await page.getAttribute("source", "type")).toBe("image/avif");
  });

  test.each(["sets-src.html", "derives.html", "adds-class.html"])(
    "%s still does to its image what it did",
    async (name) => {
      const [before, after] = await onBothSides(output, name, async (page) => {
        await page.waitForFunction(() => window.onclick);
        await page.click("img");
        return page.$eval(
          "img",
          async (image) => (await image.decode(), [image.naturalWidth, image.width, image.height]),
        );
      });
      expect(after).toEqual(before);
    },
  );

  test("a script that only loads another leaves images their widths", async () => {
    expect(await shownFile(await visit(output.folder, "analytics.html"))).toMatch(/wide-8\d\d\./);
  });

  test("a second build encodes nothing, and a damaged cache is not believed", async () => {
    const cache = output.project.path("node_modules/.cache/decant/results");
    const inodes = () => fs.readdirSync(cache).map((name) => fs.statSync(`${cache}/${name}`).ino);
    const before = inodes();
    expect((await optimize({}, {}, output.project)).files).toEqual(output.files);
    expect(inodes()).toEqual(before);

    const smallest = (extension) =>
      fs
        .readdirSync(cache)
        .filter((name) => name.endsWith(extension))
        .map((name) => `${cache}/${name}`)
        .sort((a, b) => fs.statSync(a).size - fs.statSync(b).size)[0];
    fs.truncateSync(smallest(".bin"), 100);
    fs.writeFileSync(
      smallest(".json"),
      fs.readFileSync(smallest(".json"), "utf8").replace(/650|avif/, "999"),
    );
    expect((await optimize({}, {}, output.project)).files).toEqual(output.files);
  });
});

test("graphics keep each pixel, and animations, kept files and bad files keep their bytes", async () => {
  const text =
    '<svg xmlns="http://www.w3.org/2000/svg" width="900" height="300"><rect width="900" height="300" fill="#fff"/><text x="9" y="40" fill="#c00">Some small text</text><text x="9" y="90" fill="#05a">const total = 2;</text></svg>';
  const frames = await Promise.all(
    [0, 1].map((index) => sharp(photo(index)).resize(200).png().toBuffer()),
  );
  const huge = await sharp({ create: { width: 8, height: 8, channels: 3, background: "red" } })
    .jpeg()
    .toBuffer();
  huge.fill(0x7f, huge.indexOf("ffc0", "hex") + 5, huge.indexOf("ffc0", "hex") + 9);
  const images = {
    "text.png": await sharp(Buffer.from(text)).png({ compressionLevel: 1 }).toBuffer(),
    "art.png": await sharp(photo(0))
      .resize(40)
      .resize(320, null, { kernel: "nearest" })
      .png({ palette: true, colours: 16, compressionLevel: 1 })
      .toBuffer(),
    "glass.png": await sharp(photo(2)).resize(300).ensureAlpha(0.5).png().toBuffer(),
    "moving.gif": await sharp(frames, { join: { animated: true } })
      .gif({ effort: 1 })
      .toBuffer(),
    "kept.jpg": photo(3),
    "cut.jpg": photo(4).subarray(0, 20_000),
    "huge.jpg": huge,
  };
  const tags = Object.keys(images).map((name) => `<img src="${name}">`);
  const output = await optimize(
    { ...images, "index.html": HEAD + tags.join("") },
    { mirror: { keep: "kept.jpg" } },
  );

  expect(output.warnings.sort()).toEqual([
    expect.stringContaining("DECANT_IMAGE_NOT_OPTIMIZED: site/cut.jpg"),
    expect.stringMatching(/huge\.jpg: .* 32639 × 32639 pixels, and the limit is 100 million/),
  ]);
  const variants = output.names.filter((name) => /\.(?:avif|webp)$/.test(name));
  expect(variants.map((name) => name.split(/[.-]/)[0])).toEqual(["art", "glass", "text"]);
  for (const name of ["art", "text"])
    expect(
      (await pixelsOf(output.files[output.name(new RegExp(`^${name}.*webp`))])).equals(
        await pixelsOf(images[`${name}.png`]),
      ),
    ).toBe(true);
  expect((await pixelsOf(output.files[variants[1]]))[3]).toBeCloseTo(127, -1);
  for (const name of Object.keys(images))
    expect(output.files[name].equals(images[name])).toBe(true);
});

test.each([
  ["chrome 80", /a-\d+\.\w{8}\.webp$/],
  ["defaults, ie 11", /a-\d+\.\w{8}\.jpeg$/],
])(
  "the browserslist %s gets a format that it reads, also without mirror",
  async (browsers, file) => {
    const project = new Project({
      "package.json": "{}",
      ".browserslistrc": browsers,
      "node_modules/.cache": "not a folder",
    });
    const output = await optimize(
      {
        "index.html": `${HEAD}<img src="a.jpg" width="130">`,
        "a.jpg": await sharp(widePhoto()).resize(900, 600).toBuffer(),
      },
      { mirror: false },
      project,
    );
    expect(await shownFile(await visit(output.clean().folder))).toMatch(file);
  },
);
