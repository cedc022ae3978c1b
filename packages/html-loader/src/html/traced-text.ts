import type { Location, Span } from "@decant/core";
import { locationIn, type Origins, type Run, runIndexAt, type SourceText } from "./origins";

/** A text that remembers, through edits, where each part of it was written. */
export interface TracedText {
  readonly text: string;
  readonly runs: readonly Run[];
}

export interface Edit extends Span {
  /** A string is traced to the text that it replaces. */
  replacement: string | TracedText;
}

export function traceOf(source: SourceText): TracedText {
  return { text: source.text, runs: [{ start: 0, source, offset: 0 }] };
}

/** The reverse of `originsOf`. */
export function traceFrom({ file, runs }: Origins, text: string): TracedText {
  return runs ? { text, runs } : traceOf({ file, text });
}

/** The run that holds `offset`, cut so that it starts there. */
export function runFrom({ runs }: TracedText, offset: number): Run {
  const run = runs[runIndexAt(runs, offset)]!;
  const skipped = run.written === undefined ? offset - run.start : 0;
  return { ...run, start: offset, offset: run.offset + skipped };
}

/** Builds a traced text from stretches of others. */
export class TracedTextBuilder {
  private text = "";
  private readonly runs: Run[] = [];

  append(from: TracedText, start = 0, end = from.text.length): void {
    if (start === end) return;
    const shift = this.text.length - start;
    this.addRun({ ...runFrom(from, start), start: start + shift });
    for (let index = runIndexAt(from.runs, start) + 1; index < from.runs.length; index++) {
      const run = from.runs[index]!;
      if (run.start >= end) break;
      this.addRun({ ...run, start: run.start + shift });
    }
    this.text += from.text.slice(start, end);
  }

  /** `original` gives an empty result its source. */
  build(original: TracedText): TracedText {
    return { text: this.text, runs: this.text ? this.runs : original.runs.slice(0, 1) };
  }

  private addRun(run: Run): void {
    const last = this.runs.at(-1);
    const continuesLast =
      last?.source === run.source &&
      last.written === undefined &&
      run.written === undefined &&
      run.start - last.start === run.offset - last.offset;
    if (!continuesLast) this.runs.push(run);
  }
}

/** Where the text at `offset` was written. */
export const locate = ({ text, runs }: TracedText, offset: number): Location =>
  locationIn({ file: "", runs }, text, offset);

/** The stretches of a text, joined. */
export function sliceOf(traced: TracedText, spans: readonly Span[]): TracedText {
  const builder = new TracedTextBuilder();
  for (const { start, end } of spans) builder.append(traced, start, end);
  return builder.build(traced);
}

/** `edits` are in order and do not overlap. */
export function applyEdits(traced: TracedText, edits: readonly Edit[]): TracedText {
  if (edits.length === 0) return traced;
  const builder = new TracedTextBuilder();
  let position = 0;
  for (const { start, end, replacement } of edits) {
    builder.append(traced, position, start);
    if (typeof replacement === "string") {
      const run = { written: traced.text.slice(start, end), ...runFrom(traced, start), start: 0 };
      builder.append({ text: replacement, runs: [run] });
    } else {
      builder.append(replacement);
    }
    position = end;
  }
  builder.append(traced, position);
  return builder.build(traced);
}

export function originsOf({ text, runs }: TracedText, file: string): Origins {
  const { source } = runs[0]!;
  const isOwnText = runs.length === 1 && source.file === file && !source.note;
  return isOwnText && source.text === text ? { file } : { file, runs: [...runs] };
}
