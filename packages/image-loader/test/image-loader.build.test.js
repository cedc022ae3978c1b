const sharp = require("sharp");
const { openPage, photo, Project, serve, siteConfig } = require("../../../e2e/support");

const RULE = {
  test: /\.(?:jpg|png|gif|bmp)$/,
  loader: "@decant/image-loader",
  type: "asset/resource",
};
const projectOf = (files) => new Project({ "node_modules/.keep": "", "a.jpg": photo(0), ...files });
const build = (project, config, plugin) =>
  project.build(siteConfig({ module: { rules: [RULE] }, ...config }, plugin));

async function shapesOf(output) {
  const names = output.names.filter((name) => !/\.(?:html|css|js|json)$/.test(name));
  const shapeOf = async (name) => {
    const { format, width, height, pages = 1 } = await sharp(output.files[name]).metadata();
    return `${name.replace(/\.\w{8}\./, ".")} ${format} ${width}x${height}${pages > 1 ? ` ${pages} frames` : ""}`;
  };
  return (await Promise.all(names.map(shapeOf))).sort();
}

test("a page, a sheet and a script each get the file that their query asks for, also from webpack's cache", async () => {
  const project = projectOf({
    "index.html": `<link rel="stylesheet" href="a.css"><img src="a.jpg?width=130&amp;as=avif"><img src="a.jpg?v=3"><script type="module" src="a.js"></script>`,
    "a.css": "body { background: url(a.jpg?height=35&as=webp&quality=60) }",
    "a.js": `import url from "./a.jpg?width=9000&height=9000&as=png";
      for (const src of [url, new URL("./a.jpg?width=65", import.meta.url)]) document.body.append(Object.assign(new Image(), { src }));`,
  });
  const config = {
    cache: { type: "filesystem", cacheDirectory: project.path("node_modules/webpack") },
  };
  const output = (await build(project, config)).clean();
  expect(await shapesOf(output)).toEqual([
    "a.avif heif 130x70",
    "a.jpg jpeg 650x350",
    "a.jpg jpeg 65x35",
    "a.png png 350x350",
    "a.webp webp 65x35",
  ]);
  expect(Object.values(output.files).some((bytes) => bytes.equals(photo(0)))).toBe(true);
  expect((await build(project, config)).files).toEqual(output.files);

  const page = await openPage((await serve(output.folder)).url);
  const widths = await page.$$eval("img", (images) =>
    Promise.all(images.map(async (image) => (await image.decode(), image.naturalWidth))),
  );
  expect(widths).toEqual([130, 650, 350, 65]);
});

test("it follows the orientation and the profile, drops other metadata, and keeps an animation", async () => {
  const plain = (background) =>
    sharp({ create: { width: 40, height: 20, channels: 3, background } });
  const frames = await Promise.all(["red", "blue"].map((colour) => plain(colour).png().toBuffer()));
  const project = projectOf({
    "index.html": '<link rel="stylesheet" href="a.css"><img src="b.gif?width=20&as=webp">',
    "a.css": "p { background: url(a.jpg?as=png) }",
    "a.jpg": await plain("#d02040")
      .withMetadata({ orientation: 6 })
      .withExifMerge({ IFD0: { Artist: "A name" } })
      .withIccProfile("p3")
      .jpeg()
      .toBuffer(),
    "b.gif": await sharp(frames, { join: { animated: true } })
      .gif()
      .toBuffer(),
  });
  const output = (await build(project, {}, { pages: ".", mirror: { exclude: "dist/**" } })).clean();
  expect(await shapesOf(output)).toEqual(
    expect.arrayContaining(["a.png png 20x40", "b.webp webp 20x10 2 frames"]),
  );
  const image = sharp(output.files[output.name(/png$/)]);
  expect(await image.metadata()).not.toHaveProperty("exif");
  expect([...(await image.raw().toBuffer()).subarray(0, 3)]).toEqual(
    [0xd0, 0x20, 0x40].map((value) => expect.closeTo(value, -1)),
  );
});

test("a rule with no type exports the URL", async () => {
  const project = projectOf({
    "index.js": 'import url from "./a.jpg?width=65&as=webp"; console.log(url);',
  });
  const output = await project.build({
    entry: "./index.js",
    module: { rules: [{ ...RULE, type: undefined }] },
  });
  expect(output.clean().text("main.js")).toContain(output.name(/^a\.\w{8}\.webp$/));
});

test("each wrong query and each bad image is an error at its URL", async () => {
  const errors = {
    "a.jpg?width=wide": 'DECANT_IMAGE_QUERY.*"width" must be a whole number',
    "a.jpg?height=0": "DECANT_IMAGE_QUERY",
    "a.jpg?quality=101": "DECANT_IMAGE_QUERY.*1 to 100",
    "a.jpg?as=bmp": 'DECANT_IMAGE_QUERY.*"as" must be one of avif',
    "a.jpg?width=1&width=2": "DECANT_IMAGE_QUERY.*twice",
    "cut.jpg?width=9": "DECANT_IMAGE_UNREADABLE",
  };
  const html = Object.keys(errors).map((url) => `<img src="${url}">\n`);
  const output = await build(
    projectOf({ "index.html": html.join(""), "cut.jpg": photo(0).subarray(0, 9000) }),
  );
  Object.values(errors).forEach((pattern, index) =>
    expect(output.errors.find((error) => error.includes(`index.html:${index + 1}:11`))).toMatch(
      new RegExp(pattern),
    ),
  );
});
