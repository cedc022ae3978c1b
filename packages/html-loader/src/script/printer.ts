import type { Span } from "@decant/core";
import type { AnyNode, Token } from "acorn";
import { keptComments } from "./comments";
import type { Renaming } from "./local-names";
import type { ParseListener } from "./parse";

const WORD_CHARACTER = /[\w$\\\u0080-\uffff]/;
/** Characters that would join into another token, a comment, or `</script`. */
const JOINING = new Set(["++", "--", "//", "/*", "<!", "</", "->"]);

/**
 * Minifies by rewriting only what lies between tokens, and the names that it is told to. The parser
 * says where a line break stands for a semicolon; no other line break has a meaning.
 */
export class Printer implements ParseListener {
  /** The edits, in order: three entries each, as a million objects would cost far more memory. */
  private readonly edits: (number | string)[] = [];
  private previous: Token | undefined;
  private comments: Span[] = [];
  private insertedSemicolon = -1;
  private emptyStatementEnd = -1;
  private keepsNextLineBreak = false;
  private readonly callsRequire: boolean;
  /** `await` as a name means something else in a module. */
  hasAwaitName = false;

  /** `dropsLastSemicolon` is for code that is never joined with more. */
  constructor(
    private readonly code: string,
    private readonly dropsLastSemicolon: boolean,
  ) {
    this.callsRequire = /\brequire\s*\(/.test(code);
  }

  onNode(node: AnyNode): void {
    if (node.type === "EmptyStatement") this.emptyStatementEnd = node.end;
    else if (node.type === "Identifier" && node.name === "await") this.hasAwaitName = true;
  }

  onComment(_isBlock: boolean, _text: string, start: number, end: number): void {
    this.comments.push({ start, end });
  }

  readonly onInsertedSemicolon = (position: number): void => {
    this.insertedSemicolon = position;
  };

  readonly onToken = (token: Token): void => {
    const { previous } = this;
    const gapStart = previous?.end ?? 0;
    const { label } = token.type;
    const endsBlock = label === "}" || (label === "eof" && this.dropsLastSemicolon);
    // The semicolon of `while (next());` is its body, and has to stay.
    if (endsBlock && previous?.type.label === ";" && this.emptyStatementEnd !== gapStart) {
      this.edits.push(previous.start, gapStart, "");
    }
    if (gapStart < token.start) this.edits.push(gapStart, token.start, this.gapBefore(token));
    if (this.callsRequire && this.looksLikeComment(token)) this.keepsNextLineBreak = true;
    this.previous = token;
  };

  /** The minified text. `verbatim` spans, in order of their start, keep all their bytes. */
  print(verbatim: readonly Span[], renamings: readonly Renaming[]): string {
    const { code, edits } = this;
    const parts: string[] = [];
    let position = 0;
    let next = 0;
    const apply = (start: number, end: number, text: string): void => {
      while (next < verbatim.length && verbatim[next]!.end <= start) next++;
      if (next < verbatim.length && verbatim[next]!.start <= start) return;
      parts.push(code.slice(position, start), text);
      position = end;
    };
    let renamed = 0;
    const renameUpTo = (offset: number): void => {
      for (; renamed < renamings.length && renamings[renamed]!.start < offset; renamed++) {
        const { start, end, text } = renamings[renamed]!;
        apply(start, end, text);
      }
    };
    for (let index = 0; index < edits.length; index += 3) {
      renameUpTo(edits[index] as number);
      apply(edits[index] as number, edits[index + 1] as number, edits[index + 2] as string);
    }
    renameUpTo(Infinity);
    return parts.join("") + code.slice(position);
  }

  private gapBefore(token: Token): string {
    const { code, previous } = this;
    let text = "";
    if (this.comments.length > 0) {
      text = keptComments(code, this.comments, !previous);
      this.comments = [];
    }
    if (!previous) return text;
    if (this.keepsNextLineBreak && code.slice(previous.end, token.start).includes("\n")) {
      this.keepsNextLineBreak = false;
      text += "\n";
    }
    const isLast = token.type.label === "}" || token.type.label === "eof";
    if (this.insertedSemicolon === previous.end && !isLast) return `;${text}`;
    if (text)
      return code[previous.end - 1] === "/" || code[previous.end - 1] === "<" ? ` ${text}` : text;
    return !isLast && this.needsSpace(previous, token) ? " " : "";
  }

  private needsSpace(left: Token, right: Token): boolean {
    const last = this.code[left.end - 1]!;
    const first = this.code[right.start]!;
    const { label } = left.type;
    // `/^class\s/` is how many libraries tell a class from a function.
    if (label === "class" || (label === "num" && first === ".")) return true;
    if (!WORD_CHARACTER.test(first)) return JOINING.has(last + first);
    return WORD_CHARACTER.test(last) || ["num", "regexp", "name", "privateId"].includes(label);
  }

  /**
   * RequireJS finds a function's `require()` calls in its source, after it has removed everything
   * from a "//" to the end of the line. So a string with "//" must not join the lines after it.
   */
  private looksLikeComment({ type, start, end }: Token): boolean {
    const isLiteral =
      type.label === "string" || type.label === "regexp" || type.label === "template";
    return isLiteral && /(?:^|[^:])\/\//.test(this.code.slice(start, end));
  }
}
