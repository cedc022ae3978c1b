// Each `endOf` function takes the offset of a literal's first character and returns the offset after
// its last, or nothing if it never ends. They are loops, since a regular expression that matches a
// whole literal overflows the stack on one of several megabytes.

function endOfQuoted(code: string, start: number): number | undefined {
  const quote = code[start];
  for (let index = start + 1; index < code.length; index++) {
    const character = code[index];
    if (character === quote) return index + 1;
    if (character === "\n") break;
    if (character === "\\") index += code.startsWith("\r\n", index + 1) ? 2 : 1;
  }
  return undefined;
}

/** A piece runs from "`" or "}" to "`" or "${". */
function endOfTemplatePiece(code: string, start: number): number | undefined {
  for (let index = start + 1; index < code.length; index++) {
    const character = code[index];
    if (character === "`") return index + 1;
    if (character === "$" && code[index + 1] === "{") return index + 2;
    if (character === "\\") index++;
  }
  return undefined;
}

/** The flags are not included. */
function endOfRegExp(code: string, start: number): number | undefined {
  let isInClass = false;
  for (let index = start + 1; index < code.length; index++) {
    const character = code[index];
    if (character === "/" && !isInClass) return index + 1;
    if (character === "\n") break;
    if (character === "\\") index++;
    else if (character === "[") isInClass = true;
    else if (character === "]") isInClass = false;
  }
  return undefined;
}

/** Finds the ends of a script's literals, in time that grows in step with the script. */
export class LiteralEnds {
  /** By first character: up to where such a literal is known to have no end. */
  private readonly unendedUntil = new Map<string, number>();

  constructor(private readonly code: string) {}

  of(start: number): number | undefined {
    const { code } = this;
    const first = code[start]!;
    if (start < (this.unendedUntil.get(first) ?? 0)) return undefined;
    const isTemplate = first === "`" || first === "}";
    const endOnItsLine = first === "/" ? endOfRegExp : endOfQuoted;
    const end = (isTemplate ? endOfTemplatePiece : endOnItsLine)(code, start);
    if (end !== undefined) return end;
    const lineBreak = isTemplate ? -1 : code.indexOf("\n", start);
    this.unendedUntil.set(first, lineBreak < 0 ? code.length : lineBreak);
    return undefined;
  }
}

const ESCAPE =
  /\\(?:x[\da-fA-F]{2}|u[\da-fA-F]{4}|u\{[\da-fA-F]+\}|[0-3][0-7]{2}|[0-7]{1,2}|\r\n|[^])/g;
const CONTROLS: Record<string, string> = { b: "\b", f: "\f", n: "\n", r: "\r", t: "\t", v: "\v" };

function valueOfEscape(escape: string): string {
  const body = escape.slice(1);
  if (/^[\n\r\u2028\u2029]/.test(body)) return "";
  if (/^[0-7]/.test(body)) return String.fromCharCode(parseInt(body, 8));
  if (body.length === 1) return CONTROLS[body] ?? body;
  const codePoint = parseInt(body.replace(/[xu{}]/g, ""), 16);
  return codePoint <= 0x10ffff ? String.fromCodePoint(codePoint) : escape;
}

/** The value of a string, from the text between its quotes. */
export const unescape = (raw: string): string =>
  raw.includes("\\") ? raw.replace(ESCAPE, valueOfEscape) : raw;
