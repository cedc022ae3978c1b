/** Thrown where the code is not what its reader expects. */
export class UnknownShape extends Error {}

/** Text, or the code of an expression that is spliced into it. */
export type Piece = string | { expression: string };

const STRING_STOP = /["\\]/g;
const TEMPLATE_STOP = /[`\\$]/g;
const SPLICED = String.raw`\w+(?:(?:\.locals)?\["(?:[^"\\]|\\.){0,1000}"\])?`;
const IN_TEMPLATE = new RegExp(String.raw`\$\{ ?(${SPLICED}) ?\}`, "y");
const BETWEEN_STRINGS = new RegExp(String.raw` \+ (${SPLICED}) \+ `, "y");

export function parseJson<Value>(json: string): Value {
  try {
    return JSON.parse(json) as Value;
  } catch {
    throw new UnknownShape();
  }
}

/** Reads generated JavaScript of a known shape from left to right, and runs none of it. */
export class CodeCursor {
  private position = 0;

  constructor(private readonly code: string) {}

  get isAtEnd(): boolean {
    return this.position === this.code.length;
  }

  /** Steps over `text` if it comes next. */
  skip(text: string): boolean {
    if (!this.code.startsWith(text, this.position)) return false;
    this.position += text.length;
    return true;
  }

  expect(text: string): void {
    if (!this.skip(text)) throw new UnknownShape();
  }

  /** Steps over a match of a sticky pattern. */
  match(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.position;
    const found = pattern.exec(this.code);
    if (found) this.position = pattern.lastIndex;
    return found;
  }

  /** The code up to `text`, which is left to be read. */
  upTo(text: string): string {
    const start = this.position;
    this.position = this.code.indexOf(text, start);
    if (this.position < 0) throw new UnknownShape();
    return this.code.slice(start, this.position);
  }

  /** A string in double quotes. */
  string(): string {
    const start = this.position;
    this.expect('"');
    while (this.next(STRING_STOP) === "\\") this.position++;
    return parseJson(this.code.slice(start, this.position));
  }

  /** A template literal, or strings joined by `+` as they are for older targets. */
  pieces(): Piece[] {
    if (this.skip("`")) return this.template();
    const pieces: Piece[] = [this.string()];
    let spliced = this.match(BETWEEN_STRINGS);
    while (spliced) {
      pieces.push({ expression: spliced[1]! }, this.string());
      spliced = this.match(BETWEEN_STRINGS);
    }
    return pieces;
  }

  /** https://tc39.es/ecma262/#sec-static-semantics-tv */
  private template(): Piece[] {
    const pieces: Piece[] = [];
    for (let text = ""; ;) {
      const start = this.position;
      const stop = this.next(TEMPLATE_STOP);
      text += this.code.slice(start, this.position - 1).replace(/\r\n?/g, "\n");
      if (stop === "\\") {
        const escaped = this.code[this.position++];
        if (escaped !== "\\" && escaped !== "`" && escaped !== "$") throw new UnknownShape();
        text += escaped;
        continue;
      }
      pieces.push(text);
      if (stop === "`") return pieces;
      this.position--;
      const spliced = this.match(IN_TEMPLATE);
      if (!spliced) throw new UnknownShape();
      pieces.push({ expression: spliced[1]! });
      text = "";
    }
  }

  /** Steps past the next character that `stops` matches, and gives it. */
  private next(stops: RegExp): string {
    stops.lastIndex = this.position;
    if (!stops.test(this.code)) throw new UnknownShape();
    this.position = stops.lastIndex;
    return this.code[this.position - 1]!;
  }
}
