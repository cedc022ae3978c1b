const { expectCount } = require("../output");
const { Content, countRules, image, range, styleEdit } = require("./content");
const { pageConfig } = require("./page-config");

const IMAGES_PER_PAGE = 30;

function page(head, body) {
  return `<!doctype html>\n<html lang="en">\n<head>\n<meta charset="utf-8">\n<title>Page</title>\n${head}</head>\n<body>\n${body}</body>\n</html>\n`;
}

function pageEdit(file) {
  const change = (html, word) => html.replace("</body>", `<p>${word}</p></body>`);
  return { title: "a page", file, change };
}

const bigPage = {
  name: "big-page",
  contenders: ["decant", "peer", "built-in"],
  measures: ["cold", "watch", "warm", "scaling"],
  size: { images: 4000 },
  rows: [
    {
      contender: "decant",
      title: ({ images }) =>
        `One page of ${((images * 350) / 1e6).toFixed(1)} MB with ${images} distinct images`,
    },
  ],
  growths: [
    {
      title: "References in one page",
      of: "images",
      small: { images: 1000 },
      large: { images: 10000 },
    },
  ],
  *generate({ images }) {
    const content = new Content(3);
    for (const id of range(images)) yield [`images/${id}.png`, image(id)];
    yield [
      "index.html",
      page(
        "",
        range(images)
          .map((id) => content.figure(`./images/${id}.png`, 350))
          .join(""),
      ),
    ];
  },
  config: (job) => pageConfig(job, () => ({})),
  check(output, { images }) {
    expectCount("images", new Set(output.linkedBy("index.html", "img")).size, images);
  },
  edits: [pageEdit("index.html")],
};

const manyPages = {
  name: "pages",
  contenders: ["decant", "peer", "built-in", "vite"],
  measures: ["cold", "watch", "paint", "warm", "scaling"],
  size: { pages: 200, images: 200 },
  rows: [
    {
      contender: "decant",
      title: ({ pages, images }) =>
        `${pages} pages, each with ${IMAGES_PER_PAGE} of ${images} images, two stylesheets and a script`,
    },
  ],
  growths: [
    {
      title: "Pages",
      of: "pages",
      small: { pages: 100, images: 100 },
      large: { pages: 1000, images: 1000 },
    },
  ],
  *generate({ pages, images }, contender) {
    const content = new Content(4);
    for (const id of range(images)) yield [`images/${id}.png`, image(id)];
    yield ["styles/shared.css", content.stylesheet("shared")];
    for (const name of range(pages).map((id) => `p${id}`)) {
      yield [`styles/${name}.css`, content.stylesheet(name)];
      yield [`scripts/${name}.js`, `document.title = "script of ${name}.html";\n`];
      const tags = `<link rel="stylesheet" href="./styles/shared.css">
<link rel="stylesheet" href="./styles/${name}.css">
<script type="module" src="./scripts/${name}.js"></script>\n`;
      const figures = range(IMAGES_PER_PAGE).map(() =>
        content.figure(`./images/${content.below(images)}.png`, 200),
      );
      yield [`${name}.html`, page(contender === "peer" ? "" : tags, figures.join(""))];
    }
  },
  config: (job) =>
    pageConfig(job, (file) => {
      const name = file.replace(".html", "");
      return {
        shared: ["./src/styles/shared.css"],
        [name]: [`./src/styles/${name}.css`, `./src/scripts/${name}.js`],
      };
    }),
  check(output, { pages }) {
    for (const file of range(pages).map((id) => `p${id}.html`)) {
      const textOf = (tag) =>
        output
          .linkedBy(file, tag)
          .map((name) => output.text(name))
          .join("");
      expectCount(`images in ${file}`, output.linkedBy(file, "img").length, IMAGES_PER_PAGE);
      expectCount(`rules for ${file}`, countRules(textOf("link")), 24);
      expectCount(`scripts for ${file}`, textOf("script").split(`script of ${file}`).length - 1, 1);
    }
  },
  edits: [styleEdit("styles/p0.css"), pageEdit("p0.html")],
  paint: { page: "p0.html", sheet: "styles/p0.css" },
};

module.exports = [bigPage, manyPages];
