import path from "node:path";
import type { Compilation, NormalModule } from "webpack";
import { compilerOfStylesheet, isStylesheet } from "../kinds";
import { nameInContext } from "../paths/name-in-context";
import { diagnose } from "./diagnostics";

/** The loaders that take a stylesheet's text, in the order in which `use` has to list them. */
const CSS_LOADERS = ["css", "postcss", "resolve-url", "sass", "less", "stylus"].map(
  (name) => `${name}-loader`,
);

/** Which of the well-known loaders for stylesheets a path leads to, if any. */
export function nameOfCssLoader(loaderPath: string): string | undefined {
  const packageName = /^.*[\\/]node_modules[\\/]([^\\/]+)/.exec(loaderPath)?.[1];
  return CSS_LOADERS.find((name) => name === packageName);
}

/** The rule that builds a stylesheet, for a diagnostic. It keeps what it can of `loaderPaths`. */
export function ruleForStylesheet(file: string, loaderPaths: string[] = []): string {
  const wanted = [compilerOfStylesheet(file), ...loaderPaths.map(nameOfCssLoader)];
  const names = CSS_LOADERS.filter((name) => wanted.includes(name)).map((name) => `"${name}"`);
  const use = ["CssExtractPlugin.loader", ...names].join(", ");
  return `  { test: /\\${path.extname(file)}$/, use: [${use}] }`;
}

/**
 * webpack reads a stylesheet that no rule turns into a module as JavaScript, and reports a syntax
 * error. This puts the rule to write in the place of each such error. Call it after `finishModules`.
 */
export function explainStylesheetsWithNoRule(compilation: Compilation): void {
  compilation.errors.forEach((error, index) => {
    const { name, module } = error as Error & { module?: NormalModule };
    const file = name === "ModuleParseError" ? module?.nameForCondition() : undefined;
    if (!file || !isStylesheet(file) || !module!.type.startsWith("javascript")) return;
    const loaderPaths = module!.loaders.map(({ loader }) => loader);
    // An unknown loader may well be meant to give JavaScript, and have given bad JavaScript.
    const givesCss = (loader: string): boolean =>
      ![undefined, "css-loader"].includes(nameOfCssLoader(loader));
    if (!loaderPaths.every(givesCss)) return;
    const at = { file: nameInContext(compilation.compiler.context, file) };
    const details = { rule: ruleForStylesheet(file, loaderPaths) };
    compilation.errors[index] = diagnose("DECANT_CSS_NO_RULE", details, at);
  });
}
