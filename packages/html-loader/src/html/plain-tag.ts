import type { Attribute, EndTag, StartTag } from "./token";

/** Each attribute is compared with those before it, so a tag with more than 32 is left to parse5. */
const PLAIN_TAG =
  /<\/?[a-z][a-z\d-]*(?:[\t\n\f\r ]+[a-z][a-z\d:-]*(?:="[^"]*")?){0,32}[\t\n\f\r ]*\/?>/y;

const SPACE = 0x20;
const SLASH = 0x2f;
const EQUALS = 0x3d;
const GREATER_THAN = 0x3e;

export const NO_ATTRIBUTES: readonly Attribute[] = [];

type Intern = (name: string) => string;

function endOfName(text: string, at: number): number {
  for (; ; at++) {
    const code = text.charCodeAt(at);
    if (code <= SPACE || code === SLASH || code === EQUALS || code === GREATER_THAN) return at;
  }
}

/** The attributes of a plain tag whose name ends at `at`. Nothing if it has one twice. */
function attributesFrom(text: string, at: number, intern: Intern): Attribute[] | undefined {
  const attributes: Attribute[] = [];
  for (;;) {
    while (text.charCodeAt(at) <= SPACE) at++;
    const nameStart = at;
    at = endOfName(text, at);
    // The copy has no room to spare, which adds up in a large page.
    if (at === nameStart) return attributes.slice();
    const name = intern(text.slice(nameStart, at));
    if (attributes.some((other) => other.name === name)) return undefined;
    const quote = text.charCodeAt(at) === EQUALS ? '"' : "";
    const start = quote ? at + '="'.length : at;
    const end = quote ? text.indexOf(quote, start) : at;
    attributes.push({ name, nameStart, start, end, quote });
    at = end + quote.length;
  }
}

/**
 * Reads the tag whose "<" is at `start`, if it is like most: names in lower case, values in double
 * quotes, and no attribute twice. That takes a fraction of the time that parse5 needs.
 */
export function plainTagAt(
  text: string,
  start: number,
  intern: Intern,
): StartTag | EndTag | undefined {
  PLAIN_TAG.lastIndex = start;
  if (!PLAIN_TAG.test(text)) return undefined;
  const end = PLAIN_TAG.lastIndex;
  const isEndTag = text.charCodeAt(start + 1) === SLASH;
  const nameStart = start + (isEndTag ? 2 : 1);
  const nameEnd = endOfName(text, nameStart);
  const name = intern(text.slice(nameStart, nameEnd));
  if (isEndTag) return { kind: "end", name, start, end };
  const attributes = nameEnd === end - 1 ? NO_ATTRIBUTES : attributesFrom(text, nameEnd, intern);
  if (!attributes) return undefined;
  const isSelfClosing = text.charCodeAt(end - 2) === SLASH;
  return { kind: "start", name, start, end, attributes, isForeign: false, isSelfClosing };
}
