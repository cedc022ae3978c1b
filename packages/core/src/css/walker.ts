import type { Span } from "../text/holes";
import { CLOSING_BRACKETS } from "./component-values";
import { type CssUrl, cssUrlAt, IgnoreComments } from "./references";
import type { CssProblem, CssStatement } from "./statement";
import {
  endOfName,
  endOfSpace,
  endsInBackslash,
  keywordOf,
  readUnquotedUrl,
  startOfCustomValue,
  startsIdentifier,
  stopOfString,
} from "./tokens";

const NOTABLE = /[{}()[\];"'\\@/]/g;
/** Declarations with nothing notable but their semicolons, as most are. */
const PLAIN_DECLARATIONS = /[^{}()[\]"'\\@/]*;/y;
const NAME_CHARACTER = /[\w\0\x80-\uffff#-]/;
const URL_FUNCTIONS = new Map<string, OpenBracket["holdsUrls"]>([
  ["url", "one"],
  ["src", "one"],
  ["image-set", "many"],
  ["-webkit-image-set", "many"],
]);
const CUSTOM_PROPERTY = /--|initial-value/y;
const COMMENT_MARK = /<!--|-->/y;
/** The walk gives up here, so that a text of nothing but brackets cannot fill the heap. */
const MAX_DEPTH = 100_000;

interface OpenBracket {
  offset: number;
  closer: string;
  /** `url()` and `src()` have one URL, and `image-set()` has one in each string. */
  holdsUrls: "one" | "many" | "none";
  /** Where its function's name starts. */
  start: number;
  /** It is a rule's block, and not a bracket in a value or a prelude. */
  holdsItems: boolean;
}

/**
 * One pass over CSS, with no tree. It knows only tokens and brackets, so old hacks and new syntax
 * both pass through. An "item" is a declaration or a prelude, at any depth.
 */
export class CssWalker {
  readonly urls: CssUrl[] = [];
  /** `<!--` and `-->` between top-level rules. */
  readonly commentMarks: Span[] = [];
  /** The offsets of `@import`s that stand inside another rule. */
  readonly nestedImports: number[] = [];
  deepest = { depth: 0, offset: 0 };
  problem?: CssProblem;
  /** The text that would close what is open at the end. */
  closing = "";

  private readonly open: OpenBracket[] = [];
  private readonly comments: IgnoreComments;
  private position = 0;
  private itemStart = 0;
  /** The end of the last at-keyword or `<!--`, whose characters belong to no function's name. */
  private keywordEnd = 0;
  /** The at-rule whose prelude is being read. A URL there is not an asset. */
  private itemKeyword: string | undefined;
  private customValue: number | undefined;

  constructor(
    private readonly text: string,
    /** Told where each item ends, and how many blocks are open around it. */
    private readonly onItemEnd?: (end: number, depth: number) => void,
  ) {
    this.comments = new IgnoreComments(text);
  }

  /** The next top-level statement. Nothing at the end of the text. */
  next(): CssStatement | undefined {
    const { text } = this;
    this.skipToStatement();
    const start = this.position;
    if (start >= text.length) return undefined;
    const atKeyword = this.readAtKeyword(start);
    const prelude = { start: this.position, end: text.length };
    const isIgnored = atKeyword === "import" && this.isImportIgnored();
    let strayBrace: number | undefined;
    let hasBlock = false;
    for (let offset = this.nextNotable(); offset >= 0; offset = this.nextNotable()) {
      const character = text[offset]!;
      const isInPrelude = this.open.length === 0;
      this.read(character, offset);
      if (isInPrelude && character === "}") strayBrace ??= offset;
      hasBlock ||= isInPrelude && character === "{";
      const endsAtRule = isInPrelude && character === ";" && atKeyword !== undefined;
      if (endsAtRule || (isInPrelude && hasBlock)) prelude.end = offset;
      if (endsAtRule || (hasBlock && this.open.length === 0)) break;
    }
    this.closeBrackets();
    return { start, end: this.position, atKeyword, prelude, hasBlock, strayBrace, isIgnored };
  }

  /** The comment may also stand between `@import` and its URL. */
  private isImportIgnored(): boolean {
    const { text } = this;
    let start = endOfSpace(text, this.position);
    if (this.comments.ignores(start)) return true;
    while (text.startsWith("/*", start)) {
      this.readComment(start);
      start = endOfSpace(text, this.position);
    }
    return this.comments.ignores(start);
  }

  private skipToStatement(): void {
    const { text } = this;
    for (;;) {
      const start = endOfSpace(text, this.position);
      this.position = start;
      this.itemStart = start;
      COMMENT_MARK.lastIndex = start;
      if (text.startsWith("/*", start)) {
        this.readComment(start);
      } else if (COMMENT_MARK.test(text)) {
        this.position = COMMENT_MARK.lastIndex;
        this.keywordEnd = this.position;
        this.commentMarks.push({ start, end: this.position });
      } else {
        return;
      }
    }
  }

  private nextNotable(): number {
    NOTABLE.lastIndex = this.position;
    const isFound = NOTABLE.test(this.text);
    this.position = isFound ? NOTABLE.lastIndex : this.text.length;
    return isFound ? this.position - 1 : -1;
  }

  private read(character: string, offset: number): void {
    const innermost = this.open.at(-1);
    const endsItem = innermost ? innermost.holdsItems : character !== "}";
    const depth = this.open.length;
    if (character === innermost?.closer) this.open.pop();
    switch (character) {
      case "{": {
        // In `--theme: { color: red }`, the braces are part of a value.
        if (endsItem && depth > 0)
          this.customValue ??= startOfCustomValue(this.text, this.startOfItem());
        const opensRule = endsItem && this.customValue === undefined;
        if (opensRule) this.endItem(depth, true);
        return this.push(offset, { holdsItems: opensRule });
      }
      case "}":
      case ";":
        if (endsItem) this.endItem(depth, this.open.length > 0);
        return;
      case "[":
        return this.push(offset);
      case "(":
        return this.readFunction(this.startOfName(offset), offset);
      case '"':
      case "'":
        return this.readString(offset);
      case "/":
        if (this.text[offset + 1] === "*") this.readComment(offset);
        return;
      case "@":
        if (this.readAtKeyword(offset) === "import") this.nestedImports.push(offset);
        return;
      case "\\":
        return this.readEscapedName(offset);
    }
  }

  private readAtKeyword(start: number): string | undefined {
    const { text } = this;
    if (text[start] !== "@" || !startsIdentifier(text, start + 1)) return undefined;
    const end = endOfName(text, start + 1);
    const keyword = keywordOf(text.slice(start + 1, end));
    if (this.startOfItem() === start) this.itemKeyword = keyword;
    this.keywordEnd = end;
    this.stepTo(end);
    return keyword;
  }

  private readEscapedName(backslash: number): void {
    const end = Math.max(endOfName(this.text, backslash), backslash + 1);
    this.stepTo(end);
    if (this.text[end] === "(") this.readFunction(this.startOfName(backslash), end);
  }

  private readFunction(nameStart: number, bracket: number): void {
    const { text } = this;
    const name = keywordOf(text.slice(nameStart, bracket));
    this.position = bracket + 1;
    this.push(bracket, { holdsUrls: URL_FUNCTIONS.get(name), start: nameStart });
    const url = name === "url" ? readUnquotedUrl(text, bracket + 1) : undefined;
    if (!url) return;
    this.stepTo(url.stop);
    // A name with a space is meant as a file, and css-loader takes it so. `url(var(--x))` is not.
    const isCall = url.isBad && text.slice(url.start, url.end).includes("(");
    if (url.stop < text.length && !isCall) this.addUrl(url, "", nameStart);
  }

  private readString(start: number): void {
    const { text } = this;
    const quote = text[start]!;
    const stop = stopOfString(text, start);
    if (stop === text.length) {
      this.problem = { kind: "Unclosed string", offset: start };
      // An escaped line break adds nothing to a string.
      this.closing = endsInBackslash(text) ? `\n${quote}` : quote;
    }
    this.position = Math.min(stop + 1, text.length);
    const around = this.open.at(-1);
    // A string that a line break ends costs a browser one declaration, not the sheet.
    if (text[stop] !== quote || !around || around.holdsUrls === "none") return;
    const isOnly = around.holdsUrls === "one";
    if (isOnly) around.holdsUrls = "none";
    this.addUrl({ start: start + 1, end: stop }, quote, isOnly ? around.start : start);
  }

  private readComment(start: number): void {
    const { text } = this;
    const close = text.indexOf("*/", start + 2);
    if (close < 0) {
      this.problem = { kind: "Unclosed comment", offset: start };
      this.closing = "*/";
    }
    this.position = close < 0 ? text.length : close + 2;
    const isBeforeItem = this.startOfItem() === start;
    if (isBeforeItem) this.itemStart = this.position;
    this.comments.read({ start, end: this.position }, isBeforeItem);
  }

  /** `valueStart` is where its function or its bare string starts. */
  private addUrl(span: Span, quote: string, valueStart: number): void {
    if (this.itemKeyword !== undefined && this.itemKeyword !== "value") return;
    if (this.comments.ignores(valueStart)) return;
    const { text } = this;
    const url = cssUrlAt(text, span, quote);
    const start = this.startOfItem();
    CUSTOM_PROPERTY.lastIndex = start;
    if (CUSTOM_PROPERTY.test(text)) url.customProperty = text.slice(start, endOfName(text, start));
    this.urls.push(url);
  }

  /** Steps past a token that may end in an escape, which the end of the text may have cut off. */
  private stepTo(end: number): void {
    this.position = end;
    if (end === this.text.length && endsInBackslash(this.text)) this.closing = "fffd ";
  }

  private closeBrackets(): void {
    const innermost = this.open.at(-1);
    if (!innermost) return;
    const kind = innermost.closer === "}" ? "Unclosed block" : "Unclosed bracket";
    this.problem ??= { kind, offset: innermost.offset };
    for (const { closer } of this.open.splice(0).reverse()) this.closing += closer;
  }

  private push(offset: number, kind: Partial<OpenBracket> = {}): void {
    const { holdsUrls = "none", holdsItems = false, start = offset } = kind;
    const closer = CLOSING_BRACKETS[this.text[offset]!]!;
    const depth = this.open.push({ offset, start, closer, holdsUrls, holdsItems });
    if (depth > this.deepest.depth) this.deepest = { depth, offset };
    if (depth > MAX_DEPTH) this.position = this.text.length;
  }

  private startOfName(end: number): number {
    let start = end;
    while (start > this.keywordEnd && NAME_CHARACTER.test(this.text[start - 1]!)) start--;
    return start;
  }

  private startOfItem(): number {
    this.itemStart = endOfSpace(this.text, this.itemStart);
    return this.itemStart;
  }

  /** In a block, it also steps over the plain declarations that follow, which hold nothing to find. */
  private endItem(depth: number, isInBlock: boolean): void {
    this.onItemEnd?.(this.position - 1, depth);
    PLAIN_DECLARATIONS.lastIndex = this.position;
    if (isInBlock && !this.onItemEnd && PLAIN_DECLARATIONS.test(this.text))
      this.position = PLAIN_DECLARATIONS.lastIndex;
    this.itemKeyword = undefined;
    this.customValue = undefined;
    this.itemStart = this.position;
    this.comments.reset();
  }
}
