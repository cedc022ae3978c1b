import type { Span } from "@decant/core";
import { readValue } from "../../html/attribute-value";
import { EVENT_HANDLER, type ScriptKind, scriptKindOf } from "../../html/languages";
import { unignoredTags } from "../../html/references";
import { attributeOf, keywordOf, type StartTag, type Token } from "../../html/tokens";
import { analyzeScript } from "../../script";
import { findMentions, mentionsInMarkup, mentionsInScript } from "./mentions";

const isInlineScript = (tag: StartTag): boolean =>
  tag.name === "script" && tag.content !== undefined && !attributeOf(tag, "src");

/** The text of each inline script of a kind. */
export function inlineScripts(text: string, tokens: readonly Token[], kind: ScriptKind): Span[] {
  return unignoredTags(text, tokens)
    .filter((tag) => isInlineScript(tag) && scriptKindOf(text, tag) === kind)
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
  const kind = scriptKindOf(text, tag);
  if (kind === "importmap") return inAttributes;
  // A compiler in the page may run a data block, as Babel does one of the type "text/babel".
  const isCode =
    kind !== "data" || /(?:script|babel|jsx)$/.test(keywordOf(text, tag, "type") ?? "");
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
