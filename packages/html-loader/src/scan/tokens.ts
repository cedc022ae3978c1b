import type { Span } from "@decant/core";
import { type Token as Parse5, TokenizerMode } from "parse5";
import { readValue } from "./attribute-value";
import { ForeignContent } from "./foreign-content";
import { type Attribute, OffsetTokenizer } from "./tokenizer";

export type { Attribute };

export interface StartTag extends Span {
  kind: "start";
  /** In lower case. */
  name: string;
  attributes: Attribute[];
  /** In SVG or MathML. */
  isForeign: boolean;
  /** The text of a `<script>`, a `<style>` or another element that holds no tags. */
  content?: Span;
}

export interface EndTag extends Span {
  kind: "end";
  name: string;
}

/** What lies between two tokens is text. */
export type Token = StartTag | EndTag | (Span & { kind: "comment" | "doctype" });

/** https://html.spec.whatwg.org/multipage/parsing.html#parsing-html-fragments */
const TEXT_MODES = new Map<string, OffsetTokenizer["state"]>([
  ["title", TokenizerMode.RCDATA],
  ["textarea", TokenizerMode.RCDATA],
  ["style", TokenizerMode.RAWTEXT],
  ["xmp", TokenizerMode.RAWTEXT],
  ["iframe", TokenizerMode.RAWTEXT],
  ["noembed", TokenizerMode.RAWTEXT],
  ["noframes", TokenizerMode.RAWTEXT],
  ["noscript", TokenizerMode.RAWTEXT],
  ["script", TokenizerMode.SCRIPT_DATA],
  ["plaintext", TokenizerMode.PLAINTEXT],
]);

/** The tags and comments of a page, as a browser reads them, each where it stands in `text`. */
export function tokenize(text: string, scriptingEnabled = false): Token[] {
  const tokens: Token[] = [];
  const foreign = new ForeignContent();
  let openContent: Span | undefined;

  const add = (token: Token): void => {
    if (openContent) openContent.end = token.start;
    openContent = undefined;
    tokens.push(token);
    tokenizer.inForeignNode = foreign.isInside;
  };
  const spanOf = ({ location }: Parse5.Token): Span => ({
    // parse5 counts back in characters, so it misses the "<" before an emoji or a CRLF.
    start: text.lastIndexOf("<", location!.startOffset),
    end: Math.min(location!.endOffset, text.length),
  });
  const ignore = (): void => {};

  const tokenizer: OffsetTokenizer = new OffsetTokenizer(text, {
    onStartTag(token) {
      const attributes = [...tokenizer.attributes.values()];
      const written = token.tagName;
      if (foreign.isInside) {
        token.attrs = attributes.map((at) => ({ name: at.name, value: readValue(text, at) }));
      }
      const isForeign = foreign.start(token);
      const name = written === "image" && !isForeign ? "img" : written;
      const { start, end } = spanOf(token);
      const tag: StartTag = { kind: "start", name, start, end, attributes, isForeign };
      add(tag);
      const isMarkup = isForeign || (name === "noscript" && !scriptingEnabled);
      const mode = isMarkup ? undefined : TEXT_MODES.get(name);
      if (mode !== undefined) tokenizer.state = mode;
      if (mode !== undefined || ((name === "style" || name === "script") && !token.selfClosing)) {
        openContent = tag.content = { start: end, end: text.length };
      }
    },
    onEndTag(token) {
      foreign.end(token.tagName);
      add({ kind: "end", name: token.tagName, ...spanOf(token) });
    },
    onComment: (token) => add({ kind: "comment", ...spanOf(token) }),
    onDoctype(token) {
      const { end } = spanOf(token);
      const from = tokens.at(-1)?.end ?? 0;
      add({ kind: "doctype", start: from + text.slice(from, end).search(/<!doctype/i), end });
    },
    onCharacter: ignore,
    onNullCharacter: ignore,
    onWhitespaceCharacter: ignore,
    onEof: ignore,
    onParseError: null,
  });
  tokenizer.write(text, true);
  return tokens;
}

export function attributeOf(tag: StartTag, name: string): Attribute | undefined {
  return tag.attributes.find((attribute) => attribute.name === name);
}

/** The value of a tag's attribute, as the DOM gives it. */
export function valueOf(text: string, tag: StartTag, name: string): string | undefined {
  const attribute = attributeOf(tag, name);
  return attribute && readValue(text, attribute);
}

/** The same for a value that is a keyword, in which case and outer spaces do not count. */
export function keywordOf(text: string, tag: StartTag, name: string): string | undefined {
  return valueOf(text, tag, name)?.trim().toLowerCase();
}
