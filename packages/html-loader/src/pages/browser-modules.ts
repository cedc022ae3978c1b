import { urlOfOutput } from "@decant/core";
import type { Compiler, javascript } from "webpack";
import { placeOf } from "./layout";
import { isRemote } from "./script-syntax";

const EARLY = { name: "HtmlEntryPlugin", stage: -1 };

/** webpack would put the file's path on this machine there. */
function giveSiteUrl(
  { webpack }: Compiler,
  parser: javascript.JavascriptParser,
  root: string,
): void {
  const { baseURI, publicPath } = webpack.RuntimeGlobals;
  parser.hooks.expression.for("import.meta.url").tap(EARLY, ({ range }) => {
    const { module } = parser.state;
    const place = urlOfOutput(placeOf(root, module.nameForCondition() ?? root));
    const code = `new URL(${publicPath} + ${JSON.stringify(place)}, ${baseURI}).href`;
    const url = new webpack.dependencies.ConstDependency(code, range!, [publicPath, baseURI]);
    module.addPresentationalDependency(url);
    return true;
  });
}

/** webpack would turn an `import()` that it cannot follow into one that always fails. */
function leaveComputedImports(parser: javascript.JavascriptParser): void {
  parser.hooks.importCall.tap(EARLY, ({ source }) => {
    const value = parser.evaluateExpression(source);
    if (value.isString() || value.isConditional()) return undefined;
    const [start, end] = value.isTemplateString()
      ? [value.quasis![0], value.quasis!.at(-1)]
      : [value.prefix, value.postfix];
    const isForWebpack = start?.string ? !isRemote(start.string) : Boolean(end?.string);
    return isForWebpack ? undefined : false;
  });
}

/** Keeps what a module can do in a browser and would lose in a bundle. `root` is the site's. */
export function keepBrowserModules(compiler: Compiler, root: string): void {
  compiler.hooks.thisCompilation.tap(EARLY.name, (_, { normalModuleFactory }) => {
    if (!compiler.options.externalsPresets.web) return;
    for (const type of ["javascript/auto", "javascript/esm"] as const) {
      normalModuleFactory.hooks.parser.for(type).tap(EARLY.name, (parser, options) => {
        if (options.importMeta !== false) giveSiteUrl(compiler, parser, root);
        leaveComputedImports(parser);
      });
    }
  });
}
