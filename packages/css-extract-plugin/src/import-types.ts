// `import sheet from "./a.css" with { type: "css" }`, and `{ type: "text" }`, under any rule of ours.
import { editLoadersByImportType } from "@decant/core";
import type { Compilation, Compiler } from "webpack";
import type { Loader, LoaderOptions } from "./loader/options";

const NAME = "CssExtractPlugin";
const LOADER = require.resolve("./loader");
/** It does nothing, and tells our loader of the import's type by its options. */
const MARK = require.resolve("./loader/mark-loader");
const EXPORT_TYPES = new Map<string, LoaderOptions["exportType"]>([
  ["css", "css-style-sheet"],
  ["text", "text"],
]);

/** Call it from `apply`. */
export function installImportTypes(compiler: Compiler): void {
  compiler.hooks.compilation.tap(NAME, markImports);
  compiler.hooks.afterPlugins.tap(NAME, () => {
    const { defaultRules = [] } = compiler.options.module;
    // webpack warns of a type that no rule names. An old one refuses a rule that has `with`.
    const knowsWith = defaultRules.some((rule) => rule && rule !== "..." && rule.with);
    if (knowsWith) defaultRules.push({ with: { type: "css" } });
  });
}

function markImports(compilation: Compilation): void {
  editLoadersByImportType(compilation, (type, loaders) => {
    const ours = loaders.filter(({ loader }) => loader === LOADER);
    if (!EXPORT_TYPES.has(type) || ours.length === 0) return undefined;
    // A rule for this type applies beside the general one, and both have our loader.
    const own = ours.find(({ options }) => (options as LoaderOptions | undefined)?.exportType);
    const once = loaders.filter(
      ({ loader }, index) =>
        ours.length === 1 || loaders.findIndex((other) => other.loader === loader) === index,
    );
    const mark = { loader: MARK, options: type };
    return [mark, ...once.map((item) => (item.loader === LOADER ? (own ?? item) : item))];
  });
}

/** An `exportType` that gives no default export cannot be what such an import means. */
export function optionsForImportType({ loaders }: Loader, options: LoaderOptions): LoaderOptions {
  const mark = loaders.find(({ path }) => path === MARK);
  const hasValue = options.exportType === "text" || options.exportType === "css-style-sheet";
  if (!mark || hasValue) return options;
  return { ...options, exportType: EXPORT_TYPES.get(mark.query.slice(1)) };
}
