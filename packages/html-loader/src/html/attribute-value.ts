import { lazy, type Span } from "@decant/core";

const entities = lazy<typeof import("entities/decode")>(() => require("entities/decode"));

/** An attribute's value with character references undone, and the way back into the page. */
export interface DecodedValue {
  value: string;
  /** The offset in the page for an offset in `value`. */
  offsetOf(index: number): number;
}

/** Before "=", a name with no semicolon is part of a query string and no reference. */
const REFERENCE = /&(?:#\d+;?|#x[\da-f]+;?|[a-z\d]+(?:;|(?![a-z\d=])))/gi;

export function readValue(text: string, { start, end }: Span): string {
  const written = text.slice(start, end);
  return written.includes("&") ? entities.decodeHTMLAttribute(written) : written;
}

/** https://html.spec.whatwg.org/multipage/parsing.html#character-reference-state */
export function decodeValue(text: string, { start, end }: Span): DecodedValue {
  const written = text.slice(start, end);
  if (!written.includes("&")) return { value: written, offsetOf: (index) => start + index };

  const offsets = new Uint32Array(written.length + 1);
  let length = 0;
  let position = 0;
  const mapUpTo = (limit: number): void => {
    while (position < limit) offsets[length++] = position++;
  };
  const value = written.replace(REFERENCE, (reference, index: number) => {
    const decoded = entities.decodeHTMLAttribute(reference);
    if (decoded === reference) return reference;
    mapUpTo(index);
    offsets.fill(index, length, length + decoded.length);
    length += decoded.length;
    position = index + reference.length;
    return decoded;
  });
  mapUpTo(written.length + 1);
  return { value, offsetOf: (index) => start + offsets[index]! };
}
