import type { Span } from "@decant/core";
import { findTemplateSyntax, isStatement } from "../html/template-syntax";
import { holdsTemplateCode } from "../policy/template-code";
import { type Attribute, type StartTag, valueOf } from "../html/tokens";
import type { Editor } from "./editor";
import { minifyHandler, minifyInlineCss } from "./inline-code";
import { EVENT_HANDLER, hasDefaultType } from "../html/languages";
import type { Steps } from "./steps";

export interface TagContext {
  editor: Editor;
  scanned: string;
  steps: Steps;
  /** A page's selectors and scripts may depend on any attribute as it is written. */
  isPage: boolean;
  /** Whether its text holds a template's code. */
  hasCode: boolean;
}

const ONLY_SPACE = /^[\t\n\f\r ]+$/;
const SPACE = /[\t\n\f\r ]+/g;
const PLAIN_NAME = /^[^"'<=]+$/;
const SRCSET_SPACE =
  /[\t\n\f\r ]+(?:(?:1x[\t\n\f\r ]*)?,[\t\n\f\r ]+|1x[\t\n\f\r ]*$)?|,[\t\n\f\r ]+/g;
const VIEWPORT_SPACE = /(?<=[,=])\s+|(?<=\d)\.0+(?![\d.])/g;
const HAS_URL = /^(?:(?:a|area|link|base) href|(?:img|script|input) src|form action)$/;

const endOf = ({ end, quote }: Attribute): number => end + quote.length;

/** Whether a tag is attributes with white space between them: no stray slash or quote, no repeat. */
export function hasPlainAttributes(text: string, tag: StartTag): boolean {
  let position = tag.start + 1 + tag.name.length;
  for (const attribute of tag.attributes) {
    const { name, nameStart, start, end, quote } = attribute;
    if (!ONLY_SPACE.test(text.slice(position, nameStart)) || !PLAIN_NAME.test(name)) return false;
    const isOdd =
      start === end ? start > nameStart + name.length : /["'`=<]/.test(text.slice(start, end));
    if (!quote && isOdd) return false;
    position = endOf(attribute);
  }
  return /^[\t\n\f\r ]*\/?>$/.test(text.slice(position, tag.end));
}

/** Whether template syntax stands elsewhere than in values, so that the attributes may be others. */
function hasTemplatedAttributes(editor: Editor, tag: StartTag): boolean {
  const spans = editor.fixedIn(tag.start, tag.end);
  let next = 0;
  return spans.some(({ start, end }) => {
    while (next < tag.attributes.length && tag.attributes[next]!.end < end) next++;
    return !(start >= (tag.attributes[next]?.start ?? Infinity));
  });
}

/**
 * Whether an engine may put text into a script. That text may need the quotes that stand around it,
 * as JSON does. In a page, `{{ a }}` is more likely to be for a framework that the script starts.
 */
export function mayBeFilledIn(
  { editor, isPage, hasCode }: TagContext,
  { start, end }: Span,
): boolean {
  const code = editor.text.slice(start, end);
  const syntax = findTemplateSyntax(code);
  if (isPage) return syntax.some((span) => isStatement(code, span));
  return (
    syntax.some((span) => code[span.start] !== "$") || (hasCode && /[@$][{!]?[a-z]/i.test(code))
  );
}

function isRemoved({ scanned, steps, isPage }: TagContext, tag: StartTag, name: string): boolean {
  if (name !== "type" || isPage || tag.isForeign) return false;
  const isAsked =
    tag.name === "script"
      ? steps.removeScriptTypeAttributes
      : (tag.name === "style" || tag.name === "link") && steps.removeStyleLinkTypeAttributes;
  return isAsked && hasDefaultType(scanned, tag);
}

/** Takes the spare white space out of the values that html-loader's minifier takes it out of. */
function tidyValue({ editor, scanned }: TagContext, tag: StartTag, attribute: Attribute): void {
  const { name, start, end } = attribute;
  const isOuter = ({ 0: space, index }: RegExpExecArray): boolean =>
    index === 0 || index + space.length === end - start;
  if (name === "class") {
    editor.replaceAll(attribute, SPACE, (match) => (isOuter(match) ? "" : " "));
  } else if (name === "srcset" && !/\s{99}/.test(scanned.slice(start, end))) {
    editor.replaceAll(attribute, SRCSET_SPACE, (match) => {
      if (isOuter(match)) return "";
      return match[0].includes(",") ? ", " : " ";
    });
  } else if (name === "content" && valueOf(scanned, tag, "name") === "viewport") {
    editor.replaceAll(attribute, VIEWPORT_SPACE, () => "");
  } else if (HAS_URL.test(`${tag.name} ${name}`)) {
    editor.replaceAll(attribute, SPACE, (match) => (isOuter(match) ? "" : match[0]));
  }
}

function minifyValue(context: TagContext, tag: StartTag, attribute: Attribute): void {
  const { editor, steps, isPage } = context;
  const { name } = attribute;
  if (name === "style") {
    if (steps.minifyCSS && !isPage && attribute.quote) minifyInlineCss(editor, attribute, true);
  } else if (name.startsWith("on")) {
    if (steps.minifyJS && EVENT_HANDLER.test(name) && !mayBeFilledIn(context, attribute))
      minifyHandler(editor, attribute);
  } else if (steps.tidyTags && !isPage) {
    tidyValue(context, tag, attribute);
  }
}

/** Double quotes throughout compress best. Template syntax may stand for text that has some. */
function quoteFor(text: string, { start, end, quote }: Attribute): string {
  return quote === '"' || /["{<]/.test(text.slice(start, end)) ? quote : '"';
}

export function minifyStartTag(context: TagContext, tag: StartTag): void {
  const { editor, scanned, steps } = context;
  let position = tag.start + 1 + tag.name.length;
  if (position + 1 === tag.end || hasTemplatedAttributes(editor, tag)) return;
  if (holdsTemplateCode(scanned.slice(tag.start, tag.end))) return;
  if (!steps.tidyTags || !hasPlainAttributes(scanned, tag)) {
    for (const attribute of tag.attributes) minifyValue(context, tag, attribute);
    return;
  }
  let endsUnquoted = false;
  for (const attribute of tag.attributes) {
    const { name, nameStart, start, end } = attribute;
    const nameEnd = nameStart + name.length;
    const isKept = !isRemoved(context, tag, name);
    editor.replace(position, isKept ? nameStart : endOf(attribute), isKept ? " " : "");
    position = endOf(attribute);
    if (!isKept) continue;
    endsUnquoted = false;
    if (start === nameEnd) continue;
    const quote = quoteFor(editor.text, attribute);
    editor.replace(nameEnd, start, `=${quote}`);
    minifyValue(context, tag, attribute);
    editor.replace(end, position, quote);
    endsUnquoted = quote === "";
  }
  const isSelfClosing = position < tag.end - 1 && scanned[tag.end - 2] === "/";
  // The slash of `<a b=c />` would become part of the value.
  editor.replace(
    position,
    tag.end - (isSelfClosing ? 2 : 1),
    isSelfClosing && endsUnquoted ? " " : "",
  );
}
