import type { Span } from "@decant/core";
import { isVoidElement } from "../scan/foreign-content";
import { findTemplateSyntax } from "../scan/template-syntax";
import type { StartTag, Token } from "../scan/tokens";

/** Text that means the same in any quotes or none, in HTML and in CSS. */
const NEEDS_NO_QUOTES = /^[\w./%~@+:?-]*$/;
const PLAIN_NAME = /^[^\s"'<>/=]+$/;

/** Line breaks matter to Markdown and diagram scripts, which do not keep their text in these. */
const PROSE = /^(?:p|h[1-6]|li|d[dt]|t[dh]|figcaption|button|label)$/;
const WITHIN_PROSE = /^(?:a|abbr|b|br|em|i|img|small|span|strong|su[bp])$/;

export const attributeArea = (tag: StartTag): Span => ({
  start: tag.attributes[0]!.nameStart,
  end: tag.end - 1,
});

/** Whether the minifier's parser would read a tag's attributes as a browser does. */
function hasPlainAttributes(text: string, tag: StartTag): boolean {
  let position = tag.start + 1 + tag.name.length;
  for (const { name, nameStart, start, end, quote } of tag.attributes) {
    if (!/^\s+$/.test(text.slice(position, nameStart)) || !PLAIN_NAME.test(name)) return false;
    const isOdd =
      start === end ? start > nameStart + name.length : /["'`=<]/.test(text.slice(start, end));
    if (!quote && isOdd) return false;
    position = end + quote.length;
  }
  return /^\s*\/?>$/.test(text.slice(position, tag.end));
}

/** In order, with those that overlap made one. */
function merge(spans: Span[]): Span[] {
  const merged: Span[] = [];
  for (const { start, end } of spans.sort((a, b) => a.start - b.start)) {
    const last = merged.at(-1);
    if (last && start <= last.end) last.end = Math.max(last.end, end);
    else if (end > start) merged.push({ start, end });
  }
  return merged;
}

/**
 * The stretches of a page that the minifier must not see, because it would change or reject them:
 * `given` ones, template expressions, a "<" in text, odd attributes and end tags that close nothing.
 */
export function findShields(
  text: string,
  tokens: readonly Token[],
  given: readonly Span[],
  keepsLines: boolean,
): Span[] {
  const inner = merge([...given, ...findTemplateSyntax(text)]);
  const shields = [...inner];
  let next = 0;
  /** Whether `area` holds a shield that depends on the quotes around it. Areas come in order. */
  const holdsDelicate = (area: Span): boolean => {
    while (next < inner.length && inner[next]!.end <= area.start) next++;
    for (let index = next; index < inner.length && inner[index]!.start < area.end; index++) {
      if (!NEEDS_NO_QUOTES.test(text.slice(inner[index]!.start, inner[index]!.end))) return true;
    }
    return false;
  };
  let isProse = false;
  const shieldText = (start: number, end: number): void => {
    const between = text.slice(start, end);
    const hasLines = keepsLines && !isProse && /[\n\r]/.test(between.trim());
    if (hasLines || between.includes("<![CDATA[")) {
      shields.push({ start, end });
    } else if (between.includes("<")) {
      shields.push({
        start: start + between.indexOf("<"),
        end: start + between.lastIndexOf("<") + 1,
      });
    }
  };

  const openCounts = new Map<string, number>();
  let position = 0;
  for (const token of tokens) {
    shieldText(position, token.start);
    position = token.end;
    if ("name" in token && !WITHIN_PROSE.test(token.name)) {
      isProse = token.kind === "start" && PROSE.test(token.name);
    }
    if (token.kind === "start") {
      const { name, attributes, content } = token;
      if (!isVoidElement(name)) openCounts.set(name, (openCounts.get(name) ?? 0) + 1);
      if (attributes.length > 0 && (holdsDelicate(token) || !hasPlainAttributes(text, token))) {
        shields.push(attributeArea(token));
      }
      if (!content) continue;
      const isCode = (name === "script" || name === "style") && !token.isForeign;
      if (isCode ? holdsDelicate(content) : name !== "title") shields.push(content);
      if (name !== "title") position = content.end;
    } else if (token.kind === "end") {
      const open = openCounts.get(token.name) ?? 0;
      if (open === 0) shields.push(token);
      else openCounts.set(token.name, open - 1);
    } else if (token.kind === "comment" && !text.startsWith("<!--", token.start)) {
      shields.push(token);
    }
  }
  shieldText(position, text.length);
  return merge(shields);
}
