import type { Span } from "@decant/core";
import { mask } from "./mask";
import { findTemplateSyntax } from "./template-syntax";

/** A value that is one URL. https://url.spec.whatwg.org/#concept-basic-url-parser trims it. */
export function urlInSrc(value: string, start = 0, end = value.length): Span[] {
  const isSpace = (index: number): boolean => value[index]! <= " " || value[index] === "\u00a0";
  while (start < end && isSpace(start)) start++;
  while (end > start && isSpace(end - 1)) end--;
  return start < end ? [{ start, end }] : [];
}

/**
 * A URL runs up to white space, so it may hold commas; its descriptors run up to a comma.
 * https://html.spec.whatwg.org/multipage/images.html#parsing-a-srcset-attribute
 */
export function urlsInSrcset(written: string): Span[] {
  const value = mask(written, findTemplateSyntax(written));
  const urls: Span[] = [];
  const url = /[^\t\n\f\r ,][^\t\n\f\r ]*/g;
  for (let match = url.exec(value); match; match = url.exec(value)) {
    let end = url.lastIndex;
    while (value[end - 1] === ",") end--;
    urls.push({ start: match.index, end });
    if (end < url.lastIndex) continue;
    for (let inBrackets = false; end < value.length && (inBrackets || value[end] !== ","); end++) {
      if (value[end] === "(" || value[end] === ")") inBrackets = value[end] === "(";
    }
    url.lastIndex = end;
  }
  return urls;
}

/** The icon of `<meta name="msapplication-task" content="name=…;icon-uri=…">`. */
export function urlInTask(value: string): Span[] {
  const match = /(?:^|;)\s*icon-uri\s*=([^;]*)/di.exec(value);
  return match ? urlInSrc(value, ...match.indices![1]!) : [];
}

/** https://html.spec.whatwg.org/multipage/semantics.html#shared-declarative-refresh-steps */
export function urlInRefresh(value: string): Span[] {
  const match = /^\s*[\d.]+\s*[;,]\s*(?:url\s*=\s*)?["']?([^"']*)/di.exec(value);
  return match ? urlInSrc(value, ...match.indices![1]!) : [];
}

/** The URL of a value such as `url(shapes.svg#a)`. */
export function urlInFunction(value: string): Span[] {
  const match = /^\s*url\(\s*["']?([^"')#][^"')]*)/di.exec(value);
  return match ? urlInSrc(value, ...match.indices![1]!) : [];
}
