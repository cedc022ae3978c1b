import type { Compilation, Dependency, NormalModule } from "webpack";
import type { Span } from "../text/holes";
import { isRspack } from "./require-webpack";

type Range = [start: number, end: number];
type UrlDependencyClass = new (
  request: string,
  range: Range,
  outerRange: Range,
  relative: boolean,
) => Dependency & { outerRange?: Range };

/** A `new URL("…", import.meta.url)` on the first line of a module's code. */
export interface NewUrl extends Span {
  request: string;
}

interface Parser {
  hooks?: { new?: { get(name: string): { taps: unknown[] } | undefined } };
}

const classes = new WeakMap<Compilation, UrlDependencyClass | undefined>();

/** Whether some parser options leave `new URL()` and the parsing itself as they are by default. */
function arePlain(options: unknown): boolean {
  const { url = true, urlHints, parse } = (options ?? {}) as Record<string, unknown>;
  return url === true && !urlHints && !parse;
}

function findClass(compilation: Compilation): UrlDependencyClass | undefined {
  const { module, output } = compilation.options;
  const parsers = [module.parser.javascript, module.parser["javascript/auto"]];
  if (output.module || module.noParse || !parsers.every(arePlain)) return undefined;
  const all = [...compilation.dependencyFactories.keys()];
  const found = all.find(({ name }) => name === "URLDependency") as UrlDependencyClass | undefined;
  // A later webpack whose class takes other arguments gets the ordinary way.
  const outerRange: Range = [0, 3];
  return found && new found("a", [1, 2], outerRange, false).outerRange === outerRange
    ? found
    : undefined;
}

/**
 * Gives a module the dependencies that webpack's parser would make of its `new URL()` calls, so
 * that the parser need not read them. It does nothing, and returns false, if the config or a plugin
 * changes how they are parsed.
 *
 * Not documented: the class `URLDependency`, `module.parser` and `module.parserOptions`.
 */
export function addUrlDependencies(
  compilation: Compilation,
  module: NormalModule,
  urls: readonly NewUrl[],
): boolean {
  if (isRspack(compilation.compiler) || module.type !== "javascript/auto") return false;
  if (!classes.has(compilation)) classes.set(compilation, findClass(compilation));
  const UrlDependency = classes.get(compilation);
  const taps = (module.parser as Parser | undefined)?.hooks?.new?.get("URL")?.taps;
  if (!UrlDependency || taps?.length !== 1 || !arePlain(module.parserOptions)) return false;

  for (const { request, start, end } of urls) {
    const argumentsRange: Range = [start + "new URL(".length, end - ")".length];
    const dependency = new UrlDependency(request, argumentsRange, [start, end], false);
    dependency.loc = { start: { line: 1, column: start }, end: { line: 1, column: end } };
    module.addDependency(dependency);
  }
  return true;
}

/**
 * Has webpack leave a stretch of a module's code out of the bundle.
 *
 * Not documented: `module.addPresentationalDependency`.
 */
export function omitFromBundle(compilation: Compilation, module: NormalModule, span: Span): void {
  const { ConstDependency } = compilation.compiler.webpack.dependencies;
  module.addPresentationalDependency(new ConstDependency("", [span.start, span.end]));
}
