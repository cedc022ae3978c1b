const fs = require("node:fs");
const path = require("node:path");
const { Consumer, FOLDERS, packAll } = require("./installs/consumer");
const { blockOf } = require("./installs/recipes");
const {
  configSource,
  expectBuiltSite,
  expectWorkingCommand,
  resultOf,
  SITE,
} = require("./installs/site");

jest.setTimeout(300_000);

let tarballs;
beforeAll(async () => {
  tarballs = await packAll();
});

test.each(FOLDERS)("publint and @arethetypeswrong/cli find nothing in %s", async (folder) => {
  const consumer = new Consumer();
  expect(await consumer.tool("publint", "--strict", tarballs[folder])).toContain("All good");
  // The command exports nothing, so it has no types.
  if (folder === "cli") return;
  const types = await consumer.tool("attw", "--no-definitely-typed", tarballs[folder]);
  expect(types).toContain("No problems found");
});

test("npm installs the tarballs together, and they build a page", async () => {
  const consumer = new Consumer({ ...SITE, "webpack.config.mjs": configSource("@decant/") });
  await consumer.install("npm", Object.values(tarballs));
  expectBuiltSite(await consumer.buildWith("webpack.config.mjs"));
  await expectWorkingCommand(consumer);
});

test("with pnpm's strict layout, a webpack.config.ts checks and builds", async () => {
  const typed = `${configSource("@decant/", ': import("webpack").Configuration')}
    import type htmlLoader from "@decant/html-loader";
    import type extractLoader from "@decant/extract-loader";
    export const html: htmlLoader.Options = { minimize: true };
    export const extract: extractLoader.Options = { publicPath: "../" };
    export const css: CssExtractPlugin.LoaderOptions = { esModule: true };
    export const mistakes = () => [
      // @ts-expect-error
      new HtmlEntryPlugin({ pages: 1 }),
      // @ts-expect-error
      new CssExtractPlugin({ filename: 1 }),
      // @ts-expect-error
      new ChunkPlanPlugin({ chunks: [{ path: "lib" }] }),
    ];`;
  const compilerOptions = { strict: true, module: "node16", target: "es2022", types: ["node"] };
  const consumer = new Consumer({
    ...SITE,
    "package.json": blockOf("With pnpm", "json"),
    "tsconfig.json": JSON.stringify({ compilerOptions, include: ["webpack.config.*ts"] }),
    "webpack.config.ts": typed,
    "webpack.config.mts": typed,
  });
  fs.cpSync(path.dirname(tarballs.core), consumer.path("vendor"), { recursive: true });
  const files = FOLDERS.filter((folder) => folder !== "core").map(
    (folder) => `./vendor/${path.basename(tarballs[folder])}`,
  );
  const nodeTypes = `@types/node@${require("@types/node/package.json").version}`;
  await consumer.install("pnpm", [nodeTypes, ...files]);
  await consumer.tool("tsc");
  expectBuiltSite(await consumer.buildWith("webpack.config.mjs"));
  await expectWorkingCommand(consumer);
});

test("under the old names, an old config and inline requests keep working", async () => {
  const consumer = new Consumer({
    ...SITE,
    "src/index.js": `import card from "html-loader!./card.tpl";
      import rooted from "html-loader?root=./!./rooted.tpl";
      import "./site.css";
      new URL("./mail.html", import.meta.url);
      globalThis.result = [card, rooted];`,
    "src/card.tpl": '<img src="./dot.svg">',
    "src/rooted.tpl": "<p>Rooted</p>",
    "webpack.config.js": `const MiniCssExtractPlugin = require("mini-css-extract-plugin");
      module.exports = {
        mode: "development",
        devtool: false,
        output: { publicPath: "/", assetModuleFilename: "[name][ext]" },
        module: {
          rules: [
            { test: /\\.css$/, loader: "mini-css-extract-plugin/dist/loader" },
            { test: /\\.html$/, use: ["extract-loader?publicPath=../", "html-loader"] },
          ],
        },
        plugins: [new MiniCssExtractPlugin()],
      };`,
  });
  await consumer.install("npm", [
    tarballs.core,
    `html-loader@file:${tarballs["html-loader"]}`,
    `extract-loader@file:${tarballs["extract-loader"]}`,
    `mini-css-extract-plugin@file:${tarballs["css-extract-plugin"]}`,
  ]);
  const files = await consumer.buildWith("webpack.config.js");
  expect(resultOf(files["main.js"])).toEqual([
    expect.stringMatching(/^<img src=".*\/dot.svg">$/),
    "<p>Rooted</p>",
  ]);
  expect(String(files["mail.html"])).toContain('<img src="../dot.svg">');
  expect(String(files["main.css"])).toContain("url(/dot.svg)");
});
