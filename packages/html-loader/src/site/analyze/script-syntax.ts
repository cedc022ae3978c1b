import type { Span } from "@decant/core";
import type { ScriptFacts, ScriptImport } from "../../script";

const REMOTE = /^(?:[a-z][a-z\d+.-]*:|\/\/)/i;
const GAP = String.raw`(?:\s|/\*(?:[^*]|\*(?!/))*\*/|//.*\n)*`;
const CALL_START = new RegExp(`import${GAP}\\((${GAP})["'\`]$`);
const LONGEST_CALL_START = 500;

export const isRemote = (specifier: string): boolean => REMOTE.test(specifier);

/** Whether a module imports a file of the site by a literal name, or uses its own URL. */
export function namesLocalModule({ syntax, usesImportMeta, imports }: ScriptFacts): boolean {
  const isLocal = ({ specifier }: ScriptImport): boolean => !isRemote(specifier);
  return syntax === "compiled" || usesImportMeta || imports.some(isLocal);
}

/** The start of a call, `import("./a.js"`, up to the specifier's closing quote. */
export interface ImportCall extends Span {
  specifier: string;
  /** What stands before the specifier, which may hold webpack's magic comments. */
  comments: string;
}

export function importCallAt(code: string, found: ScriptImport): ImportCall | undefined {
  const before = code.slice(Math.max(0, found.start - LONGEST_CALL_START), found.start);
  const match = found.isDynamic && CALL_START.exec(before);
  if (!match) return undefined;
  const start = found.start - match[0].length;
  return { start, end: found.end + 1, specifier: found.specifier, comments: match[1]! };
}

export const isIgnoredCall = (call: ImportCall | undefined): boolean =>
  /webpackIgnore:\s*true/.test(call?.comments ?? "");

/** The calls of `import()` in a classic script that name a module of the site by a literal. */
export function localImportCalls(code: string, { imports }: ScriptFacts): ImportCall[] {
  return imports
    .filter(({ specifier, type }) => !type && !isRemote(specifier))
    .flatMap((found) => importCallAt(code, found) ?? [])
    .filter((call) => !isIgnoredCall(call));
}
