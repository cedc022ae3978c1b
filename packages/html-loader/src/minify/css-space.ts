import type { Span } from "@decant/core";

export interface Replacement extends Span {
  text: string;
}

const NOTABLE = /[\t\n\f\r ]|\/\*|["'\\;]|url\(/gi;
const VERBATIM =
  /"(?:[^"\\\n]+|\\[^])*"?|'(?:[^'\\\n]+|\\[^])*'?|\\(?:[\da-f]{1,6}(?:\r\n|\s)?|[^]?)|url\((?!\s*["'])(?:[^)\\]+|\\[^])*|url\(|;|\/\*[!#][^]*?(?:\*\/|$)/iy;
const VERBATIM_TEXT = "verbatim";
const SPACE_AND_COMMENTS = /(?:[\t\n\f\r ]+|\/\*(?![!#])[^]*?(?:\*\/|$))+/y;

/**
 * What can go from a stylesheet with no knowledge of CSS beyond its tokens: comments, white space
 * next to punctuation, and the last semicolon of a block. Old hacks and new syntax are both safe.
 */
export function findCssSpace(css: string): Replacement[] {
  const found: Replacement[] = [];
  const endOf = (pattern: RegExp, from: number): number => {
    pattern.lastIndex = from;
    return pattern.test(css) ? pattern.lastIndex : from;
  };
  // Punctuation that ends an escape or a string is no punctuation.
  let verbatimEnd = -1;
  NOTABLE.lastIndex = 0;
  for (let match; (match = NOTABLE.exec(css));) {
    const start = match.index;
    let end = endOf(SPACE_AND_COMMENTS, start);
    if (end === start) {
      end = endOf(VERBATIM, start);
      if (match[0] !== ";") verbatimEnd = end;
      else if (css[endOf(SPACE_AND_COMMENTS, end)] === "}") found.push({ start, end, text: "" });
    } else {
      const before = start === verbatimEnd ? VERBATIM_TEXT : (css[start - 1] ?? ";");
      const text = separator(before, css.slice(start, end), css[end] ?? ";");
      if (text !== css.slice(start, end)) found.push({ start, end, text });
    }
    NOTABLE.lastIndex = end;
  }
  return found;
}

function separator(before: string, gap: string, after: string): string {
  // `--a: ;` is an empty value, where `--a:;` is invalid in older browsers.
  if (before === ":" && ";}".includes(after)) return " ";
  // A line break ends an unclosed string, and with it the damage.
  if (before === VERBATIM_TEXT && gap.startsWith("\n")) return "\n";
  if ("{};,:".includes(before) || "{};,".includes(after)) return "";
  return /^\s|\s$|\/\s+\//.test(gap) ? " " : "/**/";
}
