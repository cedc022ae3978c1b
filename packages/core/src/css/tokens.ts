// Where the tokens of CSS end: https://www.w3.org/TR/css-syntax-3/#tokenization
// Each function takes the offset at which its token starts.

const SPACE = /[ \t\n\r\f]*/y;
const NAME_CHARACTERS = /[\w\0\x80-\uffff-]*/y;
const ONE_ESCAPE = /\\(?:[\da-f]{1,6}(?:\r\n|[ \t\n\r\f])?|[^\n\r\f]|$)/iy;
const ESCAPES = /\\(?:([\da-f]{1,6})(?:\r\n|[ \t\n\r\f])?|(\r\n|[\n\r\f])|([^]))/gi;
const IDENTIFIER_START = /--|-?(?:[a-z_\0\x80-\uffff]|\\(?![\n\r\f]))/iy;
const STRING_STOP = /["'\\\n\r\f]/g;
const CUSTOM_NAME = /^(?:--|(?:initial-value|result)$)/;
const URL_STOP = /[^\0!#-&*-[\]-~\x80-\uffff]/g;

function endOfMatch(pattern: RegExp, text: string, start: number): number {
  pattern.lastIndex = start;
  return pattern.test(text) ? pattern.lastIndex : start;
}

/**
 * Undoes escapes. A NUL, escaped or not, reads as U+FFFD.
 * https://www.w3.org/TR/css-syntax-3/#consume-escaped-code-point
 */
export function unescapeCss(text: string): string {
  const preprocessed = text.replaceAll("\0", "\uFFFD");
  return preprocessed.replace(
    ESCAPES,
    (_, hex?: string, lineBreak?: string, character?: string) => {
      if (!hex) return lineBreak ? "" : character!;
      const code = parseInt(hex, 16);
      const isValid = code > 0 && code <= 0x10ffff && (code < 0xd800 || code > 0xdfff);
      return isValid ? String.fromCodePoint(code) : "\uFFFD";
    },
  );
}

/** A name as CSS compares its keywords: `\49mport` gives "import". */
export function keywordOf(name: string): string {
  return (name.includes("\\") ? unescapeCss(name) : name).toLowerCase();
}

export function endOfSpace(text: string, start: number): number {
  return endOfMatch(SPACE, text, start);
}

export function startsIdentifier(text: string, start: number): boolean {
  return endOfMatch(IDENTIFIER_START, text, start) > start;
}

/** The end of a run of name characters and escapes. */
export function endOfName(text: string, start: number): number {
  let end = endOfMatch(NAME_CHARACTERS, text, start);
  while (text[end] === "\\") {
    const afterEscape = endOfMatch(ONE_ESCAPE, text, end);
    if (afterEscape === end) break;
    end = endOfMatch(NAME_CHARACTERS, text, afterEscape);
  }
  return end;
}

/** The offset of a string's closing quote, or of the line break or end of text that cuts it off. */
export function stopOfString(text: string, start: number): number {
  STRING_STOP.lastIndex = start + 1;
  while (STRING_STOP.test(text)) {
    const stop = STRING_STOP.lastIndex - 1;
    if (text[stop] === "\\") {
      const afterLineBreak = stop + (text.startsWith("\r\n", stop + 1) ? 3 : 2);
      const afterEscape = endOfMatch(ONE_ESCAPE, text, stop);
      STRING_STOP.lastIndex = afterEscape > stop ? afterEscape : afterLineBreak;
    } else if (text[stop] === text[start] || text[stop]! < " ") {
      return stop;
    }
  }
  return text.length;
}

/** What stands between the brackets of `url(…)` when it has no quotes. */
export interface UnquotedUrl {
  /** The URL, without the space around it. */
  start: number;
  end: number;
  /** The offset of the closing bracket, or the end of the text. */
  stop: number;
  /** It holds a space, a quote or a bracket, so a browser drops the rule or declaration. */
  isBad: boolean;
}

/**
 * Reads on from just after `url(`. Gives nothing if a quote follows, which makes it a function.
 * https://www.w3.org/TR/css-syntax-3/#consume-url-token
 */
export function readUnquotedUrl(text: string, afterBracket: number): UnquotedUrl | undefined {
  const start = endOfSpace(text, afterBracket);
  if (text[start] === '"' || text[start] === "'") return undefined;
  let isBad = false;
  for (let position = start; ;) {
    URL_STOP.lastIndex = position;
    const end = URL_STOP.test(text) ? URL_STOP.lastIndex - 1 : text.length;
    const stop = endOfSpace(text, end);
    if (stop === text.length || text[stop] === ")") return { start, end, stop, isBad };
    const afterEscape = endOfMatch(ONE_ESCAPE, text, end);
    isBad ||= afterEscape === end;
    position = Math.max(afterEscape, stop, end + 1);
  }
}

/** Whether the text ends in a backslash that has nothing to escape. */
export function endsInBackslash(text: string): boolean {
  let start = text.length;
  while (text[start - 1] === "\\") start--;
  return (text.length - start) % 2 === 1;
}

export function endOfComment(text: string, start: number): number {
  const close = text.indexOf("*/", start + 2);
  return close < 0 ? text.length : close + 2;
}

/** Where a run of white space and comments ends. */
export function endOfGap(text: string, start: number): number {
  let end = endOfSpace(text, start);
  while (text.startsWith("/*", end)) end = endOfSpace(text, endOfComment(text, end));
  return end;
}

/** Where the value starts, if a declaration gives a custom property or function its value. */
export function startOfCustomValue(text: string, start: number): number | undefined {
  if (!"-\\iIrR".includes(text[start] ?? " ")) return undefined;
  const nameEnd = endOfName(text, start);
  const colon = endOfGap(text, nameEnd);
  const isCustom = text[colon] === ":" && CUSTOM_NAME.test(keywordOf(text.slice(start, nameEnd)));
  return isCustom ? colon + 1 : undefined;
}
