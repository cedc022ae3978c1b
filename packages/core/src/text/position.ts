import { partitionPoint } from "../partition-point";

/** A place in a text, counted from 1 as editors do. */
export interface Position {
  line: number;
  column: number;
}

const EXCERPT_REACH = 60;

// Thousands of diagnostics may point into one text: index its lines once.
let indexed = { text: "", lineStarts: [0] };

function lineStartsOf(text: string): number[] {
  if (indexed.text !== text) {
    const lineStarts = [0];
    for (const end of text.matchAll(/\r\n?|\n/g)) lineStarts.push(end.index + end[0].length);
    indexed = { text, lineStarts };
  }
  return indexed.lineStarts;
}

export function positionAt(text: string, offset: number): Position {
  const lineStarts = lineStartsOf(text);
  const line = partitionPoint(lineStarts, (start) => start <= offset);
  return { line, column: offset - lineStarts[line - 1]! + 1 };
}

/** The line that holds `offset`, cut short where it is long, above a caret. */
export function excerptAt(text: string, offset: number): string {
  const { line, column } = positionAt(text, offset);
  const isCut = column - 1 > EXCERPT_REACH;
  const before =
    (isCut ? "…" : "") + text.slice(offset - Math.min(column - 1, EXCERPT_REACH), offset);
  const [after = ""] = text.slice(offset, offset + EXCERPT_REACH).split(/[\r\n]/, 1);
  const gutter = " ".repeat(String(line).length);
  const source = (before + after).replaceAll("\t", " ");
  return `  ${line} | ${source}\n  ${gutter} | ${" ".repeat(before.length)}^`;
}
