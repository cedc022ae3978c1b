import type { Span } from "@decant/core";
import { isLicenceComment, mentionsLicence } from "./licence";

/** A hashbang, the name that a script gives itself, and Internet Explorer's conditional code. */
const HAS_EFFECT = /^#!|^\/\/[#@]\s*sourceURL=|^\/[/*]@(?:cc_on|if|elif|else|end|set)\b/;

/** Splits comments into paragraphs: line comments on adjacent lines belong together. */
function paragraphsOf(code: string, comments: readonly Span[]): Span[][] {
  const paragraphs: Span[][] = [];
  let lineEnd: number | undefined;
  for (const comment of comments) {
    const isLine = code.startsWith("//", comment.start);
    const between = code.slice(lineEnd ?? comment.start, comment.start);
    if (isLine && /^\r?\n[\t ]*$/.test(between)) paragraphs.at(-1)!.push(comment);
    else paragraphs.push([comment]);
    lineEnd = isLine ? comment.end : undefined;
  }
  return paragraphs;
}

/**
 * The text that stays of the comments between two tokens. `isHeader` is for those before a script's
 * first token, where a licence often has no mark.
 */
export function keptComments(code: string, comments: readonly Span[], isHeader: boolean): string {
  let kept = "";
  for (const paragraph of paragraphsOf(code, comments)) {
    const texts = paragraph.map(({ start, end }) => code.slice(start, end));
    const isLicence = texts.some(isLicenceComment) || (isHeader && texts.some(mentionsLicence));
    for (const text of texts) {
      const stays = isLicence ? !/^.{3}\s*sourceMappingURL=/.test(text) : HAS_EFFECT.test(text);
      if (stays && !/^(?:<!--|-->)/.test(text)) kept += text.startsWith("/*") ? text : `${text}\n`;
    }
  }
  return kept;
}
