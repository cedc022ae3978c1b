const { Project, siteConfig } = require("../../../e2e/support");
const { squeezed } = require("./builds");

const page = (...sheets) =>
  `<!doctype html><meta charset="utf-8">${sheets.map((href) => `<link rel="stylesheet" href="${href}">`).join("")}`;

/** The paths that the URLs of the one output sheet that `pattern` picks lead to. */
function targetsIn(output, pattern) {
  const base = new URL(output.name(pattern), "http://site.test/");
  const urls = output.text(pattern).matchAll(/(?:url\(|@import ")([^")]*)/g);
  return Array.from(urls, ([, url]) => new URL(url, base).href.slice(base.origin.length));
}

test.each(["./", ""])(
  "with publicPath %j, a sheet in a folder finds its image",
  async (publicPath) => {
    const project = new Project({
      "index.html": page("css/a.css"),
      "css/a.css": "a{b:url(../i.png);--c:url(/i.png)}",
      "i.png": "i",
    });
    const output = await project.build(
      siteConfig({ output: { publicPath, cssFilename: "deep/er/[name].css" } }),
    );
    const image = `/${output.clean().name(/png$/)}`;
    expect(targetsIn(output, /css$/)).toEqual([image, image]);
    expect(output.text(/css$/)).toContain(`--c:url(${image})`);
  },
);

test.each([[[]], [["css-loader"]]])(
  "a linked sheet and its imports are plain CSS, in the page's encoding, after %j",
  async (use) => {
    const project = new Project({
      "index.html": page("hidden.module.css").replace("utf-8", "koi8-r"),
      "hidden.module.css": '@import "b.module.css";.a{top:0};',
      "b.module.css": Buffer.from('.b{content:"\xC1"}', "latin1"),
    });
    const output = await project.build(
      siteConfig({
        devtool: "source-map",
        output: { pathinfo: true },
        module: { rules: [{ test: /\.css$/, use }] },
      }),
    );
    expect(squeezed(output.text(/css$/))).toMatch(/\.b\{content:"\u0430"\}.*\.a\{top:0\}/);
    expect(output.warnings).toHaveLength(1);
    const everything = [output.stats.toString(), ...output.names, ...Object.values(output.files)];
    expect(everything.join()).not.toContain("decant-linked");
  },
);

test("dead URLs and imports lead where they did, with warnings from the cache too", async () => {
  const project = new Project({
    "index.html": page("css/a.css"),
    "css/a.css": '@import "parts/b.css";',
    "css/parts/b.css": '@import "gone.css";b{c:url(../gone%20a.png?v=1#x),url(/gone.png)}',
  });
  const cache = { type: "filesystem", cacheDirectory: project.path("node_modules/.cache") };
  for (let run = 0; run < 2; run++) {
    const output = await project.build(siteConfig({ cache }, { missing: "warn" }));
    expect(output.errors).toEqual([]);
    expect(targetsIn(output, /css$/)).toEqual([
      "/css/parts/gone.css",
      "/css/gone%20a.png?v=1#x",
      "/gone.png",
    ]);
    expect(output.warnings).toEqual(
      Array(3).fill(expect.stringContaining("DECANT_FILE_NOT_FOUND: css/parts/b.css:1:")),
    );
  }
});
