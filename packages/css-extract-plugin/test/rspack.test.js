const CssExtractPlugin = require("@decant/css-extract-plugin");
const { HtmlEntryPlugin } = require("@decant/html-loader");
const { rspack } = require("@rspack/core");
const { RspackProject } = require("../../extract-loader/test/rspack-project");

test.each([
  ["CssExtractRspackPlugin", CssExtractPlugin],
  ["HtmlRspackPlugin", HtmlEntryPlugin],
])("on Rspack, a plugin says to use %s", (alternative, Plugin) => {
  expect(() => rspack({ plugins: [new Plugin()] })).toThrow(
    new RegExp(`DECANT_NEEDS_WEBPACK[^]*With Rspack, use rspack.${alternative}`),
  );
});

test("so does the loader", async () => {
  const rules = [{ test: /\.css$/, use: [CssExtractPlugin.loader, "css-loader"] }];
  const project = new RspackProject({ "a.css": "a{top:0}" });
  const { errors } = await project.build({ entry: "./a.css", module: { rules } });
  expect(errors).toEqual([expect.stringContaining("DECANT_NEEDS_WEBPACK")]);
});
