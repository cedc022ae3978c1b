import type { Span } from "@decant/core";
import { readValue } from "../../html/attribute-value";
import { EVENT_HANDLER } from "../../html/minify/languages";
import { unignoredTags } from "../../html/references";
import { attributeOf, type StartTag, type Token } from "../../html/tokens";
import { analyzeScript } from "../../script";
import { findMentions, mentionsInMarkup, mentionsInScript } from "./mentions";
import { scriptTypeOf } from "./roles";

const isInlineScript = (tag: StartTag): boolean =>
  tag.name === "script" && tag.content !== undefined && !attributeOf(tag, "src");

/** The text of each inline script of a type: "classic", "module", "importmap". */
export function inlineScripts(text: string, tokens: readonly Token[], type: string): Span[] {
  return unignoredTags(text, tokens)
    .filter((tag) => isInlineScript(tag) && scriptTypeOf(text, tag) === type)
    .map((tag) => tag.content!);
}

/** The code of each attribute such as `onclick`. */
export function eventHandlers(text: string, tokens: readonly Token[]): Span[] {
  return unignoredTags(text, tokens).flatMap(({ attributes }) =>
    attributes.filter(({ name }) => EVENT_HANDLER.test(name)),
  );
}

/** Parsing is spared for code that has no name of a file, even in its comments. */
const mentionsInCode = (code: string): string[] =>
  findMentions(code.replaceAll("\\/", "/")).length > 0
    ? mentionsInScript(code, analyzeScript(code))
    : [];

function mentionsInTag(text: string, tag: StartTag, bundled: ReadonlySet<Span>): string[] {
  const inAttributes = tag.attributes.flatMap((attribute) => {
    if (attribute.name === "srcdoc") return mentionsInMarkup(readValue(text, attribute));
    return attribute.name.startsWith("on") ? mentionsInCode(readValue(text, attribute)) : [];
  });
  if (tag.name !== "script" || !tag.content || bundled.has(tag.content)) return inAttributes;
  const content = text.slice(tag.content.start, tag.content.end);
  const type = scriptTypeOf(text, tag);
  if (type === "importmap") return inAttributes;
  const isCode = /^(?:classic|module)$|script$|babel$|jsx$/.test(type);
  return [...inAttributes, ...(isCode ? mentionsInCode(content) : mentionsInMarkup(content))];
}

/** The files that a page names with no tag for them: in scripts, handlers and conditional comments. */
export function mentionsInPage(
  text: string,
  tokens: readonly Token[],
  bundled: ReadonlySet<Span>,
): string[] {
  const inTags = unignoredTags(text, tokens).flatMap((tag) => mentionsInTag(text, tag, bundled));
  const inComments = tokens
    .filter(({ kind, start }) => kind === "comment" && text.startsWith("<!--[if", start))
    .flatMap(({ start, end }) => findMentions(text.slice(start, end)));
  return [...new Set([...inComments, ...inTags])];
}
