import { partitionPoint, type Span } from "@decant/core";

export interface TextWithHoles<Hole extends Span> {
  text: string;
  holes: Hole[];
}

const PIECES_IN_A_CHUNK = 4096;

/** In order, with those that overlap made one. */
export function mergeSpans(spans: readonly Span[]): Span[] {
  const merged: Span[] = [];
  for (const { start, end } of spans.toSorted((a, b) => a.start - b.start)) {
    const last = merged.at(-1);
    if (last && start < last.end) last.end = Math.max(last.end, end);
    else merged.push({ start, end });
  }
  return merged;
}

/** The spans that `start` and `end` reach into, of spans that are in order and do not overlap. */
export function overlapping<Item extends Span>(
  spans: readonly Item[],
  start: number,
  end: number,
): Item[] {
  const low = partitionPoint(spans, (span) => span.end <= start);
  let high = low;
  while (high < spans.length && spans[high]!.start < end) high++;
  return spans.slice(low, high);
}

/**
 * Applies edits to a text, from its start to its end, and moves its holes along. Holes and `fixed`
 * spans keep their bytes. The edits are not stored, so millions of them take little memory.
 */
export class Editor<Hole extends Span = Span> {
  private readonly fixed: Span[];
  private readonly chunks: string[] = [];
  private pieces: string[] = [];
  private readonly movedHoles: Hole[] = [];
  private nextHole = 0;
  /** How far the text has been copied, and by how much the edits so far have moved the rest. */
  private position = 0;
  private shift = 0;

  constructor(
    readonly text: string,
    readonly holes: readonly Hole[] = [],
    fixed: readonly Span[] = [],
  ) {
    this.fixed = mergeSpans([...holes, ...fixed]);
  }

  fixedIn(start: number, end: number): Span[] {
    return overlapping(this.fixed, start, end);
  }

  /** Does nothing if that would change a hole or a fixed span. */
  replace(start: number, end: number, replacement: string): void {
    if (end - start === replacement.length && this.text.startsWith(replacement, start)) return;
    if (this.fixedIn(start, end).length === 0) this.overwrite(start, end, replacement);
  }

  /** Replaces each match of a global `pattern` within `span`. */
  replaceAll(span: Span, pattern: RegExp, replace: (match: RegExpExecArray) => string): void {
    const text = this.text.slice(span.start, span.end);
    pattern.lastIndex = 0;
    for (let match = pattern.exec(text); match; match = pattern.exec(text)) {
      const start = span.start + match.index;
      this.replace(start, start + match[0].length, replace(match));
    }
  }

  /** Replaces whatever is there. The holes in it are dropped. */
  overwrite(start: number, end: number, replacement: string): void {
    this.moveHolesUpTo(start);
    while ((this.holes[this.nextHole]?.start ?? end) < end) this.nextHole++;
    this.pieces.push(this.text.slice(this.position, start), replacement);
    this.position = end;
    this.shift += replacement.length - (end - start);
    if (this.pieces.length < PIECES_IN_A_CHUNK) return;
    this.chunks.push(this.pieces.join(""));
    this.pieces = [];
  }

  finish(): TextWithHoles<Hole> {
    this.moveHolesUpTo(Infinity);
    const text = [...this.chunks, ...this.pieces, this.text.slice(this.position)].join("");
    return { text, holes: this.movedHoles };
  }

  private moveHolesUpTo(limit: number): void {
    for (; this.nextHole < this.holes.length; this.nextHole++) {
      const hole = this.holes[this.nextHole]!;
      if (hole.end > limit) return;
      this.movedHoles.push({ ...hole, start: hole.start + this.shift, end: hole.end + this.shift });
    }
  }
}
