import { forEachCssItem, scanCss } from "@decant/core";

export const ANY_ELEMENT = "*";

/** A declaration that shows white space, or that may: its value is a variable. */
export const KEEPS_SPACE =
  /white-space(?:-collapse)?\s*:[^;{}]{0,40}?(?:pre|break-spaces|var\()|user-modify\s*:\s*read-write-p|@apply\b[^;{}]{0,999}whitespace-(?:pre|break)/i;

const ESCAPE = /\\(?:([\da-f]{1,6})\s?|([^]))/gi;
const CLASS_OR_ID = /[.#](?:[\w\u0080-\uffff-]|\\[^])+/;

/** Writes each escape as a backslash and a code point, so that it has no space or punctuation. */
const hideEscapes = (selector: string): string =>
  selector.replace(
    ESCAPE,
    (_, hex?: string, character?: string) =>
      `\\${(hex ?? character!.charCodeAt(0).toString(16)).padStart(6, "0")}`,
  );

const showEscapes = (name: string): string =>
  name.replace(/\\(.{6})/g, (_, hex: string) =>
    String.fromCodePoint(Math.min(parseInt(hex, 16), 0x10ffff)),
  );

function withoutArguments(selectors: string): string {
  let depth = 0;
  return selectors.replace(/[()]|[^()]+/g, (part) => {
    if (part === "(") depth++;
    const kept = depth > 0 ? "" : part;
    if (part === ")") depth--;
    return kept;
  });
}

/** One thing that each selector of a list demands of the elements that it matches. */
function subjectsOf(selectors: string): string[] {
  const plain = hideEscapes(selectors)
    .replace(/\/\*[^]*?(?:\*\/|$)|"[^"]*"|'[^']*'/g, "")
    .replace(/\[\s*([\w-]+)(?![\w-])[^[\]]*\]/g, "[$1");
  return withoutArguments(plain)
    .split(",")
    .flatMap((selector) => {
      const compounds = selector.trim().split(/[\s>+~]+/);
      const compound = compounds.at(-1)!;
      if (/::(?:slotted|part)|\|/.test(compound)) return [ANY_ELEMENT];
      // These have text of their own, and not the page's.
      if (/:(?:before|after)|::(?:marker|placeholder|-)/.test(compound)) return [];
      const name = CLASS_OR_ID.exec(compound) ?? /\[[\w-]+|^[\w-]+/.exec(compound);
      return [name ? showEscapes(name[0]).toLowerCase() : ANY_ELEMENT];
    });
}

/**
 * What the rules that keep white space apply to, each as ".class", "#id", "[attribute" or "tag";
 * `ANY_ELEMENT` for a selector that has none of them. It errs towards too many.
 */
export function selectorsKeepingSpace(css: string): string[] {
  if (!KEEPS_SPACE.test(css)) return [];
  const found = new Set<string>();
  // For each open block, the selectors that its declarations apply to.
  const open: string[] = [];
  forEachCssItem(css, ({ first, end, terminator, depth }) => {
    const item = css.slice(first, end);
    const selectors = open[depth - 1] ?? "";
    if (terminator === "{") {
      const isSameElement = /^(?:@(?!scope|mixin)|&(?![\w-])[^\s>+~,]*\s*$)/.test(item);
      open[depth] = isSameElement ? selectors : item;
    } else if (KEEPS_SPACE.test(item)) {
      found.add(selectors);
    }
  });
  return [...found].flatMap((list) => (list.startsWith("@") ? [ANY_ELEMENT] : subjectsOf(list)));
}

/** A service of fonts or icons styles no text of the page. */
export const isFontService = (url: string): boolean => /font|typekit|icons?\b/i.test(url);

export function importsUnreadSheet(css: string): boolean {
  if (!/@import/i.test(css)) return false;
  return scanCss(css).imports.some(
    ({ target: { url } }) => /^(?:[a-z]+:|\/\/)/i.test(url) && !isFontService(url),
  );
}
