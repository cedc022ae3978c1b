import type { Span } from "@decant/core";
import { findTemplateSyntax } from "../html/template-syntax";
import { type StartTag, type Token, tokenize } from "../html/tokens";
import { isSpareComment } from "../policy/markup-comments";
import { Editor, mergeSpans, overlapping, type TextWithHoles } from "./editor";
import { minifyInlineCss, minifyInlineScript } from "./inline-code";
import { hasCspHashes, holdsCode } from "../html/languages";
import { findPreformatted } from "../policy/preformatted";
import { findMarkupAsData } from "../policy/markup-as-data";
import { findTemplateCode } from "../policy/template-code";
import { mayBeFilledIn, minifyStartTag, type TagContext } from "./start-tag";
import type { Steps } from "./steps";
import { TextMinifier } from "./text";

/** `scanned` is the text with its interpolated code masked, so that it has the same offsets. */
export interface Markup<Hole extends Span> extends TextWithHoles<Hole> {
  scanned: string;
  /** Those of `scanned`, if the caller has them. */
  tokens?: readonly Token[];
}

export interface Surroundings {
  /** From `Policy.preformatted`. */
  preformatted: readonly string[];
  /** A whole page keeps more than a string does, since its scripts may read any of it. */
  isPage: boolean;
  /** Whether a policy that is not in the page knows its inline code by hash. */
  keepsCode?: boolean;
  /** The text will be minified once more, so its `htmlmin:ignore` comments have to stay. */
  isFirstPass?: boolean;
}

const IGNORE_MARK = "<!-- htmlmin:ignore -->";

/** What `htmlmin:ignore` comments enclose. */
export function findIgnored(text: string, withMarks = false): Span[] {
  const margin = withMarks ? IGNORE_MARK.length : 0;
  const parts = text.split(IGNORE_MARK);
  const ignored: Span[] = [];
  let start = 0;
  parts.forEach((part, index) => {
    const end = start + part.length;
    if (index % 2 === 1 && index < parts.length - 1)
      ignored.push({ start: start - margin, end: end + margin });
    start = end + IGNORE_MARK.length;
  });
  return ignored;
}

function minifyContent(context: TagContext, tag: StartTag): void {
  const { editor, scanned, steps } = context;
  // Inside a template's expression, or between `htmlmin:ignore` comments, it is only text.
  const isFixed = editor.fixedIn(tag.end - 1, tag.end).length > 0;
  if (isFixed || !holdsCode(scanned, tag)) return;
  if (tag.name === "style" && steps.minifyCSS) minifyInlineCss(editor, tag.content!, false);
  if (tag.name === "script" && steps.minifyJS && !mayBeFilledIn(context, tag.content!))
    minifyInlineScript(editor, tag, scanned);
}

function minifyToken(context: TagContext, token: Token): void {
  const { editor, steps } = context;
  if (token.kind === "start") {
    minifyStartTag(context, token);
    if (token.content) minifyContent(context, token);
  } else if (token.kind === "end" && steps.tidyTags) {
    const nameEnd = token.start + 2 + token.name.length;
    const rest = editor.text.slice(nameEnd, token.end - 1);
    if (/^[\t\n\f\r ]+$/.test(rest)) editor.replace(nameEnd, token.end - 1, "");
  } else if (token.kind === "doctype" && steps.tidyTags) {
    editor.replaceAll(token, /(?<=")\s+(?=")/g, () => " ");
  }
}

/**
 * Minifies by editing the text between and inside the page's own tokens. No tag is added, moved or
 * taken out, so the tree stays the same however its tags are nested.
 */
export function takeDefaultSteps<Hole extends Span>(
  { text, scanned, holes, tokens: known }: Markup<Hole>,
  wanted: Steps,
  { preformatted, isPage, keepsCode, isFirstPass }: Surroundings,
): TextWithHoles<Hole> {
  const steps =
    keepsCode || hasCspHashes(text) ? { ...wanted, minifyCSS: false, minifyJS: false } : wanted;
  // In a page, `<noscript>` is text that scripts can read.
  const tokens = known && !/<noscript/i.test(scanned) ? known : tokenize(scanned, isPage);
  const syntax = findTemplateSyntax(text);
  const editor = new Editor(text, holes, [...findIgnored(text, isFirstPass), ...syntax]);
  const asData = isPage ? mergeSpans(findMarkupAsData(scanned, tokens)) : [];
  const shown = steps.collapseWhitespace
    ? [...asData, ...findPreformatted(scanned, tokens, preformatted)]
    : [{ start: 0, end: text.length }];
  const code = findTemplateCode(text, tokens, syntax, mergeSpans([...shown, ...syntax]));
  const context: TagContext = { editor, scanned, steps, isPage, hasCode: code.length > 0 };
  const texts = new TextMinifier(editor, mergeSpans([...shown, ...code]), code, isPage);

  const isSpare = (token: Token): boolean =>
    token.kind === "comment" &&
    steps.removeComments &&
    isSpareComment(scanned, token, isPage) &&
    overlapping(asData, token.start, token.end).length === 0 &&
    editor
      .fixedIn(token.start, token.end)
      .every(({ start, end }) => start > token.start && end < token.end);

  let position = 0;
  tokens.forEach((token, index) => {
    const nextStart = tokens[index + 1]?.start ?? text.length;
    texts.collapse(position, token.start);
    if (isSpare(token) && texts.canJoin(position, token, nextStart)) {
      editor.overwrite(token.start, token.end, "");
    } else {
      minifyToken(context, token);
      texts.pass(token);
    }
    const isRawText = token.kind === "start" && token.name !== "title" && token.content;
    position = isRawText ? token.content!.end : token.end;
  });
  texts.collapse(position, text.length);
  return editor.finish();
}
