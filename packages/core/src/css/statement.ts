import type { Span } from "../text/holes";

/**
 * A top-level rule, with its block or semicolon.
 * https://www.w3.org/TR/css-syntax-3/#consume-list-of-rules
 */
export interface CssStatement extends Span {
  /** An at-rule's name, unescaped and in lower case. A style rule has none. */
  atKeyword?: string;
  /** What stands before the block or semicolon, less the at-keyword. */
  prelude: Span;
  /** Its block, if it has one, starts where the prelude ends. */
  hasBlock: boolean;
  /** The offset of a `}` in the prelude that closes nothing. A browser drops such a rule. */
  strayBrace?: number;
  /** It is under a `webpackIgnore: true` comment. */
  isIgnored: boolean;
}

/** A declaration, or the prelude of a rule, with the white space and comments before it. */
export interface CssItem extends Span {
  /** Where its first token starts. */
  first: number;
  /** The character at `end`, or "" at the end of the text. */
  terminator: ";" | "{" | "}" | "";
  /** How many blocks are open around it. */
  depth: number;
}

/** Something that is still open where the text ends. */
export interface CssProblem {
  kind: "Unclosed block" | "Unclosed bracket" | "Unclosed comment" | "Unclosed string";
  offset: number;
}
