import { excerptAt, positionAt } from "../text/position";

/** Where a diagnostic points: a file as the user would name it, and a place in its text. */
export interface Location {
  file: string;
  text?: string;
  offset?: number;
  /** If `text` is not the file's own, a sentence that says what it is. */
  note?: string;
  /** If the build has rewritten the URL at this place, the URL that the file has there. */
  written?: string;
}

/** What went wrong, and what to do about it. */
export interface Explanation {
  problem: string;
  remedy: string;
  /** The plugin's option that the remedy names, so that the command can name its flag for it. */
  option?: string;
}

/** Stable codes, each with the explanation that its details give. */
export type Catalogue = Record<`DECANT_${string}`, (details: never) => Explanation>;

/** A plain Error, since webpack's cache can store those and no subclass that it has not met. */
export interface Diagnostic extends Error, Pick<Explanation, "option"> {
  code: string;
  hideStack: true;
}

export type Diagnose<Codes extends Catalogue> = <Code extends keyof Codes & `DECANT_${string}`>(
  code: Code,
  details: Parameters<Codes[Code]>[0],
  at?: Location,
) => Diagnostic;

/** `file:line:column`, or the file alone. */
export function formatLocation({ file, text, offset }: Location): string {
  if (text === undefined || offset === undefined) return file;
  const { line, column } = positionAt(text, offset);
  return `${file}:${line}:${column}`;
}

/** Turns a package's catalogue into the function that makes its errors and warnings. */
export function defineDiagnostics<Codes extends Catalogue>(catalogue: Codes): Diagnose<Codes> {
  return (code, details, at) => {
    const { problem, remedy, option } = catalogue[code]!(details as never);
    const paragraphs = [
      `${code}: ${at ? `${formatLocation(at)}: ` : ""}${problem}`,
      at?.text !== undefined && at.offset !== undefined && excerptAt(at.text, at.offset),
      at?.note,
      remedy,
    ];
    const error = new Error(paragraphs.filter(Boolean).join("\n\n"));
    error.stack = error.message;
    return Object.assign(error, { code, hideStack: true as const }, option && { option });
  };
}
