const vm = require("node:vm");
const { decantPath } = require("../checkout");
const { expectCount } = require("../output");
const { Content, image, range } = require("./content");

const REFERENCES = 20;

function* generate({ templates, images }) {
  const content = new Content(2);
  for (const id of range(images)) yield [`images/${id}.png`, image(id)];
  for (const id of range(templates)) {
    const figures = range(REFERENCES).map(() =>
      content.figure(`../images/${content.below(images)}.png`, 200),
    );
    yield [`templates/${id}.html`, `<section id="t${id}">\n${figures.join("")}</section>\n`];
  }
  const imports = range(templates).map((id) => `import t${id} from "./templates/${id}.html";\n`);
  yield [
    "index.js",
    `${imports.join("")}globalThis.templates = [${range(templates).map((id) => `t${id}`)}];\n`,
  ];
}

function config(job) {
  const { contender } = job;
  if (contender === "built-in") return { entry: "./src/index.js", experiments: { html: true } };
  const loader = contender === "peer" ? "html-loader" : decantPath(job, "html-loader");
  return {
    entry: "./src/index.js",
    module: { rules: [{ test: /\.html$/, loader, options: { minimize: false } }] },
  };
}

function check(output, { templates }) {
  const page = { URL, document: { baseURI: "http://site.invalid/" } };
  vm.runInNewContext(output.text("main.js"), Object.assign(page, { self: page }));
  const whole = page.templates.filter(
    (html, id) =>
      html.includes(`id="t${id}"`) &&
      output.linkedBy("index.html", "img", html).length === REFERENCES,
  );
  expectCount("whole templates", whole.length, templates);
}

module.exports = {
  name: "templates",
  size: { templates: 1000, images: 200 },
  contenders: ["decant", "peer", "built-in"],
  measures: ["cold"],
  rows: [
    {
      contender: "decant",
      title: ({ templates, images }) =>
        `${templates} templates of 4 kB, each with ${REFERENCES} of ${images} images`,
    },
  ],
  generate,
  config,
  check,
};
