import { Tokenizer, type TokenHandler } from "parse5";

const VALUE = /[\t\n\f\r ]*=[\t\n\f\r ]*(?:"([^"]*)"?|'([^']*)'?|([^\t\n\f\r >]*))/y;
const UNQUOTED_VALUE_END = /[\t\n\f\r >]/g;
const COMMENT_DASH = /-/g;
const DOUBLE_QUOTE = /"/g;
const SINGLE_QUOTE = /'/g;
const TAG_OPEN = /</g;
const TAG_CLOSE = />/g;
const EOF = -1;

export interface Attribute {
  /** In lower case. */
  name: string;
  /** Where the name starts. */
  nameStart: number;
  /** The value as written, inside its quotes. With no value, the empty span after the name. */
  start: number;
  end: number;
  quote: '"' | "'" | "";
}

/**
 * parse5's tokenizer, made to report offsets and not to copy text. It builds each text, comment and
 * value one character at a time, which costs 30 bytes a character; here it jumps to their ends.
 * https://html.spec.whatwg.org/multipage/parsing.html#tokenization
 */
export class OffsetTokenizer extends Tokenizer {
  /** Of the latest tag. As in a browser, the first of two with one name counts. */
  attributes = new Map<string, Attribute>();

  constructor(
    private readonly text: string,
    handler: TokenHandler,
  ) {
    super({ sourceCodeLocationInfo: true }, handler);
    this.preprocessor.bufferWaterline = Infinity;
  }

  protected override _createStartTagToken(): void {
    super._createStartTagToken();
    this.attributes = new Map();
  }

  protected override _createEndTagToken(): void {
    super._createEndTagToken();
    this.attributes = new Map();
  }

  protected override _leaveAttrName(): void {
    const { name } = this.currentAttr;
    if (this.attributes.has(name)) return;
    const nameEnd = (VALUE.lastIndex = this.preprocessor.offset);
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

  protected override _stateComment(code: number): void {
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
