import type { Span } from "../text/holes";
import { isLicenceComment, mentionsLicence } from "../text/licence";
import { forEachCssItem } from "./scanner";
import type { CssItem } from "./statement";
import {
  endOfComment,
  endOfGap,
  endOfName,
  readUnquotedUrl,
  startOfCustomValue,
  stopOfString,
} from "./tokens";

interface Replacement extends Span {
  text: string;
}

type Replace = (start: number, end: number, text: string) => void;

const NOTABLE = /[\t\n\f\r "'\\]|\/\*|url\(/gi;
/** What a browser compares or runs as text, or an old one parses by rules of its own. */
const READ_AS_TEXT = /^@charset|\b(?:style|expression|selector)\(|progid:/i;
/** The rules in whose prelude a colon follows a feature's name. In a selector, `a: hover` is invalid. */
const CONDITION = /^@(?:media|supports|container|import|custom-media)\b/i;

/**
 * Where the string, escaped name or unquoted URL at `start` ends. Punctuation and white space mean
 * nothing inside them. For any other use of "url(", it is where the bracket stands.
 */
function endOfOpaqueToken(css: string, start: number): number {
  const character = css[start];
  if (character === "\\") return Math.max(endOfName(css, start), start + 1);
  if (character === '"' || character === "'") {
    const stop = stopOfString(css, start);
    return css[stop] === character ? stop + 1 : stop;
  }
  const isInName = /[\w\u0080-\uffff#@-]/.test(css[start - 1] ?? "");
  const url = isInName ? undefined : readUnquotedUrl(css, start + "url(".length);
  return url ? Math.min(url.stop + 1, css.length) : start + "url".length;
}

/** Takes out of CSS what means nothing, with no knowledge beyond its tokens and items. */
class CssSpaceFinder {
  /** An old hack: for IE on the Mac, a comment that ends in a backslash lasts until the next one. */
  private keepsNextComment = false;

  constructor(
    private readonly css: string,
    private readonly replace: Replace,
  ) {}

  read(item: CssItem, isAttribute: boolean): void {
    const { css } = this;
    const { start, first, end, terminator, depth } = item;
    const isTopLevel = depth === 0;
    // A script can read such a value as it is written.
    const customValue = isTopLevel ? undefined : startOfCustomValue(css, first);
    // `@charset` counts at a file's first byte only, and must not get there by this.
    const hidesCharset = start === 0 && css.startsWith("@charset", first);
    if (first > start) this.replaceGap(start, first, hidesCharset ? " " : "", isTopLevel);
    if (customValue !== undefined) this.trimCustomValue(customValue, end);
    else if (!READ_AS_TEXT.test(css.slice(first, end))) this.readTokens(item);
    if (terminator !== ";" || isTopLevel) return;
    const next = endOfGap(css, end + 1);
    // A comment that stays would become part of a custom property's value.
    const staysApart = customValue === undefined || !css.slice(end, next).includes("/*");
    if (staysApart && (next < css.length ? css[next] === "}" : isAttribute)) {
      this.replace(end, end + 1, "");
    }
  }

  private trimCustomValue(start: number, end: number): void {
    const length = this.css.slice(start, end).search(/[^\t\n\f\r ]/);
    // `--a: ;` is an empty value, where `--a:;` is invalid in older browsers.
    if (length > 0) this.replace(start, start + length, "");
  }

  private readTokens({ first, end, terminator }: CssItem): void {
    const { css } = this;
    const text = css.slice(first, end);
    const endsNames = text.startsWith("@") ? CONDITION.test(text) : terminator !== "{";
    let opaqueEnd = -1;
    NOTABLE.lastIndex = 0;
    for (let match = NOTABLE.exec(text); match; match = NOTABLE.exec(text)) {
      const start = first + match.index;
      const gapEnd = endOfGap(css, start);
      if (gapEnd === start) {
        opaqueEnd = endOfOpaqueToken(css, start);
        NOTABLE.lastIndex = opaqueEnd - first;
        continue;
      }
      NOTABLE.lastIndex = gapEnd - first;
      const separator =
        start === opaqueEnd
          ? this.separatorAfterOpaque(start, gapEnd)
          : this.separator(start, gapEnd, endsNames ? ",:" : ",");
      if (separator !== undefined) this.replaceGap(start, gapEnd, separator, false);
    }
  }

  /** What must stay of a gap. None is needed after a character of `punctuation`. */
  private separator(start: number, end: number, punctuation: string): string {
    const { css } = this;
    if (punctuation.includes(css[start - 1]!) || "{};,".includes(css[end] ?? ";")) return "";
    const hasSpace =
      css[start] !== "/" || css.slice(start, end).replace(/\/\*[^]*?(?:\*\/|$)/g, "");
    return hasSpace ? " " : "/**/";
  }

  /** Nothing if the gap has to stay as it is. */
  private separatorAfterOpaque(start: number, end: number): string | undefined {
    // A line break ends an unclosed string, and keeps a backslash from being an escape.
    if ("\n\r\f".includes(this.css[start]!)) return "\n";
    // An escape such as `\31` would take a space that came to stand right after it.
    if (this.css[start] === "/" && /[\da-f\r]/i.test(this.css[start - 1]!)) return undefined;
    return this.separator(start, end, "");
  }

  private replaceGap(start: number, end: number, separator: string, isTopLevel: boolean): void {
    const gap = this.css.slice(start, end);
    let kept = "";
    for (let index = gap.indexOf("/*"); index >= 0;) {
      const comment = gap.slice(index, endOfComment(gap, index));
      if (this.keeps(comment, isTopLevel)) kept += comment;
      index = gap.indexOf("/*", index + comment.length);
    }
    let text = separator;
    if (kept && separator === "/**/") text = kept;
    else if (kept) text += separator === "" && isTopLevel && /\s$/.test(gap) ? `${kept} ` : kept;
    if (text !== gap) this.replace(start, end, text);
  }

  private keeps(comment: string, isTopLevel: boolean): boolean {
    const endsHack = this.keepsNextComment;
    this.keepsNextComment = comment.endsWith("\\*/");
    if (/^\/\*[#@]\s*sourceMappingURL=/.test(comment)) return false;
    if (endsHack || /\\\*+\/$|^\/\*[#@]\s*sourceURL=/.test(comment)) return true;
    return isLicenceComment(comment) || (isTopLevel && mentionsLicence(comment));
  }
}

/** Calls `replace` for each edit that minifies a sheet or a `style` attribute, in order. */
export function forEachCssSpace(css: string, replace: Replace, isAttribute = false): void {
  // An attribute holds what a block does.
  const opening = isAttribute ? "{" : "";
  const text = opening + css;
  const finder = new CssSpaceFinder(text, (start, end, replacement) =>
    replace(start - opening.length, end - opening.length, replacement),
  );
  forEachCssItem(text, (item) => finder.read(item, isAttribute));
}

/**
 * What can go from a stylesheet: comments, white space next to punctuation, and the last semicolon
 * of a block. Old hacks and new syntax are both safe.
 */
export function findCssSpace(css: string): Replacement[] {
  const found: Replacement[] = [];
  forEachCssSpace(css, (start, end, text) => found.push({ start, end, text }));
  return found;
}

function isMinified(css: string): boolean {
  const limit = css.length / 500;
  const layout = /\n|[;{}] | \{/g;
  let count = 0;
  while (count < limit && layout.test(css)) count++;
  return css.length > 500 && count < limit;
}

/** Joining pieces as they come keeps millions of edits from filling the heap. */
const PIECES_IN_A_CHUNK = 4096;

/** A sheet less what `findCssSpace` finds. One that is minified already comes back as it is. */
export function removeCssSpace(css: string): string {
  if (isMinified(css)) return css;
  const chunks: string[] = [];
  const pieces: string[] = [];
  let position = 0;
  forEachCssSpace(css, (start, end, text) => {
    pieces.push(css.slice(position, start), text);
    position = end;
    if (pieces.length >= PIECES_IN_A_CHUNK) chunks.push(pieces.splice(0).join(""));
  });
  return [...chunks, ...pieces, css.slice(position)].join("");
}
