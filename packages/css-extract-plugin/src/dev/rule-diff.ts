import { cssStatements } from "@decant/core";
import type { Patch } from "../runtime/browser/hot-types";

interface Rules {
  /** Up to the last `@import`. A browser would have to fetch something for an edit there. */
  head: string;
  rest: string[];
}

/** Nothing for a file with `@namespace`: its selectors cannot be parsed apart from that rule. */
function rulesOf(css: string): Rules | undefined {
  const statements = [...cssStatements(css)].filter(({ atKeyword }) => atKeyword !== "charset");
  if (statements.some(({ atKeyword }) => atKeyword === "namespace")) return undefined;
  const texts = statements.map(({ start, end }) => css.slice(start, end));
  const headLength = statements.findLastIndex(({ atKeyword }) => atKeyword === "import") + 1;
  return { head: texts.slice(0, headLength).join("\n"), rest: texts.slice(headLength) };
}

function countShared(first: string[], second: string[]): number {
  const index = first.findIndex((rule, place) => rule !== second[place]);
  return index < 0 ? first.length : index;
}

/**
 * The one run of top-level rules that differs between two versions of a file. The rules around it
 * are left alone, so an `@font-face` there does not fetch its font again.
 *
 *     a{} b{} c{}  to  a{} x{} y{} c{}  is  before: a{}, removed: b{}, added: x{} y{}, after: c{}
 */
export function diffRules(oldCss: string, newCss: string): Omit<Patch, "chunkId"> | undefined {
  const old = rulesOf(oldCss);
  const now = rulesOf(newCss);
  if (!old || !now || old.head !== now.head) return undefined;
  const start = countShared(old.rest, now.rest);
  const tail = countShared(old.rest.slice(start).reverse(), now.rest.slice(start).reverse());
  const end = old.rest.length - tail;
  return {
    before: old.rest.slice(0, start).join("\n"),
    removed: old.rest.slice(start, end).join("\n"),
    added: now.rest.slice(start, now.rest.length - tail),
    after: old.rest.slice(end).join("\n"),
  };
}
