import { partitionPoint, type Span } from "@decant/core";
import { isStatement } from "../html/template-syntax";
import type { Token } from "../html/tokens";

const anyOf = (patterns: RegExp[], flags: string): RegExp =>
  new RegExp(patterns.map(({ source }) => source).join("|"), flags);

/** As in `% if a:`, `# for a in b`, `{if $a}` and `- item`. */
const OPENING_SYMBOL = /[ \t]*[#$%*+\-/:=@[\\^`{|}~]/y;

/** What prose does not have. It need not be exact, since a false alarm only costs a few spaces. */
const SIGN_OF_CODE = anyOf(
  [
    // With "^" in the place of the line break, the search takes three times as long.
    new RegExp(`\\n${OPENING_SYMBOL.source}`),
    // A line that ends as a statement or a block does. `&amp;` does not.
    /[;{}](?=[ \t]*[\n\r])(?<!&#?\w{1,32};)/,
    // A comment that lasts to the end of its line.
    /\/\/(?<!:..)|##/,
    // A directive or a variable: `@if`, `#end`, `@(a)`, `{$a}`. An e-mail address is none.
    /[#@](?<![\w&].)[A-Za-z(*:]|\{\$/,
  ],
  "g",
);

// Inside a tag or a sheet `@click`, `#id` and `@media` are at home, so fewer signs count there.
const LINE_OF_CODE = /\n[ \t]*(?:%|#[# ]|\/\/)/;
const SIGN_AMONG_SYMBOLS = anyOf(
  [
    LINE_OF_CODE,
    /[#@](?:if|else(?:if)?|for(?:each)?|set|unless|end[a-z]*)(?![\w.:=-])/,
    /@[({*]|\{\$|#\{/,
    // A variable in single quotes may stand for text with double ones, as JSON has.
    /='[^']*(?:[@$][\w!]|\[%)/,
  ],
  "",
);

export const holdsLineOfCode = (tag: string): boolean => LINE_OF_CODE.test(tag);

export const holdsTemplateCode = (tagOrSheet: string): boolean =>
  SIGN_AMONG_SYMBOLS.test(tagOrSheet);

/** Whether a comment may stand in a string of that `code`, or keep a symbol from opening its line. */
export function touchesCode(text: string, code: readonly Span[], { start, end }: Span): boolean {
  return [start - 1, end].some((offset) => {
    const span = code[partitionPoint(code, (each) => each.end <= offset)];
    return span !== undefined && span.start <= offset && /\S/.test(text[offset]!);
  });
}

/** The texts between tokens that `hasCode` picks. It is asked about them in order. */
function textsWhere(
  text: string,
  tokens: readonly Token[],
  hasCode: (start: number, end: number) => boolean,
): Span[] {
  const texts: Span[] = [];
  let start = 0;
  const readUpTo = (end: number): void => {
    if (start < end && hasCode(start, end)) texts.push({ start, end });
  };
  for (const token of tokens) {
    readUpTo(token.start);
    start = (token.kind === "start" && token.content?.end) || token.end;
  }
  readUpTo(text.length);
  return texts;
}

/** For offsets that only grow, gives the first of `spans` that ends after each. */
function cursorOver(spans: readonly Span[]): (offset: number) => Span | undefined {
  let next = 0;
  return (offset) => {
    while (next < spans.length && spans[next]!.end <= offset) next++;
    return spans[next];
  };
}

/**
 * The texts whose white space a template engine may read: those with a sign of code, and those with
 * a line break next to a statement, which PHP, Jinja and Handlebars may take out with it.
 *
 * `syntax` is from `findTemplateSyntax`. Signs in `skipped` do not count. Both are in order.
 */
export function findTemplateCode(
  text: string,
  tokens: readonly Token[],
  syntax: readonly Span[],
  skipped: readonly Span[],
): Span[] {
  const statementAfter = cursorOver(syntax.filter((span) => isStatement(text, span)));
  const skippedAfter = cursorOver(skipped);
  /** The offset of the last character of the next sign. */
  const signFrom = (offset: number, pattern = SIGN_OF_CODE): number | undefined => {
    pattern.lastIndex = offset;
    while (pattern.test(text)) {
      const last = pattern.lastIndex - 1;
      const span = skippedAfter(last);
      if (!span || span.start > last) return last;
      pattern.lastIndex = span.end;
    }
    return undefined;
  };
  let sign = signFrom(0, OPENING_SYMBOL) ?? -1;
  return textsWhere(text, tokens, (start, end) => {
    if (sign < start) sign = signFrom(start) ?? Infinity;
    if (sign < end) return true;
    const touchesStatement = (statementAfter(start - 1)?.start ?? Infinity) <= end;
    return touchesStatement && /[\n\r]/.test(text.slice(start, end));
  });
}
