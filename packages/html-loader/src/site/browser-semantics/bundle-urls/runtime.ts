import { addRuntimeCode } from "@decant/core";
import type { Chunk, Compilation } from "webpack";

/** In a bundle, gives the `import.meta` of the module at a place in the site. */
export const META = "__webpack_require__.importMeta";
/** In a bundle, makes the function that stands for `import` in a call with a computed argument. */
export const IMPORTER = "__webpack_require__.importer";

interface Meta {
  url: string;
  resolve(specifier: unknown): string;
}
type Imports = Record<string, string>;
type Load = (url: string, options?: unknown) => Promise<unknown>;

declare const document:
  { baseURI: string; querySelectorAll(selector: string): Iterable<{ text: string }> } | undefined;

// These functions run in the browser. They are put there as text, so each uses only its parameters.

/** https://html.spec.whatwg.org/multipage/webappapis.html#resolve-a-module-specifier */
function resolveSpecifier(specifier: string, moduleUrl: string): string {
  const asUrl = (text: string, base: string): string | undefined =>
    /^(?:\.{0,2}\/|[a-z][a-z\d+.-]*:)/i.test(text) ? new URL(text, base).href : undefined;
  const url = asUrl(specifier, moduleUrl);
  const name = url || specifier;
  const covers = (key: string, text: string): boolean =>
    key === text || (key.endsWith("/") && text.startsWith(key));
  let best = { scope: -1, key: -1, address: url };
  const page = typeof document === "undefined" ? undefined : document;
  for (const script of page ? page.querySelectorAll("script[type=importmap]") : []) {
    const base = page!.baseURI;
    const map = JSON.parse(script.text) as { imports?: Imports; scopes?: Record<string, Imports> };
    for (const [written, imports] of Object.entries(map.scopes || {}).concat([
      ["", map.imports!],
    ])) {
      const scope = written && new URL(written, base).href;
      if (scope && !covers(scope, moduleUrl)) continue;
      for (const [writtenKey, address] of Object.entries(imports || {})) {
        const key = asUrl(writtenKey, base) || writtenKey;
        const isCloser =
          scope.length === best.scope ? key.length > best.key : scope.length > best.scope;
        if (!isCloser || !covers(key, name)) continue;
        const mapped = new URL(address + name.slice(key.length), base).href;
        best = { scope: scope.length, key: key.length, address: mapped };
      }
    }
  }
  if (!best.address) throw new TypeError(`Failed to resolve module specifier "${specifier}"`);
  return best.address;
}

function metaMaker(
  urlOf: (place: string) => string,
  resolve: typeof resolveSpecifier,
): (place: string) => Meta {
  const made = new Map<string, Meta>();
  return (place) => {
    if (!made.has(place)) {
      const url = urlOf(place);
      made.set(place, { url, resolve: (specifier) => resolve(String(specifier), url) });
    }
    return made.get(place)!;
  };
}

/** `bundled` holds the modules that the argument may name. The browser loads any other. */
function importer(
  moduleUrl: string,
  bundled: Record<string, () => Promise<unknown>>,
  load: Load,
): Load {
  const urlOf = (specifier: string): string =>
    /^\.{0,2}\//.test(specifier) ? new URL(specifier, moduleUrl).href : specifier;
  return (specifier, options) =>
    new Promise((resolve) => {
      const url = urlOf(String(specifier));
      const key = Object.keys(bundled).find((candidate) => urlOf(candidate) === url);
      resolve(key === undefined ? load(url, options) : bundled[key]!());
    });
}

/** In a bundle, gives the URL of a place in the site. */
export const MODULE_URL = "__webpack_require__.moduleUrl";

type AddFunction = (chunk: Chunk, requirements: Set<string>) => void;

/** The three functions, each with what gives it to a bundle that uses it. */
export function runtimeFunctions(compilation: Compilation): [name: string, add: AddFunction][] {
  const { baseURI, publicPath, requireScope } = compilation.compiler.webpack.RuntimeGlobals;
  const define = (global: string, code: string, needs: string[]): [string, AddFunction] => [
    global,
    (chunk, requirements) => {
      for (const need of [requireScope, ...needs]) requirements.add(need);
      const name = global.slice(global.indexOf(".") + 1);
      addRuntimeCode(compilation, chunk, { name, code: () => `${global} = ${code};` });
    },
  ];
  // An inline module has no place: its URL is its page's.
  const urlOf = `function (place) { return new URL(place && ${publicPath} + place, ${baseURI}).href; }`;
  const urlOfPlace = `function (place) { return ${MODULE_URL}(place); }`;
  return [
    define(MODULE_URL, urlOf, [baseURI, publicPath]),
    define(META, `(${String(metaMaker)})(${urlOfPlace}, ${String(resolveSpecifier)})`, [
      MODULE_URL,
    ]),
    define(IMPORTER, String(importer), []),
  ];
}
