import type { Span } from "@decant/core";
import type { Token } from "../html/tokens";
import { touchesCode } from "../policy/template-code";
import { type Editor, overlapping } from "./editor";

/** A run of white space, but for a lone space or tab, which is as short as it gets. */
const SPACE = /[\t\n\f\r ]{2,}|[\n\r]/g;
const LEADING_SPACE = /^[\t\n\f\r ]+/;
// Next to these a line break shows as nothing, and a space as a space, even across tags. Only Firefox
// does so for Chinese and Japanese. https://drafts.csswg.org/css-text-4/#line-break-transform
const ZERO_WIDTH_SPACE = /\u200b|&(?:#0*8203|#x0*200b|ZeroWidthSpace|Negative\w+Space)/i;
const UNSPACED_SCRIPT = /[\u2e80-\ua4cf\uf900-\ufaff\uff00-\uffef]/;
/** The start of a character reference, a tag, a template's expression, or a CRLF. */
const UNFINISHED = /(?:&#?\w{0,32}|[<{$\r])$/;
/** Not text, though no token stands for it: CDATA, and a tag that the file ends in. */
const UNTOKENIZED = /<[!/a-z]/i;
const TABLE_PARTS = /^(?:table|t(?:body|head|foot|r|d|h)|col(?:group)?|caption)$/;

/** Collapses the white space between tokens, also where a removed comment has joined two texts. */
export class TextMinifier {
  /** The output so far ends in white space that more would add nothing to. */
  private endsInSpace = false;
  private isBetweenCells = false;
  private previous: Token | undefined;
  private readonly keepsLineBreaks: boolean;

  constructor(
    private readonly editor: Editor,
    /** Where white space stays, in order. */
    private readonly kept: readonly Span[],
    /** The texts that hold a template's code, in order. A line of it may run on through tags. */
    private readonly code: readonly Span[],
    isPage: boolean,
  ) {
    const { text } = editor;
    this.keepsLineBreaks =
      code.length > 0 || ZERO_WIDTH_SPACE.test(text) || (isPage && UNSPACED_SCRIPT.test(text));
  }

  collapse(start: number, end: number): void {
    if (start === end) return;
    const { editor } = this;
    const text = editor.text.slice(start, end);
    const followsSpace = this.endsInSpace && !this.keepsLineBreaks;
    this.endsInSpace = false;
    if (overlapping(this.kept, start, end).length > 0 || UNTOKENIZED.test(text)) return;

    const from = followsSpace ? start + (LEADING_SPACE.exec(text)?.[0].length ?? 0) : start;
    editor.replace(start, from, "");
    editor.replaceAll({ start: from, end }, SPACE, ([space]) => {
      if (space.includes("\f")) return space;
      return this.keepsLineBreaks && /[\n\r]/.test(space) ? "\n" : " ";
    });
    this.endsInSpace = "\t\n\r ".includes(text.at(-1)!);
  }

  /** Takes note of a token that stays. */
  pass(token: Token): void {
    this.endsInSpace = false;
    this.previous = token;
    if (!("name" in token) || !TABLE_PARTS.test(token.name)) return;
    const holdsText = /^(?:t[dh]|caption)$/.test(token.name);
    this.isBetweenCells = token.kind === "start" ? !holdsText : token.name !== "table";
  }

  /** Whether the texts around a comment, from `start` and up to `end`, mean the same as one. */
  canJoin(start: number, comment: Span, end: number): boolean {
    const { previous } = this;
    const { text } = this.editor;
    // The parser drops a line break that comes right after `<pre>`.
    const followsPre = previous?.kind === "start" && /^(?:pre|listing)$/.test(previous.name);
    if (followsPre && previous.end === comment.start) return false;
    if (touchesCode(text, this.code, comment)) return false;
    // Words between a table's cells move out of the table, and take the adjoining space along.
    const around = (): string => text.slice(start, comment.start) + text.slice(comment.end, end);
    if (this.isBetweenCells && /\S/.test(around())) return false;
    return !UNFINISHED.test(text.slice(Math.max(start, comment.start - 34), comment.start));
  }
}
