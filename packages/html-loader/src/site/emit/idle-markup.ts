import { readFileSync } from "node:fs";
import { type IdleMarkup, isScriptSource, kindOf, positionAt } from "@decant/core";
import { entriesOf, locationOf, type Page } from "../discover/site-graph";

const SETS_GLOBALS = /\b(?:window|globalThis)\b[^\n(]{0,200}=|assign\((?:window|globalThis)/;

/** The functions that a page's TypeScript declares, which a bundle keeps to itself. */
function bundledFunctionsOf(page: Page): Set<string | undefined> {
  const code = entriesOf(page)
    .filter(([, { file }]) => isScriptSource(file) && kindOf(file) === "file")
    .map(([, { file }]) => readFileSync(file, "utf8"))
    .join("\n");
  const declared = SETS_GLOBALS.test(code)
    ? []
    : code.matchAll(/^(?:export )?(?:async )?function (\w+)/gm);
  return new Set(Array.from(declared, ([, name]) => name));
}

export function idleMarkupOf(page: Page): IdleMarkup[] {
  const { doubtfulTags } = page.analysis;
  const bundled = doubtfulTags.some(({ callee }) => callee) ? bundledFunctionsOf(page) : undefined;
  return doubtfulTags
    .filter(({ callee }) => !callee || bundled!.has(callee))
    .map((tag) => {
      const { file, text, offset } = locationOf(page, tag);
      return { kind: tag.kind, file, line: positionAt(text!, offset!).line };
    });
}
