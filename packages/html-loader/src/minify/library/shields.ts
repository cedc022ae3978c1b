// html-minifier-terser has a parser of its own, which misreads much that a browser accepts. A
// "shield" is a stretch of the page that it gets to see as one plain word, which is put back after.
import type { Span } from "@decant/core";
import { isVoidElement } from "../../html/foreign-content";
import { findTemplateSyntax } from "../../html/template-syntax";
import type { StartTag, Token } from "../../html/tokens";
import { holdsTemplateCode } from "../../policy/template-code";
import { mergeSpans, overlapping } from "../editor";
import { hasPlainAttributes } from "../start-tag";

/** Text that means the same in any quotes or none, in HTML and in CSS. */
const NEEDS_NO_QUOTES = /^[\w./%~@+:?-]*$/;

export const attributeArea = (tag: StartTag): Span => ({
  start: tag.attributes[0]!.nameStart,
  end: tag.end - 1,
});

function shieldsInText(text: string, start: number, end: number): Span[] {
  const between = text.slice(start, end);
  if (between.includes("<![CDATA[")) return [{ start, end }];
  if (!between.includes("<")) return [];
  return [{ start: start + between.indexOf("<"), end: start + between.lastIndexOf("<") + 1 }];
}

/** The library drops an end tag whose element is not open, though `<p><b></p></b>` needs its `</b>`. */
function findStrayEndTags(tokens: readonly Token[]): Span[] {
  const open: string[] = [];
  const counts = new Map<string, number>();
  const count = (name: string, change: number): void => {
    counts.set(name, (counts.get(name) ?? 0) + change);
  };
  const stray: Span[] = [];
  for (const token of tokens) {
    if (token.kind === "start" && !token.isSelfClosing && !isVoidElement(token.name)) {
      open.push(token.name);
      count(token.name, 1);
    } else if (token.kind === "end" && counts.get(token.name)) {
      for (const name of open.splice(open.lastIndexOf(token.name))) count(name, -1);
    } else if (token.kind === "end") {
      stray.push(token);
    }
  }
  return stray;
}

/**
 * The shields of a page, in order: `given` ones, template expressions, a "<" in text, odd
 * attributes, end tags that close nothing, and raw text unless `isForLibrary` says otherwise.
 */
export function findShields(
  text: string,
  tokens: readonly Token[],
  given: readonly Span[],
  isForLibrary: (tag: StartTag) => boolean,
): Span[] {
  const syntax = findTemplateSyntax(text);
  const inner = mergeSpans([...given, ...syntax]);
  const shields = [...inner, ...findStrayEndTags(tokens)];
  /** Whether an area holds a shield that would change its meaning with the quotes around it. */
  const dependsOnQuotes = (area: Span): boolean =>
    overlapping(inner, area.start, area.end).some(
      ({ start, end }) => !NEEDS_NO_QUOTES.test(text.slice(start, end)),
    );

  let position = 0;
  for (const token of tokens) {
    shields.push(...shieldsInText(text, position, token.start));
    position = token.end;
    if (token.kind === "start") {
      const { name, attributes, content } = token;
      const isOdd =
        !hasPlainAttributes(text, token) || holdsTemplateCode(text.slice(token.start, token.end));
      const hidesAttributes = attributes.length > 0 && (isOdd || dependsOnQuotes(token));
      if (hidesAttributes) shields.push(attributeArea(token));
      if (!content || name === "title") continue;
      // With its attributes hidden, the library would take any script for JavaScript.
      if (hidesAttributes || !isForLibrary(token) || dependsOnQuotes(content))
        shields.push(content);
      position = content.end;
    } else if (token.kind === "comment") {
      // With its template syntax shielded, the rest of a comment could pass for prose.
      const hasSyntax = overlapping(syntax, token.start, token.end).length > 0;
      if (hasSyntax || !text.startsWith("<!--", token.start)) shields.push(token);
    }
  }
  shields.push(...shieldsInText(text, position, text.length));
  return mergeSpans(shields.filter(({ start, end }) => end > start));
}

/**
 * Puts the shielded text back, and moves each hole along with the shield that it lies in. `pieces`
 * are the library's text and the numbers of the shields, by turns.
 */
export function unshield<Hole extends Span>(
  pieces: readonly string[],
  original: string,
  shields: readonly Span[],
  holes: readonly Hole[],
): { text: string; holes: Hole[] } {
  const moved: Hole[] = [];
  let text = pieces[0]!;
  for (let index = 1; index < pieces.length; index += 2) {
    const { start, end } = shields[Number(pieces[index])]!;
    const shift = text.length - start;
    for (const hole of overlapping(holes, start, end)) {
      moved.push({ ...hole, start: hole.start + shift, end: hole.end + shift });
    }
    text += original.slice(start, end) + pieces[index + 1];
  }
  return { text, holes: moved };
}
