import {
  folderOfUrl,
  addLazyImport,
  nameInContext,
  parseLocalUrl,
  relativeRequest,
} from "@decant/core";
import { isRemote } from "../../analyze/script-syntax";
import { isPathSpecifier } from "../../resolve/import-map";
import { noteAskedFiles } from "./asked-files";
import { warnUnmatched } from "./computed-urls";
import { diagnose } from "./diagnostics";
import { hasIgnoreComment, placeLiteralOf, type Ranged, replaceCode, warnAt } from "./module-edits";
import type { Candidate, ParsedModule } from "./parsed-module";
import { type Expression, type Parser, pathPatternOf, type Pattern, patternOf } from "./pattern";
import { IMPORTER, MODULE_URL } from "./runtime";
import { factsOf } from "./script-file";

const SCRIPT = /\.(?:m?js|[jt]sx|ts)$/i;

interface ImportCall extends Ranged {
  type: string;
  source: Expression;
  options?: unknown;
  /** Where older versions of webpack put the options. */
  arguments?: unknown[];
  phase?: string | null;
}

/** Requests, by the specifier that names each. */
type Bundled = Map<string, string>;

const hasOptions = (call: ImportCall): boolean => Boolean(call.options ?? call.arguments?.[0]);

/** One pattern for each branch of `a ? "./b.js" : "c"`. */
function branchesOf(parser: Parser, node: Expression): Pattern[] {
  if (node.type !== "ConditionalExpression") return [patternOf(parser, node)];
  return [...branchesOf(parser, node.consequent), ...branchesOf(parser, node.alternate)];
}

function requestsFor({ module }: ParsedModule, candidates: readonly Candidate[]): Bundled {
  return new Map(
    candidates
      .filter(({ file }) => SCRIPT.test(file))
      .map(({ file, url }) => {
        // A relative request keeps the machine's path out of the code, and so out of its hash.
        return [url, relativeRequest(module.context!, file, parseLocalUrl(url)?.query)];
      }),
  );
}

/**
 * Makes an `import()` count from the module's own URL, and find in the bundle what is there:
 *
 *     import(name)  ->  importer(moduleUrl, { "./a.js": () => <a.js, bundled> }, (url) => import(url))(name)
 */
function rewriteCall(
  parser: Parser,
  parsed: ParsedModule,
  call: ImportCall,
  bundled: Bundled,
): false {
  const [start] = call.range!;
  const middle = start + "imp".length;
  const opening = `${IMPORTER}(${MODULE_URL}(${placeLiteralOf(parsed)}), { `;
  replaceCode(parser, [start, middle], opening, [IMPORTER, MODULE_URL]);
  for (const [specifier, request] of bundled) addLazyImport(parser, request, specifier, middle);
  const parameters = hasOptions(call) ? "url, options" : "url";
  const closing = `}, function (${parameters}) { return import(${parameters}); })`;
  replaceCode(parser, [middle, start + "import".length], closing);
  return false;
}

/** A module's identity is its URL, so each value of a computed query is a module of its own. */
function leaveToBrowser(
  parser: Parser,
  parsed: ParsedModule,
  call: ImportCall,
  pattern: Pattern,
): void {
  const files = parsed.matching(pattern).map(({ file }) => file);
  noteAskedFiles(parsed.module, files);
  const importing = files.find((file) => SCRIPT.test(file) && factsOf(file).imports.length > 0);
  if (!importing || hasIgnoreComment(parser, call)) return;
  const name = nameInContext(parser.state.compilation.compiler.context, importing);
  warnAt(parser, parsed, call, (at) => diagnose("DECANT_IMPORT_UNBUNDLED", { name }, at));
}

/** For a pattern such as `./words/${name}.js`, whose files webpack can find and bundle by itself. */
function modulesByStart(
  parser: Parser,
  parsed: ParsedModule,
  call: ImportCall,
  pattern: Pattern,
): Bundled | undefined {
  const [start = ""] = pattern;
  const isMapped = Boolean(parsed.module.layer?.startsWith("importmap"));
  // An import map may send a bare name anywhere.
  if (!isPathSpecifier(start)) return isMapped ? new Map() : undefined;
  if (!parsed.isInSite) return undefined;
  if (parsed.kindOf(parsed.pathOf(folderOfUrl(start))!) !== "folder") {
    warnUnmatched(parser, parsed, call, pattern);
    return new Map();
  }
  // Older versions of webpack would build those files outside the import map's layer, a second time.
  return isMapped && SCRIPT.test(pattern.at(-1)!)
    ? requestsFor(parsed, parsed.matching(pattern))
    : undefined;
}

/** For an argument that may be any URL. A wrong guess must not fail the build. */
function modulesByGuess(parsed: ParsedModule, call: ImportCall, guesses: Candidate[]): Bundled {
  // With import attributes it is JSON or CSS, which the browser reads.
  const kind = hasOptions(call) ? /\.(?:json|css)$/i : SCRIPT;
  const fitting = guesses.filter(({ file }) => kind.test(file));
  // A classic script may be there for a tag or a worker, and have a `require()` that cannot be built.
  const modules = fitting.filter(
    (guess) =>
      kind === SCRIPT && (parsed.imports(guess.url) || factsOf(guess.file).syntax !== "classic"),
  );
  const others = fitting.filter((guess) => !modules.includes(guess) && !parsed.imports(guess.url));
  noteAskedFiles(
    parsed.module,
    others.map(({ file }) => file),
  );
  return requestsFor(parsed, modules);
}

/** The modules to bundle for a call. Nothing where webpack does what a browser would. */
function modulesFor(parser: Parser, parsed: ParsedModule, call: ImportCall): Bundled | undefined {
  const none: Bundled = new Map();
  const pattern = patternOf(parser, call.source);
  const [start = ""] = pattern;
  if (isRemote(start)) return pattern.length === 1 ? undefined : none;
  if (parsed.isInSite && isPathSpecifier(start) && pathPatternOf(pattern).length < pattern.length) {
    leaveToBrowser(parser, parsed, call, pattern);
    return none;
  }
  if (hasIgnoreComment(parser, call))
    return start === "" || isPathSpecifier(start) ? none : undefined;
  if (parser.evaluateExpression(call.source).isString()) return undefined;

  const branches = branchesOf(parser, call.source);
  if (branches.length > 1 && branches.every(({ length }) => length === 1)) {
    return new Map(branches.map(([specifier = ""]) => [specifier, specifier]));
  }
  if (start !== "") return modulesByStart(parser, parsed, call, pattern);
  if (!parsed.isInSite) return none;
  const candidates = branches.flatMap((branch) =>
    branch[0] === "" ? parsed.matchingByName(branch) : parsed.matching(branch),
  );
  const guesses = [...candidates, ...parsed.namedByStrings({ withImports: true })];
  return modulesByGuess(parsed, call, guesses);
}

/**
 * Keeps an `import()` working whose argument webpack cannot follow. It would always reject.
 * `isImported` says whether a node is part of the argument of such a call.
 */
export function keepComputedImports(
  parser: Parser,
  current: () => ParsedModule,
): { onCall(call: ImportCall): boolean | undefined; isImported(node: Ranged): boolean } {
  let latest: { parsed: ParsedModule; range: [number, number]; hasModules: boolean } | undefined;
  const onCall = (call: ImportCall): boolean | undefined => {
    const parsed = current();
    // webpack asks twice about `import(…).then(…)`, and also asks about `System.import(…)`.
    if (latest?.parsed === parsed && latest.range[0] === call.range![0]) return false;
    if (call.phase || call.type !== "ImportExpression") return undefined;
    const bundled = modulesFor(parser, parsed, call);
    if (!bundled) return undefined;
    latest = { parsed, range: call.range!, hasModules: bundled.size > 0 };
    return rewriteCall(parser, parsed, call, bundled);
  };
  const isImported = ({ range }: Ranged): boolean =>
    latest?.parsed === current() &&
    latest.hasModules &&
    range![0] > latest.range[0] &&
    range![1] < latest.range[1];
  return { onCall, isImported };
}
