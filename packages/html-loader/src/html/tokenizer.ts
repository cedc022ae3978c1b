import { Token as Parse5, Tokenizer, TokenizerMode } from "parse5";
import type { Attribute, Token } from "./token";

const VALUE = /[\t\n\f\r ]*=[\t\n\f\r ]*(?:"([^"]*)"?|'([^']*)'?|([^\t\n\f\r >]*))/y;
const UNQUOTED_VALUE_END = /[\t\n\f\r >]/g;
const COMMENT_DASH = /-/g;
const DOUBLE_QUOTE = /"/g;
const SINGLE_QUOTE = /'/g;
const TAG_OPEN = /</g;
const TAG_CLOSE = />/g;
const TAG_NAME_END = /[\t\n\f\r />]/g;
const ATTRIBUTE_NAME_END = /[\t\n\f\r />=]/g;
const NEEDS_REPLACING = /[A-Z\0]/;
const LONG_NAME = 8;
const EOF = -1;
const NO_ATTRIBUTES: readonly Attribute[] = [];

/** The content of an element that holds no tags, up to its end tag. */
export interface RawText {
  mode: "RCDATA" | "RAWTEXT" | "SCRIPT_DATA" | "PLAINTEXT";
  element: string;
}

const ignore = (): void => {};

/**
 * parse5's tokenizer, made to report offsets and not to copy text. It builds each text, comment and
 * value one character at a time, which costs 30 bytes a character; here it jumps to their ends.
 * https://html.spec.whatwg.org/multipage/parsing.html#tokenization
 */
export class OffsetTokenizer extends Tokenizer {
  /** Of the latest tag. As in a browser, the first of two with one name counts. */
  private readonly attributes = new Map<string, Attribute>();
  private from = 0;
  private found?: Token;

  constructor(
    private readonly text: string,
    private readonly intern: (name: string) => string,
  ) {
    const stopAt = (token: Parse5.Token): void => {
      this.found = this.tokenOf(token);
      this.pause();
    };
    super(
      { sourceCodeLocationInfo: true },
      {
        ...{ onStartTag: stopAt, onEndTag: stopAt, onComment: stopAt, onDoctype: stopAt },
        ...{ onCharacter: ignore, onNullCharacter: ignore, onWhitespaceCharacter: ignore },
        onEof: ignore,
        onParseError: null,
      },
    );
    this.preprocessor.bufferWaterline = Infinity;
    this.pause();
    this.write(text, true);
  }

  /** The first token at or after the offset `from`, which is not inside a token. */
  nextToken(from: number, rawText: RawText | undefined, isForeign: boolean): Token | undefined {
    this.from = from;
    this.found = undefined;
    this.preprocessor.pos = from - 1;
    this.state = TokenizerMode[rawText?.mode ?? "DATA"];
    this.lastStartTagName = rawText?.element ?? "";
    this.inForeignNode = isForeign;
    this.resume();
    return this.found;
  }

  protected override _createStartTagToken(): void {
    super._createStartTagToken();
    if (this.attributes.size > 0) this.attributes.clear();
  }

  protected override _createEndTagToken(): void {
    super._createEndTagToken();
    if (this.attributes.size > 0) this.attributes.clear();
  }

  protected override _leaveAttrName(): void {
    const name = this.intern(this.currentAttr.name);
    if (this.attributes.has(name)) return;
    const nameEnd = this.preprocessor.offset;
    VALUE.lastIndex = nameEnd;
    const [whole = "", double, single, bare = ""] = VALUE.exec(this.text) ?? [];
    const quote = double !== undefined ? '"' : single !== undefined ? "'" : "";
    const end = nameEnd + whole.length - quote.length;
    const start = end - (double ?? single ?? bare).length;
    this.attributes.set(name, { name, nameStart: nameEnd - name.length, start, end, quote });
  }

  protected override _emitCodePoint(): void {}

  protected override _emitChars(): void {}

  protected override _stateData(code: number): void {
    if (!this.skipTo(TAG_OPEN, code)) super._stateData(code);
  }

  protected override _stateRcdata(code: number): void {
    if (!this.skipTo(TAG_OPEN, code)) super._stateRcdata(code);
  }

  protected override _stateRawtext(code: number): void {
    if (!this.skipTo(TAG_OPEN, code)) super._stateRawtext(code);
  }

  protected override _stateScriptData(code: number): void {
    if (!this.skipTo(TAG_OPEN, code)) super._stateScriptData(code);
  }

  protected override _stateTagName(code: number): void {
    const { state } = this;
    const tag = this.currentToken as Parse5.TagToken;
    super._stateTagName(code);
    if (this.state !== state || code === EOF) return;
    if (tag.tagName.length > LONG_NAME) tag.tagName += this.restOfName(TAG_NAME_END);
  }

  protected override _stateAttributeName(code: number): void {
    const { state } = this;
    super._stateAttributeName(code);
    if (this.state !== state || this.currentAttr.name.length <= LONG_NAME) return;
    this.currentAttr.name += this.restOfName(ATTRIBUTE_NAME_END);
  }

  protected override _stateDoctype(code: number): void {
    if (!this.skipTo(TAG_CLOSE, code)) super._stateDoctype(code);
  }

  protected override _stateCommentEnd(code: number): void {
    this.forgetCommentText();
    super._stateCommentEnd(code);
  }

  protected override _stateComment(code: number): void {
    this.forgetCommentText();
    if (!this.skipTo(COMMENT_DASH, code)) super._stateComment(code);
  }

  protected override _stateBogusComment(code: number): void {
    if (!this.skipTo(TAG_CLOSE, code)) super._stateBogusComment(code);
  }

  protected override _stateAttributeValueDoubleQuoted(code: number): void {
    if (!this.skipTo(DOUBLE_QUOTE, code)) super._stateAttributeValueDoubleQuoted(code);
  }

  protected override _stateAttributeValueSingleQuoted(code: number): void {
    if (!this.skipTo(SINGLE_QUOTE, code)) super._stateAttributeValueSingleQuoted(code);
  }

  protected override _stateAttributeValueUnquoted(code: number): void {
    if (!this.skipTo(UNQUOTED_VALUE_END, code)) super._stateAttributeValueUnquoted(code);
  }

  private tokenOf(token: Parse5.Token): Token {
    const { text, from } = this;
    const end = Math.min(token.location!.endOffset, text.length);
    if (token.type === Parse5.TokenType.DOCTYPE) {
      return { kind: "doctype", start: from + text.slice(from, end).search(/<!doctype/i), end };
    }
    // parse5 counts back in characters, so it misses the "<" before an emoji or a CRLF.
    const start = text.lastIndexOf("<", token.location!.startOffset);
    if (!("tagName" in token)) return { kind: "comment", start, end };
    const name = this.intern(token.tagName);
    if (token.type === Parse5.TokenType.END_TAG) return { kind: "end", name, start, end };
    const attributes = this.attributes.size > 0 ? [...this.attributes.values()] : NO_ATTRIBUTES;
    const isSelfClosing = token.selfClosing;
    return { kind: "start", name, start, end, attributes, isForeign: false, isSelfClosing };
  }

  /** parse5 still adds each dash of a comment to its text. */
  private forgetCommentText(): void {
    (this.currentToken as Parse5.CommentToken).data = "";
  }

  /** Consumes a name from after the current character, and gives it as a browser reads it. */
  private restOfName(stop: RegExp): string {
    const { preprocessor, text } = this;
    const start = preprocessor.pos + 1;
    stop.lastIndex = start;
    const end = stop.test(text) ? stop.lastIndex - 1 : text.length;
    preprocessor.pos = end - 1;
    const rest = text.slice(start, end);
    if (!NEEDS_REPLACING.test(rest)) return rest;
    return rest.replace(/[A-Z]+/g, (letters) => letters.toLowerCase()).replaceAll("\0", "\ufffd");
  }

  /** Makes the next match of `stop` the next character. False if it is the current one. */
  private skipTo(stop: RegExp, code: number): boolean {
    if (code === EOF) return false;
    const { preprocessor, text } = this;
    stop.lastIndex = preprocessor.pos;
    const next = stop.test(text) ? stop.lastIndex - 1 : text.length;
    if (next === preprocessor.pos) return false;
    preprocessor.pos = next - 1;
    return true;
  }
}
