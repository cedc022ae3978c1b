import type { Span } from "./holes";

/** A URL in CSS. The span is its text inside any quotes, up to its `#fragment`: the hole to fill. */
export interface CssUrl extends Span {
  /** The whole URL, fragment included, with CSS escapes undone. */
  url: string;
  quote: '"' | "'" | "";
}

/** An `@import` rule. The span is the whole rule with its semicolon. */
export interface CssImport extends Span {
  target: CssUrl;
  /** What follows the URL: `layer()`, `supports()` and media queries, as written. */
  conditions: string;
  /** Under a `webpackIgnore: true` comment. */
  ignored: boolean;
}

/** Text that a browser would swallow the rest of a sheet for. */
export interface CssProblem {
  kind:
    "Unclosed block" | "Unclosed bracket" | "Unclosed comment" | "Unclosed string" | "Unexpected }";
  offset: number;
}

export interface CssScan {
  /** From `url()`, `src()` and `image-set()`, less those under `webpackIgnore: true`. */
  urls: CssUrl[];
  /** Top-level `@import` rules. */
  imports: CssImport[];
  /** Top-level `@charset` rules, whole. */
  charsets: Span[];
  /** The deepest nesting of blocks and brackets, and where it is first reached. */
  deepest: { depth: number; offset: number };
  /** The first problem. The scan goes on past it as a browser does. */
  problem?: CssProblem;
}

const NOTABLE = /[{}();"'\\@/]/g;
const FUNCTION_NAME = /(?:^|[^\w\x80-\uffff-])(url|src|(?:-webkit-)?image-set)$/i;
const LONGEST_FUNCTION_NAME = "-webkit-image-set".length;
const AT_KEYWORD = /[\w-]*/y;
const SPACE = /[ \t\n\r\f]*/y;
const ESCAPE = /\\(?:([\da-f]{1,6})(?:\r\n|[ \t\n\r\f])?|(\r\n|[\n\r\f])|([^]))/gi;
const FRAGMENT = /\\?#|\\0{0,3}23(?![\da-f])|\\000023/i;
const IGNORE_COMMENT = /webpackIgnore:\s*(true|false)/;

/** https://www.w3.org/TR/css-syntax-3/#consume-escaped-code-point */
export function unescapeCss(text: string): string {
  return text.replace(ESCAPE, (_, hex?: string, lineBreak?: string, character?: string) => {
    if (!hex) return lineBreak ? "" : character!;
    const code = parseInt(hex, 16);
    const isValid = code > 0 && code <= 0x10ffff && (code < 0xd800 || code > 0xdfff);
    return isValid ? String.fromCodePoint(code) : "\uFFFD";
  });
}

/**
 * Finds the references in a stylesheet or a `style` attribute in one pass, with no tree.
 * It knows only tokens and brackets, so old hacks and new syntax both pass through.
 * https://www.w3.org/TR/css-syntax-3/#tokenization
 */
export function scanCss(text: string): CssScan {
  return new CssScanner(text).scan();
}

class CssScanner {
  private readonly found: CssScan = {
    urls: [],
    imports: [],
    charsets: [],
    deepest: { depth: 0, offset: 0 },
  };
  private readonly open: { offset: number; isBlock: boolean; holdsUrls: boolean }[] = [];
  private position = 0;
  /** The at-rule whose prelude is being read. A URL there is not an asset. */
  private prelude?: { name: string; start: number; target?: CssUrl; targetEnd?: number };
  /** Set by a `webpackIgnore` comment: for a whole statement, or within one for the next URL. */
  private ignoring?: "statement" | "next";
  private statementStart = 0;

  constructor(private readonly text: string) {}

  scan(): CssScan {
    const { text } = this;
    for (;;) {
      NOTABLE.lastIndex = this.position;
      if (!NOTABLE.test(text)) break;
      this.position = NOTABLE.lastIndex;
      this.read(this.position - 1);
    }
    const unclosed = this.open.at(-1);
    if (unclosed) {
      this.report(unclosed.isBlock ? "Unclosed block" : "Unclosed bracket", unclosed.offset);
    }
    this.position = text.length;
    this.endStatement(text.length);
    return this.found;
  }

  private read(offset: number): void {
    const innermost = this.open.at(-1);
    switch (this.text[offset]) {
      case "\\":
        this.position++;
        break;
      case "/":
        if (this.text[offset + 1] === "*") this.readComment(offset);
        break;
      case '"':
      case "'":
        this.readString(offset);
        break;
      case "@":
        this.readAtKeyword(offset);
        break;
      case "(":
        this.readParenthesis(offset);
        break;
      case ")":
        if (innermost?.isBlock === false) this.closeParenthesis();
        break;
      case "{":
        this.prelude = undefined;
        this.endStatement(offset);
        this.push(offset, true, false);
        break;
      case "}":
        this.endStatement(offset);
        if (innermost?.isBlock) this.open.pop();
        else if (!innermost) this.report("Unexpected }", offset);
        break;
      default:
        if (innermost?.isBlock !== false) this.endStatement(offset);
    }
  }

  private readComment(start: number): void {
    const close = this.text.indexOf("*/", start + 2);
    if (close < 0) this.report("Unclosed comment", start);
    this.position = close < 0 ? this.text.length : close + 2;
    const opensStatement = this.skipSpace(this.statementStart) === start;
    if (opensStatement) this.statementStart = this.position;
    const verdict = IGNORE_COMMENT.exec(this.text.slice(start, this.position))?.[1];
    if (verdict === "false") this.ignoring = undefined;
    else if (verdict) this.ignoring = opensStatement ? "statement" : "next";
  }

  private readString(start: number): void {
    const { text } = this;
    const quote = text[start] as '"' | "'";
    let end = start + 1;
    for (; end < text.length && text[end] !== quote; end++) {
      if (text[end] === "\\") end += text.startsWith("\r\n", end + 1) ? 2 : 1;
      else if (text[end] === "\n" || text[end] === "\r") break;
    }
    this.position = end + 1;
    // A string that a line break ends costs a browser one declaration, not the sheet.
    if (end >= text.length) this.report("Unclosed string", start);
    if (text[end] !== quote) return;
    const isImported = this.prelude?.name === "import" && this.open.length === 0;
    if (isImported || this.open.at(-1)?.holdsUrls) this.addUrl(start + 1, end, quote);
  }

  private readAtKeyword(start: number): void {
    if (this.skipSpace(this.statementStart) !== start) return;
    AT_KEYWORD.lastIndex = this.position;
    this.prelude = { name: AT_KEYWORD.exec(this.text)![0].toLowerCase(), start };
  }

  private readParenthesis(offset: number): void {
    const { text } = this;
    const before = text.slice(Math.max(0, offset - LONGEST_FUNCTION_NAME - 1), offset);
    const name = FUNCTION_NAME.exec(before)?.[1]?.toLowerCase();
    this.push(offset, false, name !== undefined);
    if (name !== "url") return;
    const start = this.skipSpace(this.position);
    if (text[start] === '"' || text[start] === "'") return;
    // https://www.w3.org/TR/css-syntax-3/#consume-url-token
    let close = start;
    let end = start;
    // A bracket makes it a bad URL, as in `url(var(--x))`.
    let isBad = false;
    while (close < text.length && text[close] !== ")") {
      const character = text[close]!;
      close += character === "\\" ? 2 : 1;
      isBad ||= character === "(";
      if (character > " ") end = close;
    }
    this.position = close;
    if (close < text.length && !isBad) this.addUrl(start, end, "");
  }

  private closeParenthesis(): void {
    const { offset } = this.open.pop()!;
    const { prelude } = this;
    if (prelude?.target && offset < prelude.target.start) prelude.targetEnd = this.position;
  }

  private addUrl(start: number, end: number, quote: CssUrl["quote"]): void {
    const raw = this.text.slice(start, end);
    const fragment = raw.search(FRAGMENT);
    const url = { start, end: fragment < 0 ? end : start + fragment, url: unescapeCss(raw), quote };
    const { prelude } = this;
    if (prelude?.name === "import" && !prelude.target) {
      prelude.target = url;
      prelude.targetEnd = this.position;
    } else if (!prelude || prelude.name === "value") {
      if (!this.ignoring) this.found.urls.push(url);
      else if (this.ignoring === "next") this.ignoring = undefined;
    }
  }

  private endStatement(offset: number): void {
    const { prelude, found } = this;
    if (prelude && this.open.length === 0) {
      const rule = { start: prelude.start, end: this.position };
      if (prelude.name === "charset") found.charsets.push(rule);
      if (prelude.target) {
        const conditions = this.text.slice(prelude.targetEnd, offset).trim();
        const ignored = this.ignoring !== undefined;
        found.imports.push({ ...rule, target: prelude.target, conditions, ignored });
      }
    }
    this.prelude = this.ignoring = undefined;
    this.statementStart = this.position;
  }

  private push(offset: number, isBlock: boolean, holdsUrls: boolean): void {
    const depth = this.open.push({ offset, isBlock, holdsUrls });
    if (depth > this.found.deepest.depth) this.found.deepest = { depth, offset };
  }

  private skipSpace(from: number): number {
    SPACE.lastIndex = from;
    SPACE.test(this.text);
    // Remember it: a statement with many comments must not walk the same spaces again.
    if (from === this.statementStart) this.statementStart = SPACE.lastIndex;
    return SPACE.lastIndex;
  }

  private report(kind: CssProblem["kind"], offset: number): void {
    this.found.problem ??= { kind, offset };
  }
}
