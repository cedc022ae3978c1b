import { lazy, type Span } from "@decant/core";
import { readValue } from "./attribute-value";
import { ForeignContent } from "./foreign-content";
import type { Attribute, EndTag, StartTag, Token } from "./token";
import type { OffsetTokenizer, RawText } from "./tokenizer";

export type { Attribute, EndTag, StartTag, Token };

const standard = lazy<typeof import("./tokenizer")>(() => require("./tokenizer"));

/** In a smaller page, sharing names costs more time than the memory is worth. */
const SHORTEST_INTERNED = 2 ** 18;
const MOST_NAMES = 10_000;

/** https://html.spec.whatwg.org/multipage/parsing.html#parsing-html-fragments */
const TEXT_MODES = new Map<string, RawText["mode"]>([
  ["title", "RCDATA"],
  ["textarea", "RCDATA"],
  ["style", "RAWTEXT"],
  ["xmp", "RAWTEXT"],
  ["iframe", "RAWTEXT"],
  ["noembed", "RAWTEXT"],
  ["noframes", "RAWTEXT"],
  ["noscript", "RAWTEXT"],
  ["script", "SCRIPT_DATA"],
  ["plaintext", "PLAINTEXT"],
]);

const OPENS_FOREIGN_CONTENT = /<(?:svg|math)/i;

const asItIs = (name: string): string => name;

/** Gives the one copy of a name that all tokens share. A page has few names, each many times. */
function nameInterner(): (name: string) => string {
  const names = new Map<string, string>();
  return (name) => {
    const known = names.get(name);
    if (known === undefined && names.size < MOST_NAMES) names.set(name, name);
    return known ?? name;
  };
}

/** The tags and comments of a page, as a browser reads them, each where it stands in `text`. */
export function tokenize(text: string, scriptingEnabled = false): Token[] {
  const tokens: Token[] = [];
  const foreign = OPENS_FOREIGN_CONTENT.test(text) ? new ForeignContent(text) : undefined;
  const intern = text.length < SHORTEST_INTERNED ? asItIs : nameInterner();
  let tokenizer: OffsetTokenizer | undefined;
  let rawText: RawText | undefined;
  let openContent: Span | undefined;

  for (let at = text.indexOf("<"); at >= 0;) {
    tokenizer ??= new standard.OffsetTokenizer(text, intern);
    const token = tokenizer.nextToken(at, rawText, foreign?.isInside ?? false);
    if (!token) break;
    tokens.push(token);
    at = text.indexOf("<", token.end);
    if (openContent) openContent.end = token.start;
    openContent = undefined;
    rawText = undefined;
    if (token.kind === "end") foreign?.end(token.name);
    if (token.kind !== "start") continue;

    token.isForeign = foreign?.start(token) ?? false;
    if (token.name === "image" && !token.isForeign) token.name = "img";
    const { name, isForeign, isSelfClosing } = token;
    const isMarkup = isForeign || (name === "noscript" && !scriptingEnabled);
    const mode = isMarkup ? undefined : TEXT_MODES.get(name);
    if (mode) rawText = { mode, element: name };
    if (mode || ((name === "style" || name === "script") && !isSelfClosing)) {
      token.content = { start: token.end, end: text.length };
      openContent = token.content;
    }
  }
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
