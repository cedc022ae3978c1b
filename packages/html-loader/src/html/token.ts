import type { Span } from "@decant/core";

export interface Attribute {
  /** In lower case. */
  name: string;
  /** Where the name starts. */
  nameStart: number;
  /** The value as written, inside its quotes. With no value, the empty span after the name. */
  start: number;
  end: number;
  quote: '"' | "'" | "";
}

export interface StartTag extends Span {
  kind: "start";
  /** In lower case. */
  name: string;
  attributes: readonly Attribute[];
  /** In SVG or MathML. */
  isForeign: boolean;
  /** Ends in "/>", which closes a foreign element and means nothing on others. */
  isSelfClosing: boolean;
  /** The text of a `<script>`, a `<style>` or another element that holds no tags. */
  content?: Span;
}

export interface EndTag extends Span {
  kind: "end";
  name: string;
}

/** What lies between two tokens is text. */
export type Token = StartTag | EndTag | (Span & { kind: "comment" | "doctype" });
