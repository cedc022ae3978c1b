import { nameInContext } from "@decant/core";
import type { Call } from "../arguments";
import { describeConfig } from "../config/describe";
import { packageName } from "../config/packages";
import { Code, sourceOf } from "../config/source-code";
import { planSite } from "../project/plan";
import { findTools } from "../project/tools";

/** The text of a webpack.config.js, for the current folder, that builds what `decant build` does. */
export function configText(call: Call): string {
  const plan = planSite(call);
  const { isModule } = findTools(call.cwd);
  const here = isModule ? "import.meta.dirname" : "__dirname";
  const packages = ["webpack", "webpack-cli", "webpack-dev-server", "sass-embedded@1"];
  const config = describeConfig(plan, {
    path: (file) => {
      const name = nameInContext(call.cwd, file);
      return new Code(() => (name ? `path.resolve(${here}, ${sourceOf(name)})` : here));
    },
    loader: (name) => {
      if (!/^@?decant\//.test(name) && !packages.includes(name)) packages.push(name);
      return name;
    },
    cssLoader: new Code(() => "CssExtractPlugin.loader"),
    cssPlugin: (options) =>
      new Code(() => `new CssExtractPlugin(${options ? sourceOf(options) : ""})`),
    projectPlugin: () => new Code(() => "new ProjectPlugin()"),
    htmlPlugin: (options) =>
      new Code((indent) => `new HtmlEntryPlugin(${sourceOf(options, indent)})`),
  });
  const load = (binding: string, name: string): string =>
    isModule ? `import ${binding} from "${name}";` : `const ${binding} = require("${name}");`;
  return [
    "// Save this as webpack.config.js, and install what it uses:",
    `//   npm install --save-dev ${packages.join(" ")}`,
    '// Then build with "npx webpack", or serve with "npx webpack serve --mode development".',
    load("path", "node:path"),
    load("CssExtractPlugin", packageName("css-extract-plugin")),
    load("{ HtmlEntryPlugin }", packageName("html-loader")),
    load("{ ProjectPlugin }", packageName("html-loader").replace("html-loader", "cli/plugin")),
    "",
    `${isModule ? "export default" : "module.exports ="} ${sourceOf(config)};`,
  ].join("\n");
}
