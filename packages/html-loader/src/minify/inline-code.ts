import { fillHoles, forEachCssSpace, lazy, type Span, wordNotIn } from "@decant/core";
import { findTemplateSyntax } from "../html/template-syntax";
import type { Attribute, StartTag } from "../html/tokens";
import { holdsTemplateCode } from "../policy/template-code";
import { type Editor, overlapping } from "./editor";
import { scriptKindOf } from "../html/languages";

const scripts = lazy<typeof import("./script")>(() => require("./script"));

/** A longer one is a library that a tool has pasted in, and would be minified anew for each page. */
const LONGEST = 2 ** 17;
/** XHTML's markers, and Thymeleaf's expressions. Both stand in comments. */
const NEEDS_ITS_COMMENTS = /<!\[CDATA\[|\/\*\[/;
/** Text that stays one token with any URL in its place. */
const PLAIN_URL = /^[\w./%~@+:?=&-]+$/;

/** The expressions that a template engine would see, less JavaScript's own `${}`. */
function templateSyntaxOf(code: string): string {
  const expressions = findTemplateSyntax(code).map(({ start, end }) => code.slice(start, end));
  return expressions.filter((expression) => !expression.startsWith("${")).join();
}

/** https://html.spec.whatwg.org/multipage/scripting.html#restrictions-for-contents-of-script-elements */
const couldMoveEndTag = (code: string): boolean =>
  /<\/script/i.test(code) || (code.includes("<!--") && /<script/i.test(code));

export function minifyInlineScript(editor: Editor, tag: StartTag, scanned: string): void {
  const { start, end } = tag.content!;
  const code = editor.text.slice(start, end);
  if (code.length > LONGEST || code !== scanned.slice(start, end) || NEEDS_ITS_COMMENTS.test(code))
    return;
  const holes = overlapping(editor.holes, start, end).map((hole) => ({
    start: hole.start - start,
    end: hole.end - start,
  }));
  if (!holes.every((hole) => PLAIN_URL.test(code.slice(hole.start, hole.end)))) return;

  // Each hole travels as a word, so that the text around it can be found again.
  const word = wordNotIn(code);
  const marked = fillHoles(code, holes, () => word);
  const goal = scriptKindOf(scanned, tag) === "module" ? "module" : "classic";
  const minified = scripts.minifyScript(marked, { goal, isInline: true });
  if (couldMoveEndTag(minified) || templateSyntaxOf(minified) !== templateSyntaxOf(marked)) return;
  const pieces = minified.split(word);
  if (pieces.length !== holes.length + 1) return;
  pieces.forEach((piece, index) => {
    const from = holes[index - 1]?.end ?? 0;
    const to = holes[index]?.start ?? code.length;
    editor.overwrite(start + from, start + to, piece);
  });
}

export function minifyHandler(editor: Editor, { start, end, quote }: Attribute): void {
  const code = editor.text.slice(start, end);
  // `&` may start a character reference, and a bracket or `@` the binding of a framework.
  if (!quote || /&|^\s*[{[@]/.test(code)) return;
  const minified = scripts.minifyScript(code, { goal: "handler", isInline: true });
  // An escape may have become the character that it stands for.
  if (!/\{\{|&/.test(minified) && !minified.includes(quote)) editor.replace(start, end, minified);
}

export function minifyInlineCss(editor: Editor, span: Span, isAttribute: boolean): void {
  const css = editor.text.slice(span.start, span.end);
  // A character reference may stand for a quote, and ends in a semicolon that is none of CSS's.
  if (isAttribute ? /&[#\w]+;/.test(css) : NEEDS_ITS_COMMENTS.test(css)) return;
  // The text that a template engine puts in may need the semicolon or the space beside it.
  const fixed = editor.fixedIn(span.start, span.end);
  if (fixed.some(({ start }) => /[{<$[]/.test(editor.text[start]!)) || holdsTemplateCode(css))
    return;
  forEachCssSpace(
    css,
    (start, end, text) => editor.replace(span.start + start, span.start + end, text),
    isAttribute,
  );
}
