// For a loader that knows the dependencies of the code it writes, and so can spare webpack's parser
// from finding them. All offsets are on the first line of the module's code.
import type { Compilation, Dependency, NormalModule } from "webpack";
import { memoizeWeakly } from "../memoize";
import type { Span } from "../text/holes";
import { isRspack } from "./require-webpack";

type Range = [start: number, end: number];
type Made = Dependency & { range?: Range; outerRange?: Range };

interface DependencyClasses {
  Url: new (request: string, range: Range, outerRange: Range, relative: boolean) => Made;
  Require: new (request: string, range: Range) => Made;
}

/** A `new URL("…", import.meta.url)` or a `require("…")`. */
export interface RequestCall extends Span {
  request: string;
}

export interface UnparsedCode {
  urls: readonly RequestCall[];
  requires: readonly RequestCall[];
  /** What hides the code from the parser, such as a comment's marks. It is left out of the bundle. */
  omitted: readonly Span[];
}

interface Parser {
  hooks?: { new?: { get(name: string): { taps: unknown[] } | undefined } };
}

const classesIn = memoizeWeakly(findClasses);

/** Whether some parser options leave `new URL()` and the parsing itself as they are by default. */
function arePlain(options: unknown): boolean {
  const { url = true, urlHints, parse } = (options ?? {}) as Record<string, unknown>;
  return url === true && !urlHints && !parse;
}

function findClasses(compilation: Compilation): DependencyClasses | undefined {
  const { module, output } = compilation.options;
  const parsers = [module.parser.javascript, module.parser["javascript/auto"]];
  if (output.module || module.noParse || !parsers.every(arePlain)) return undefined;
  const all = [...compilation.dependencyFactories.keys()];
  const named = (wanted: string): unknown => all.find(({ name }) => name === wanted);
  const Url = named("URLDependency") as DependencyClasses["Url"] | undefined;
  const Require = named("CommonJsRequireDependency") as DependencyClasses["Require"] | undefined;
  if (!Url || !Require) return undefined;
  // A later webpack whose classes take other arguments gets the ordinary way.
  const range: Range = [0, 3];
  const takeRanges =
    new Url("a", [1, 2], range, false).outerRange === range &&
    new Require("a", range).range === range;
  return takeRanges ? { Url, Require } : undefined;
}

function classesFor(compilation: Compilation, module: NormalModule): DependencyClasses | undefined {
  if (isRspack(compilation.compiler) || module.type !== "javascript/auto") return undefined;
  const taps = (module.parser as Parser | undefined)?.hooks?.new?.get("URL")?.taps;
  if (taps?.length !== 1 || !arePlain(module.parserOptions)) return undefined;
  return classesIn(compilation);
}

function addAt(module: NormalModule, dependency: Dependency, { start, end }: Span): void {
  dependency.loc = { start: { line: 1, column: start }, end: { line: 1, column: end } };
  module.addDependency(dependency);
}

/**
 * Gives a module the dependencies that webpack's parser would make of some calls. It does nothing,
 * and returns false, if the config or a plugin changes how `new URL()` is parsed.
 *
 * Not documented: the classes `URLDependency` and `CommonJsRequireDependency`, and a module's
 * `parser`, `parserOptions` and `addPresentationalDependency`.
 */
export function declareUnparsedCode(
  compilation: Compilation,
  module: NormalModule,
  { urls, requires, omitted }: UnparsedCode,
): boolean {
  const classes = classesFor(compilation, module);
  if (!classes) return false;
  const { dependencies, RuntimeGlobals } = compilation.compiler.webpack;
  const { ConstDependency } = dependencies;

  for (const call of requires) {
    const callee: Range = [call.start, call.start + "require".length];
    const argument: Range = [callee[1] + "(".length, call.end - ")".length];
    addAt(module, new classes.Require(call.request, argument), call);
    const name = RuntimeGlobals.require;
    module.addPresentationalDependency(new ConstDependency(name, callee, [name]));
  }
  for (const call of urls) {
    const { request, start, end } = call;
    const argumentsRange: Range = [start + "new URL(".length, end - ")".length];
    addAt(module, new classes.Url(request, argumentsRange, [start, end], false), call);
  }
  for (const { start, end } of omitted) {
    module.addPresentationalDependency(new ConstDependency("", [start, end]));
  }
  return true;
}
