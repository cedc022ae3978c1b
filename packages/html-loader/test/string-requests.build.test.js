const { Project } = require("../../../e2e/support");
const { RspackProject } = require("../../extract-loader/test/rspack-project");
const { files, runBundle, stringConfig } = require("./run-html");

describe.each([
  ["webpack", Project],
  ["Rspack", RspackProject],
])("a page as a string, on %s", (_, ProjectClass) => {
  const build = (page, others, config) =>
    new ProjectClass({ "page.html": page, ...others }).build(stringConfig(config));

  function urlsOf(output) {
    const { exported } = runBundle(output.clean());
    const html = exported.default ?? exported;
    return Array.from(html.matchAll(/="(?:http:\/\/site\.test)?([^"]*)"/g), (match) => match[1]);
  }

  test.each([true, false])("takes aliases and loaders (esModule: %s)", async (esModule) => {
    const names = ["a.png", "b.gif", "~pack/c.png", "pack/c.png", "unwanted.png", "~unwanted.png"];
    const output = await build(
      names.map((name) => `<img src="${name}">`).join(""),
      files("a.png", "b.gif", "node_modules/pack/c.png"),
      {
        options: { esModule },
        resolve: { alias: { "unwanted.png": false } },
        rules: [
          { test: /\.png$/, type: "asset/resource" },
          { oneOf: [{ test: /\.gif$/, issuer: /\.html$/, use: "file-loader?name=[name].[ext]" }] },
        ],
      },
    );
    const found = ["/out/a.png", "/b.gif", "/out/c.png", "/out/c.png"];
    expect(urlsOf(output)).toEqual([...found, "data:,", "data:,"]);
    expect(output.text("b.gif")).toBe("b.gif");
  });

  test("reports a missing file at its place in the page", async () => {
    const { errors } = await build('<img src="gone.png">\n<img src="A.png">', files("a.png"));
    expect(errors.sort()).toEqual([
      expect.stringContaining("DECANT_FILE_CASE: page.html:2:11"),
      expect.stringContaining("DECANT_FILE_NOT_FOUND: page.html:1:11"),
    ]);
  });

  const filename = "svg/[name][ext]";
  test.each([
    ["asset", { type: "asset", generator: { filename } }, "/svg/large.svg"],
    ["asset/inline", { type: "asset/inline" }, "/out/large.svg"],
    ["url-loader", { use: "url-loader?limit=99&name=svg/[name].[ext]" }, "/svg/large.svg"],
  ])("gives <use> a file where %s would make a data URL", async (_, rule, large) => {
    const output = await build(
      '<svg><use href="s.svg#i"/><use href="large.svg#i"/></svg><img src="s.svg">',
      { "s.svg": "<svg/>", "large.svg": `<svg>${" ".repeat(9000)}</svg>` },
      { rules: [{ test: /\.svg$/, ...rule }] },
    );
    const [small, ...others] = urlsOf(output);
    expect(output.text(/^\/(.*)#i$/.exec(small)[1])).toBe("<svg/>");
    expect(others).toEqual([`${large}#i`, expect.stringMatching(/^data:image\/svg/)]);
  });
});
