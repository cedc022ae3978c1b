import { isLicenceComment, mentionsLicence, type Span } from "@decant/core";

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

/** Internet Explorer runs the code in such a comment. */
export const isConditionalCode = (comment: string): boolean =>
  /^\/[/*]@(?:cc_on|if|set)\b/.test(comment);

/** The licences among a script's comments. Before its first token, one often has no mark. */
export function licencesIn(code: string, comments: readonly Span[]): string[] {
  let headerEnd = 0;
  for (const { start, end } of comments) {
    if (code.slice(headerEnd, start).trim() !== "") break;
    headerEnd = end;
  }
  return paragraphsOf(code, comments).flatMap((paragraph) => {
    const texts = paragraph.map(({ start, end }) => code.slice(start, end));
    const isHeader = paragraph[0]!.start < headerEnd;
    const isLicence = texts.some(isLicenceComment) || (isHeader && texts.some(mentionsLicence));
    return isLicence
      ? texts.filter((text) => /^\/[/*](?![#@]\s*source(?:Mapping)?URL=)/.test(text))
      : [];
  });
}
