import type { Span } from "@decant/core";

/** The span is that of the literal, inside its quotes. */
export interface ScriptImport extends Span {
  specifier: string;
  isDynamic: boolean;
  /** From `with { type: "json" }`. */
  type?: string;
}

/** The span is that of the whole comment. */
export interface SourceMapComment extends Span {
  url: string;
}

export interface ScriptFacts {
  /**
   * Decided by the source alone.
   * - "classic" parses as a classic script, which may use `import()`.
   * - "module" parses only as a module.
   * - "compiled" is JSX or TypeScript.
   * - "unknown" is broken, or newer than the parser.
   *
   * For the last two, the other fields are a best effort from tokens.
   */
  syntax: "classic" | "module" | "compiled" | "unknown";
  /** Static imports and re-exports, and each `import()` of a literal, in source order. */
  imports: ScriptImport[];
  hasComputedImport: boolean;
  usesImportMeta: boolean;
  /** The distinct values of strings, template pieces and regular expressions. Never comments. */
  literals: string[];
  /** The last `sourceMappingURL` comment. Minified text has none. */
  sourceMap?: SourceMapComment;
}

export function sourceMapIn(code: string, { start, end }: Span): SourceMapComment | undefined {
  const url = /^\/[/*][#@]\s*sourceMappingURL=([^\s*]+)/.exec(code.slice(start, end))?.[1];
  return url === undefined ? undefined : { url, start, end };
}
