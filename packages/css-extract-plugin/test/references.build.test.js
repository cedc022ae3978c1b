const { Project } = require("../../../e2e/support");
const { build, cssConfig, cssOf } = require("./builds");

const SAME = Symbol("as written");

test("replaces each kind of reference, and nothing else", async () => {
  const rules = [
    ["a{b:url(a.png)}", "a{b:url(/p/a.png)}"],
    ["a{b:URL( './a.png' )}", "a{b:URL( '/p/a.png' )}"],
    ['a{b:url( "a b.png?v=1#x" )}', 'a{b:url( "/p/a%20b.png?v=1#x" )}'],
    [String.raw`a{b:url(a\ b.png),url(\61 .png)}`, "a{b:url(/p/a%20b.png),url(/p/a.png)}"],
    ["a{b:url(a%20b.png)}", "a{b:url(/p/a%20b.png)}"],
    ['a{b:url("c(1).png")}', 'a{b:url("/p/c(1).png")}'],
    [String.raw`a{b:url(c\(1\).png)}`, "a{b:url(/p/c%281%29.png)}"],
    ["a{b:url(wow!.png),url(n%231/n.png)}", "a{b:url(/p/wow!.png),url(/p/n.png)}"],
    ["a{b:url(é.png)}", "a{b:url(/p/%C3%A9.png)}"],
    [
      'a{b:image-set("a.png" 1x, url(a.png) 2x)}',
      'a{b:image-set("/p/a.png" 1x, url(/p/a.png) 2x)}',
    ],
    ["@font-face{src:url(f.eot?#iefix)}", "@font-face{src:url(/p/f.eot?#iefix)}"],
    [":root{--x:url(/a.png)}", ":root{--x:url(/p/a.png)}"],
    ["a{b:url(~pkg/k.png),url(@img/a.png)}", "a{b:url(/p/k.png),url(/p/a.png)}"],
    ['a{content:"url(no.png)"}/* url(no.png) */', SAME],
    ["a{b:url(#id),url(),url(data:,x),url(//h.test/a),url(https://h.test/a)}", SAME],
    ["@namespace svg url(no.xml);", SAME],
    ["a{/* webpackIgnore: true */b:url(no.png)}", SAME],
    [String.raw`a{*zoom:1;_top:0;color:red\9;filter:progid:DX.Alpha(src='no.png')}`, SAME],
    ["@scope (a) to (b){&>c{d:if(style(--e):1;else:2)}}", SAME],
  ];
  const images = ["a.png", "a b.png", "c(1).png", "wow!.png", "n#1/n.png", "é.png", "f.eot"];
  const project = new Project({
    "index.js": 'import "./a.css";',
    "a.css": rules.map(([source]) => source).join("\n"),
    "node_modules/pkg/k.png": "k",
    ...Object.fromEntries(images.map((name) => [name, name])),
  });
  const output = await project.build(
    cssConfig({ output: { publicPath: "/p/" }, resolve: { alias: { "@img": project.root } } }),
  );
  expect(output.clean().text("main.css").trim().split("\n")).toEqual([
    '@charset "UTF-8";',
    ...rules.map(([source, result]) => (result === SAME ? source : result)),
  ]);
  expect(output.text("a b.png")).toBe("a b.png");
  expect(output.text("main.js")).not.toContain(".png");
});

test("URLs are relative to the emitted file", async () => {
  const output = await build(
    { "s/a.css": "a{b:url(../a.png)}", "a.png": "a", "empty.css": "" },
    {
      entry: { "css/deep/main": "./s/a.css", top: "./s/a.css", empty: "./empty.css" },
      output: { assetModuleFilename: "img/[name][ext]" },
    },
  );
  expect(output.clean().text("css/deep/main.css")).toBe("a{b:url(../../img/a.png)}\n");
  expect(output.text("top.css")).toBe("a{b:url(img/a.png)}\n");
  expect(output.text("empty.css")).toBe("\n");
});

test("a file goes through the rules that match it", async () => {
  const css = await cssOf(
    { "a.css": "a{b:url(a.svg)}", "a.svg": "<svg/>" },
    { rules: [{ test: /\.svg$/, issuer: /\.css$/, type: "asset/inline" }] },
  );
  expect(css).toBe(`a{b:url(data:image/svg+xml;base64,${btoa("<svg/>")})}\n`);
});

test("`url` is a switch or a filter", async () => {
  const files = { "a.css": "a{b:url(./a.png),url(./no.png)}", "a.png": "a" };
  expect(await cssOf(files, { loader: { url: false } })).toBe(`${files["a.css"]}\n`);
  const filter = (url, file) => file.endsWith("a.css") && url !== "./no.png";
  expect(await cssOf(files, { loader: { url: { filter } } })).toBe(
    "a{b:url(a.png),url(./no.png)}\n",
  );
});

test("[fullhash] in the public path is the build's", async () => {
  const output = await build(
    { "a.css": "a{b:url(a.png)}", "a.png": "a" },
    { output: { publicPath: "/[fullhash]/" } },
  );
  expect(output.clean().text("main.css")).toBe(`a{b:url(/${output.stats.hash}/a.png)}\n`);
});

test("a published sheet's own map comment is dropped", async () => {
  expect(await cssOf({ "a.css": "a{}\n/*# sourceMappingURL=a.css.map */\n" })).toBe("a{}\n\n");
});
