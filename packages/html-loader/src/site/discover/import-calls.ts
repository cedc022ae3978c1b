// A classic script may call `import()`, but is never bundled, since its globals would be lost. So
// the module is loaded by a small bundle of its own, the importer, and the call asks that:
//
//     import("./b.js")   becomes   Object(function (name) { … })("decantImport1a2b3c4d")
//
// The two meet at a global of that name. Until the importer has run, it is a list of waiting calls.
import { fillHoles, hashOf } from "@decant/core";
import { analyzeScript } from "../../script";
import type { ImportCall } from "../analyze/script-syntax";

const ASK = "function(k){return new Promise(function(r){(self[k]=self[k]||[]).push(r)})}";

const globalFor = (place: string, specifier: string): string =>
  JSON.stringify(`decantImport${hashOf(`${place}\0${specifier}`, 8)}`);

/**
 * What takes the place of `import("./b.js"` in the file at `place`. It starts with a name, because a
 * bracket would continue a line before it that has no semicolon.
 */
export const callToImporter = (place: string, specifier: string): string =>
  `Object(${ASK})(${globalFor(place, specifier)}`;

/** Makes a specifier that counts from a page's `<base>` count from the page. */
function fromBase(specifier: string, base: string): string {
  if (!base || !specifier.startsWith(".")) return specifier;
  return (base.startsWith("/") ? base : `./${base}`) + specifier;
}

/** The same for all the imports of an inline module. */
export function importsFromBase(code: string, base = ""): string {
  const imports = base ? analyzeScript(code).imports : [];
  return fillHoles(code, imports, ({ start, end }) => fromBase(code.slice(start, end), base));
}

/** The importer's code. `base` is that of a page with a `<base>`. */
export function importerCode(
  place: string,
  calls: readonly Pick<ImportCall, "specifier" | "comments">[],
  base = "",
): string {
  const bySpecifier = new Map(calls.map(({ specifier, comments }) => [specifier, comments]));
  const answers = Array.from(bySpecifier, ([specifier, comments]) => {
    const request = JSON.stringify(fromBase(specifier, base));
    return `answer(${globalFor(place, specifier)}, function () { return import(${comments}${request}); });`;
  });
  return `function answer(name, load) {
  var waiting = Array.isArray(self[name]) ? self[name] : [];
  self[name] = { push: function (resolve) { resolve(load()); } };
  waiting.forEach(self[name].push);
}
${answers.join("\n")}`;
}
