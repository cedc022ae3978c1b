// Images in seeded layouts: Chromium must give each the box that it has in the source.
const fc = require("fast-check");
const sharp = require("sharp");
const { widePhoto } = require("../../../e2e/support");
const { DESKTOP, HEAD, onBothSides, optimize, PHONE } = require("./run-optimize");

const OF_IMAGE =
  `max-width:100% max-width:100%;height:auto width:100% width:100%;height:auto width:50% height:40px height:100%
  max-height:100px min-width:500px min-height:300px width:120px width:auto width:9rem width:9em max-width:200px
  padding:5px;box-sizing:border-box border:solid;box-sizing:border-box flex:1 display:block position:absolute
  float:left justify-self:stretch aspect-ratio:1 object-fit:cover width:100%;height:400px;object-fit:cover
  block-size:30px transform:scale(1.5) width:150% height:auto!important margin:auto width:80vw`.split(
    /\s+/,
  );
const OF_PARENT =
  `display:block display:block display:flex display:flex;height:200px display:flex;flex-direction:column
  display:grid display:grid;grid-template-columns:repeat(2,1fr) display:grid;grid-auto-flow:column float:left flex:1
  flex:none display:table display:table-cell display:inline-block height:300px width:min-content width:max-content
  width:900px max-width:300px display:contents position:absolute writing-mode:vertical-rl margin-inline:-5px`.split(
    /\s+/,
  );
const ATTRIBUTES = [
  "",
  "",
  "",
  "",
  'width="200"',
  'height="50"',
  'width="100%"',
  'width="300" height="300"',
];
const AROUND = [
  "%",
  "%",
  "%",
  "@media (min-width:800px){%}",
  "@media (max-width:500px){%}",
  "@layer a{%}",
];

const ruleOf = (declarations) =>
  fc.tuple(fc.constantFrom(...declarations), fc.constantFrom(...AROUND));
const LAYOUT = fc.record({
  image: fc.array(ruleOf(OF_IMAGE), { maxLength: 3 }),
  parent: fc.array(ruleOf(OF_PARENT), { maxLength: 1 }),
  outer: fc.array(ruleOf(OF_PARENT), { maxLength: 1 }),
  attributes: fc.constantFrom(...ATTRIBUTES),
});
const layouts = fc.sample(LAYOUT, {
  seed: Number(process.env.SEED ?? 1),
  numRuns: Number(process.env.RUNS ?? 400),
  unbiased: true,
});

const CSS = layouts.flatMap(({ image, parent, outer }, index) =>
  Object.entries({
    [`#l${index} img`]: image,
    [`#l${index} > div > div`]: parent,
    [`#l${index} > div`]: outer,
  }).flatMap(([selector, rules]) =>
    rules.map(([declarations, around]) => around.replace("%", `${selector}{${declarations}}`)),
  ),
);
const BODY = layouts.map(
  ({ attributes }, index) =>
    `<section id="l${index}"><div><div><img src="a.jpg" ${attributes}><i>beside</i></div><p>more text</p></div></section>`,
);

async function measure(page) {
  return page.evaluate(async () => {
    for (const image of document.images) image.loading = "eager";
    await Promise.all(
      [...document.images].map(
        (image) => image.complete || new Promise((done) => (image.onload = done)),
      ),
    );
    return [...document.querySelectorAll("section")].map((section) => {
      const { top, height } = section.getBoundingClientRect();
      const image = section.querySelector("img");
      const boxes = [...section.querySelectorAll("*")].map((element) =>
        element.getBoundingClientRect(),
      );
      const own = image.getBoundingClientRect();
      return {
        edges: [
          height,
          ...boxes.flatMap((box) =>
            box.width ? [box.x, box.y - top, box.width, box.height] : [0, 0, 0, 0],
          ),
        ],
        shown: Math.min(1000, Math.max(own.width, (own.height * 1000) / 667) * devicePixelRatio),
        pixels: Number(/-(\d+)\.\w{8}\.avif$/.exec(image.currentSrc)?.[1] ?? 1000),
        hasSides: image.hasAttribute("height"),
      };
    });
  });
}

test.each([
  ["with inline styles", true],
  ["without them", { css: false }],
])("every box keeps its place and size, and no image lacks pixels: %s", async (_, setting) => {
  const output = await optimize(
    {
      "index.html": `${HEAD}<link rel="stylesheet" href="a.css">${BODY.join("")}`,
      "a.css": `section{position:relative;display:flow-root}${CSS.join("\n")}`,
      "a.jpg": await sharp(widePhoto()).resize(1000, 667).jpeg({ quality: 90 }).toBuffer(),
    },
    { optimize: setting },
  );
  output.clean();
  for (const device of [PHONE, DESKTOP]) {
    const [before, after] = await onBothSides(output, "index.html", measure, device);
    const isWrong = ({ edges, shown, pixels }, index) =>
      pixels < shown * 0.96 ||
      edges.some((edge, at) => Math.abs(edge - before[index].edges[at]) > 0.25);
    const wrong = after.flatMap((one, index) =>
      isWrong(one, index) ? JSON.stringify([layouts[index], before[index], one]) : [],
    );
    expect(wrong).toEqual([]);
    const countOf = (images, test) => images.filter(test).length;
    expect(countOf(after, ({ pixels }) => pixels < 1000)).toBeGreaterThan(layouts.length / 200);
    expect(
      countOf(after, ({ hasSides }) => hasSides) - countOf(before, ({ hasSides }) => hasSides),
    ).toBeGreaterThan(layouts.length / 200);
  }
});
