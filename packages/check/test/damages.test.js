// Each section of a long page gets one damage, or a change that is none, in a seeded order.
const fc = require("fast-check");
const sharp = require("sharp");
const { checkFiles, findingsIn, HEAD, photo } = require("./check-folders");

jest.setTimeout(240_000);

const css = (rule) => (section) => (section.css += rule.replace("&", `#${section.id}`));
const html = (from, to) => (section) => (section.html = section.html.replace(from, to));
const picture = (change) => async (section) =>
  (section.photo = await change(sharp(section.photo)).toBuffer());
const blot = { create: { width: 60, height: 60, channels: 3, background: "#f0f" } };

/** Each with the kind of finding that it must give. */
const DAMAGES = [
  ["text", "one digit", html("12.50", "12.60")],
  ["layout", "a space between words", html("costs <b>", "costs<b>")],
  ["text", "an alt text", html('alt="A photo"', 'alt="A phot"')],
  ["text", "a field's value", html('value="7"', 'value="1"')],
  ["element", "a lost element", html("<hr>", "")],
  ["element", "a new element", html("<hr>", "<hr><hr>")],
  ["layout", "a move by one pixel", css("& .box { translate: 1px }")],
  ["layout", "one pixel more", css("& .box { width: 41px }")],
  ["layout", "a hidden element", css("& .box { display: none }")],
  ["layout", "a rule for phones only", css("@media (width < 500px) { & .box { width: 50px } }")],
  ["layout", "a rule for desktops only", css("@media (width > 900px) { & .box { width: 50px } }")],
  ["style", "a shade of text", css("& p { color: #010101 }")],
  ["style", "a shade of background", css("& .box { background: #08d }")],
  ["style", "generated text", css('& p::after { content: "?" }')],
  ["style", "opacity", css("& .box { opacity: 0.9 }")],
  ["picture", "round corners", css("& .box { border-radius: 12px }")],
  ["picture", "a gradient", css("& .box { background-image: linear-gradient(#08c, #0c8) }")],
  ["picture", "a drawing", html('r="12"', 'r="12" stroke-width="4"')],
  ["picture", "another photo", (section) => (section.photo = photo(section.index + 1))],
  ["picture", "a grey photo", picture((image) => image.grayscale())],
  ["picture", "a mirrored photo", picture((image) => image.flop())],
  ["picture", "a blurred photo", picture((image) => image.blur(5))],
  ["picture", "a ruined JPEG", picture((image) => image.jpeg({ quality: 5 }))],
  ["picture", "a darker photo", picture((image) => image.linear(0.85))],
  ["picture", "a blot on a photo", picture((image) => image.composite([{ input: blot }]))],
  ["request", "a link to a lost file", html("terms.txt", "gone.txt")],
];

const HARMLESS = [
  picture((image) => image.avif({ quality: 55, effort: 0 })),
  picture((image) => image.webp({ quality: 75 })),
  picture((image) => image.jpeg({ quality: 75, mozjpeg: true })),
  picture((image) => image.resize(420).webp({ quality: 80 })),
  html("<img ", '<img loading="lazy" '),
  html("The tea costs", "The  tea\ncosts"),
].map((change) => [undefined, "nothing", change]);

const SHEET = `body { margin: 0 } section { height: 140px; width: 390px; overflow: hidden; position: relative }
  section > * { position: absolute; margin: 0 } img { width: 208px; height: 112px; top: 24px; right: 0 }
  .box { top: 30px; width: 40px; height: 40px; background: #08c } hr { top: 80px; width: 90px }
  input { top: 90px; width: 90px } a { top: 120px } svg { top: 30px; left: 90px; stroke: red }`;

function sectionOf(index) {
  const html = `<p>The tea costs <b>12.50</b> today</p><div class="box"></div><hr><input value="7">
    <svg width="40" height="40"><circle cx="20" cy="20" r="12"/></svg>
    <a href="terms.txt">Terms</a><img src="${index}.jpg" alt="A photo">`;
  return { index, id: `s${index}`, html, css: "", photo: photo(index) };
}

/** Three pages, so that none has more findings of a kind than are listed. */
function filesOf(sections) {
  const files = {
    "terms.txt": "Terms",
    "site.css": SHEET + sections.map(({ css }) => css).join(""),
  };
  for (const { index, id, html, photo } of sections) {
    files[`${index % 3}.html`] ??= `${HEAD}<link rel="stylesheet" href="site.css">`;
    files[`${index % 3}.html`] += `<section id="${id}">${html}</section>`;
    files[`${index}.jpg`] = photo;
  }
  return files;
}

test("every damage is found where it is, and nothing else", async () => {
  const all = [...DAMAGES, ...HARMLESS];
  const shuffled = fc.shuffledSubarray(all, { minLength: all.length });
  const [changes] = fc.sample(shuffled, { seed: Number(process.env.SEED ?? 28), numRuns: 1 });
  const damaged = changes.map((_, index) => sectionOf(index));
  for (const [index, [, , change]] of changes.entries()) await change(damaged[index]);

  const result = await checkFiles(
    filesOf(changes.map((_, index) => sectionOf(index))),
    filesOf(damaged),
  );
  const findings = findingsIn(result);
  const found = changes.map(([kind, name], index) => {
    const here = findings.filter(({ selector }) => `${selector} `.startsWith(`#s${index} `));
    return [name, here.some((one) => one.kind === kind) ? kind : here[0]?.message];
  });
  expect(found).toEqual(changes.map(([kind, name]) => [name, kind]));
  expect(findings.filter(({ selector }) => !/^#s\d/.test(selector))).toEqual([]);
  expect(result.ok).toBe(false);

  const about = (name) =>
    findings.find(({ selector }) =>
      selector.startsWith(`#s${changes.findIndex((one) => one[1] === name)} `),
    );
  expect(about("a rule for phones only")).toMatchObject({ devices: ["phone"], file: "site.css" });
  expect(about("a mirrored photo").remedy).toMatch(/--keep "\d+\.jpg"/);
});

test("it finds what scripts do, what is out of sight, and what is far down", async () => {
  const page = `${HEAD}<title>Tea</title><script src="a.js"></script><script src="b.js"></script>
    <p id="late"></p><x-card></x-card><iframe src="frame.htm"></iframe><img id="slide" src="slide.jpg" hidden>
    <script>setTimeout(() => (late.textContent = LATE), 3000);
      document.querySelector("x-card").attachShadow({ mode: "closed" }).innerHTML = CARD;</script>`;
  const far = (colour) =>
    `${HEAD}<div style="height: 9000px"></div><p id="end" style="color: ${colour}">End`;
  const source = {
    ...{ "index.html": page, "far.html": far("red"), "lost.html": HEAD, "slide.jpg": photo(0) },
    ...{ "a.js": 'LATE = 1; CARD = "<p id=card>A</p>"', "b.js": "", "frame.htm": "<p id=framed>A" },
  };
  const result = await checkFiles(source, {
    ...{ "index.html": page.replace("Tea", "Tee"), "far.html": far("blue"), "lost.html": null },
    ...{ "a.js": 'LATE = 2; CARD = "<p id=card>B</p>"; pour()', "b.js": null },
    ...{ "frame.htm": "<p id=framed>B", "slide.jpg": photo(1) },
  });
  expect(
    findingsIn(result).map(({ selector = "", message, file }) => [selector, message, file]),
  ).toEqual([
    ["", "the request for /b.js fails", "b.js"],
    ["", "a script throws ReferenceError: pour is not defined", "a.js"],
    ["", 'the title "Tea" became "Tee"', "index.html"],
    ["#late", 'its text "1" became "2"', expect.any(String)],
    ["#card", 'its text "A" became "B"', expect.any(String)],
    ["#framed", 'its text "A" became "B"', expect.any(String)],
    ["#slide", "it is another picture", "slide.jpg"],
    ["#end", "its color was rgb(255, 0, 0), and is rgb(0, 0, 255)", "far.html"],
    ["", "the output does not have this page", "lost.html"],
  ]);
});
