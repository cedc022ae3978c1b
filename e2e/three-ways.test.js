// One small shop, built with html-loader, extract-loader and the CSS plugin in each way to use them.
const CssExtractPlugin = require("@decant/css-extract-plugin");
const { HtmlEntryPlugin } = require("@decant/html-loader");
const HtmlWebpackPlugin = require("html-webpack-plugin");
const { openPage, Project, serve } = require("./support");

const svg = (width) => `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="1"/>`;

const pageWith = (script) =>
  `<!doctype html><head><title>Shop</title></head><body><img src="./img/logo.svg">${script}</body>`;

/** `via` has what stands before the path in each kind of request. */
const shop = (via = { template: "", file: "", sheet: "" }) => ({
  "src/template.html": pageWith(""),
  "src/index.html": pageWith('<script type="module" src="./index.js"></script>'),
  "src/index.js": `
    import "${via.sheet}./app.css";
    import card from "${via.template}./parts/card.html";
    import terms from "${via.file}./parts/terms.frame.html";
    document.body.insertAdjacentHTML("beforeend", card);
    document.body.insertAdjacentHTML("beforeend", document.querySelector("#row").textContent);
    document.body.append(Object.assign(document.createElement("iframe"), { src: terms }));
    self.checkOut = () => import("./checkout.js").then((route) => route.color);`,
  "src/checkout.js": `
    import "${via.sheet}./checkout.css";
    export const color = getComputedStyle(document.querySelector("p")).color;`,
  "src/app.css": "p { color: red; background: url(img/paper.svg) }",
  "src/checkout.css": "p { color: green }",
  "src/parts/card.html": `<p><img id="photo" src="../img/photo.svg"></p>
    <script type="text/ng-template" id="row"><img id="star" src="../img/star.svg"></script>`,
  "src/parts/terms.frame.html": '<!doctype html><img id="seal" src="../img/seal.svg">',
  ...Object.fromEntries(
    ["logo", "photo", "star", "seal", "paper"].map((name, index) => [
      `src/img/${name}.svg`,
      svg(index + 1),
    ]),
  ),
});

const rules = [
  { test: /\.css$/, loader: CssExtractPlugin.loader },
  {
    test: /\.frame\.html$/,
    type: "asset/resource",
    generator: { filename: "frames/[name][ext]" },
    use: ["@decant/extract-loader", "@decant/html-loader"],
  },
  { test: /(?<!\.frame)\.html$/, loader: "@decant/html-loader" },
];

const INLINE = {
  template: "!!@decant/html-loader?minimize=false!",
  file: "!!file-loader?name=frames/[name].[ext]!@decant/extract-loader!@decant/html-loader!",
  sheet: `!!${CssExtractPlugin.loader}?esModule=true!`,
};

const withTemplate = (template) => ({
  entry: "./src/index.js",
  plugins: [new HtmlWebpackPlugin({ template })],
});

const WAYS = [
  ["rules", shop(), (template) => ({ ...withTemplate(template), module: { rules } })],
  ["inline queries", shop(INLINE), (template) => withTemplate(`!!@decant/html-loader!${template}`)],
  [
    "an HTML entry",
    shop(),
    () => ({ entry: "./src/index.html", module: { rules }, plugins: [new HtmlEntryPlugin()] }),
  ],
];

/** Runs in the page: each image is known by its width. */
async function widths() {
  const paper = new Image();
  paper.src = /"(.*)"/.exec(getComputedStyle(document.querySelector("p")).backgroundImage)[1];
  const seal = frames[0].document.querySelector("#seal");
  const images = [...document.images, seal, paper];
  await Promise.all(images.map((image) => image.decode()));
  return images.map((image) => image.naturalWidth);
}

test.each(WAYS)("the shop works when it is built through %s", async (_, files, configFor) => {
  const project = new Project(files);
  const config = configFor(project.path("src/template.html"));
  const plugins = [
    ...config.plugins,
    new CssExtractPlugin({ chunkFilename: "css/[id].[contenthash].css" }),
  ];
  const output = (await project.build({ ...config, mode: "production", plugins })).clean();

  const page = await openPage((await serve(output.folder, { prefix: "/shop/" })).url);
  await page.waitForFunction(() => frames[0]?.document.querySelector("#seal"));
  expect(await page.evaluate(widths)).toEqual([1, 2, 3, 4, 5]);
  expect(await page.evaluate(() => self.checkOut())).toBe("rgb(0, 128, 0)");
  expect(
    [...page.failures, ...page.scriptErrors].filter((url) => !url.includes("favicon")),
  ).toEqual([]);
});
