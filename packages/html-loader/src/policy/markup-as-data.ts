import type { Span } from "@decant/core";
import { type StartTag, type Token, valueOf } from "../html/tokens";
import { isReadNodeByNode } from "./markup-comments";
import { insidesOf } from "./preformatted";

/** Line breaks matter to Markdown and diagram scripts, which do not keep their text in these. */
const PROSE = /^(?:p|h[1-6]|li|d[dt]|t[dh]|figcaption|button|label)$/;
const WITHIN_PROSE = /^(?:a|abbr|b|br|em|i|img|small|span|strong|su[bp])$/;
const SOURCE_NAME = /(?:^|[\s_-])(?:markdown|marked|mermaid|md-block|zero-md)(?:[\s_-](?!body)|$)/i;

function holdsSource(text: string, tag: StartTag): boolean {
  if (tag.name === "template" || tag.name === "code" || SOURCE_NAME.test(tag.name)) return true;
  return tag.attributes.some(({ name }) =>
    SOURCE_NAME.test(name === "class" ? valueOf(text, tag, name)! : name),
  );
}

/** The texts of several lines, outside of paragraphs and their like. */
function findLines(text: string, tokens: readonly Token[]): Span[] {
  const spans: Span[] = [];
  let isProse = false;
  let start = 0;
  const readUpTo = (end: number): void => {
    if (!isProse && /[\n\r]/.test(text.slice(start, end).trim())) spans.push({ start, end });
  };
  for (const token of tokens) {
    readUpTo(token.start);
    start = (token.kind === "start" && token.content?.end) || token.end;
    if ("name" in token && !WITHIN_PROSE.test(token.name)) {
      isProse = token.kind === "start" && PROSE.test(token.name);
    }
  }
  readUpTo(text.length);
  return spans;
}

/** The stretches of a page whose text and comments its scripts may read as they are written. */
export function findMarkupAsData(text: string, tokens: readonly Token[]): Span[] {
  if (isReadNodeByNode(text, tokens)) return [{ start: 0, end: text.length }];
  return [...insidesOf(text, tokens, (tag) => holdsSource(text, tag)), ...findLines(text, tokens)];
}
