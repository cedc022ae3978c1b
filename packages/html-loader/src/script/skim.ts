import { type ScriptFacts, type ScriptImport, sourceMapIn } from "./facts";
import { LiteralEnds, unescape } from "./literals";

export interface Skimmed extends Omit<ScriptFacts, "syntax"> {
  hasModuleSyntax: boolean;
  /** Every literal ended and every bracket matched, so no "/" was misread. */
  isBalanced: boolean;
}

const NOTABLE = /["'`/(){}]|<!--|\b(?:import|export|from)\b/g;
const GAP = String.raw`(?:\s|/\*(?:[^*]|\*(?!/)){0,999}\*/|//.*\n){0,999}`;
const NEXT_TOKEN = new RegExp(GAP, "y");
const STATIC_TYPE = /\s*(?:with|assert)\s*\{\s*["']?type["']?\s*:\s*["']([\w-]+)/y;
const DYNAMIC_TYPE = /\s*,\s*\{\s*["']?with["']?\s*:\s*\{\s*["']?type["']?\s*:\s*["']([\w-]+)/y;
const REST_OF_LINE = /.*/y;
const BEFORE_OPERAND =
  /(?:^|[^\w$.#])(?:await|case|default|delete|do|else|in|instanceof|new|of|return|throw|typeof|void|yield)$/;
const BEFORE_CONDITION = /(?:^|[^\w$.#])(?:if|while|for|with)$/;

/**
 * Finds a script's literals and imports without parsing it: many times faster, in little memory,
 * and in any dialect. Only a parser knows for sure whether "/" starts a regular expression; here
 * the token before it decides, and `isBalanced` tells whether that worked out.
 */
class Skimmer {
  readonly found: Skimmed = {
    imports: [],
    hasComputedImport: false,
    usesImportMeta: false,
    literals: [],
    hasModuleSyntax: false,
    isBalanced: true,
  };
  private readonly literals = new Set<string>();
  private readonly literalEnds: LiteralEnds;
  private readonly open: ("(" | "if (" | "{" | "${")[] = [];
  /** Where the last regular expression ended, and the last `)` of a condition. */
  private regExpEnd = -1;
  private conditionEnd = -1;
  /** The last run of comments, and where the token before it ended. */
  private comments = { tokenEnd: 0, end: -1 };

  constructor(private readonly code: string) {
    this.literalEnds = new LiteralEnds(code);
    NOTABLE.lastIndex = code.startsWith("#!") ? this.endOf(REST_OF_LINE, 0) : 0;
    for (let match = NOTABLE.exec(code); match; match = NOTABLE.exec(code)) {
      NOTABLE.lastIndex = this.read(match[0], match.index);
    }
    if (this.open.length > 0) this.found.isBalanced = false;
    this.found.literals = [...this.literals];
  }

  /** Reads what starts at `start`, and returns where to go on. */
  private read(text: string, start: number): number {
    switch (text) {
      case "(":
        this.open.push(this.follows(BEFORE_CONDITION, start) ? "if (" : "(");
        return start + 1;
      case "{":
        this.open.push("{");
        return start + 1;
      case ")":
      case "}": {
        const opener = this.open.pop();
        if (opener === "${") return this.readTemplatePiece(start);
        if (opener === "if (") this.conditionEnd = start + 1;
        if (!opener || (opener === "{") !== (text === "}")) this.found.isBalanced = false;
        return start + 1;
      }
      case '"':
      case "'":
        return this.readString(start);
      case "`":
        return this.readTemplatePiece(start);
      case "/":
        return this.readSlash(start);
      case "<!--":
        return this.readComment(start, this.endOf(REST_OF_LINE, start));
      default:
        this.readKeyword(text, start);
        return start + text.length;
    }
  }

  private readString(start: number): number {
    const end = this.literalEnds.of(start);
    if (end === undefined) return this.skipMisread(start);
    this.literals.add(unescape(this.code.slice(start + 1, end - 1)));
    return end;
  }

  private readTemplatePiece(start: number): number {
    const end = this.literalEnds.of(start);
    if (end === undefined) return this.skipMisread(start);
    const isLast = this.code[end - 1] === "`";
    if (!isLast) this.open.push("${");
    const raw = this.code.slice(start + 1, end - (isLast ? 1 : 2));
    this.literals.add(unescape(raw.replace(/\r\n?/g, "\n")));
    return end;
  }

  private readSlash(start: number): number {
    const { code } = this;
    if (code[start + 1] === "/") return this.readComment(start, this.endOf(REST_OF_LINE, start));
    if (code[start + 1] === "*") {
      const close = code.indexOf("*/", start + 2);
      return close < 0 ? code.length : this.readComment(start, close + 2);
    }
    if (!this.expectsOperand(start)) return start + 1;
    const end = this.literalEnds.of(start);
    if (end === undefined) return this.skipMisread(start);
    this.literals.add(code.slice(start + 1, end - 1));
    this.regExpEnd = end;
    return end;
  }

  private readComment(start: number, end: number): number {
    const sourceMap = sourceMapIn(this.code, { start, end });
    if (sourceMap) this.found.sourceMap = sourceMap;
    this.comments = { tokenEnd: this.tokenEndBefore(start), end };
    return end;
  }

  private readKeyword(word: string, start: number): void {
    const { code, found } = this;
    const isProperty = this.follows(/(?:^|[^.])\.$/, start);
    if (isProperty || /[$#]/.test(code[start - 1] ?? "")) return;
    const next = this.endOf(NEXT_TOKEN, start + word.length);
    const isTopLevel = this.open.length === 0;
    if (word === "from") {
      if (isTopLevel && found.hasModuleSyntax) this.readImport(next, false);
    } else if (word === "import" && code[next] === "(") {
      const argument = this.endOf(NEXT_TOKEN, next + 1);
      if (!this.readImport(argument, true) && !this.isMethod(next)) found.hasComputedImport = true;
    } else if (word === "import" && code[next] === ".") {
      if (!code.startsWith("meta", this.endOf(NEXT_TOKEN, next + 1))) return;
      found.usesImportMeta = true;
      found.hasModuleSyntax = true;
    } else if (isTopLevel && code[start + word.length] !== "$") {
      found.hasModuleSyntax = true;
      if (word === "import") this.readImport(next, false);
    }
  }

  /** Records an import if its specifier is the literal at `start`, and says whether it is. */
  private readImport(start: number, isDynamic: boolean): boolean {
    const { code } = this;
    const quote = code[start] ?? "";
    if (!/["'`]/.test(quote)) return false;
    const end = this.literalEnds.of(start);
    if (end === undefined || code[end - 1] !== quote) return false;
    if (isDynamic && !/[,)]/.test(code[this.endOf(NEXT_TOKEN, end)] ?? "")) return false;
    const typePattern = isDynamic ? DYNAMIC_TYPE : STATIC_TYPE;
    typePattern.lastIndex = end;
    const type = typePattern.exec(code)?.[1];
    const specifier = unescape(code.slice(start + 1, end - 1));
    const found: ScriptImport = { specifier, start: start + 1, end: end - 1, isDynamic };
    this.found.imports.push(type ? { ...found, type } : found);
    return true;
  }

  /** `import(a) {` defines a method of that name. */
  private isMethod(parenthesis: number): boolean {
    return /^\([^()]*\)\s*\{/.test(this.code.slice(parenthesis, parenthesis + 200));
  }

  private expectsOperand(position: number): boolean {
    const end = this.tokenEndBefore(position);
    const last = this.code[end - 1] ?? ";";
    if (last === ")") return end === this.conditionEnd;
    if (last === "/") return end !== this.regExpEnd;
    if (last === "+" || last === "-") return this.code[end - 2] !== last;
    if (last === ".") return this.code[end - 2] === ".";
    return "([{},;:=!&|?*%<>~^".includes(last) || this.follows(BEFORE_OPERAND, position);
  }

  private follows(pattern: RegExp, position: number): boolean {
    const end = this.tokenEndBefore(position);
    return pattern.test(this.code.slice(Math.max(0, end - 11), end));
  }

  private tokenEndBefore(position: number): number {
    let end = position;
    while (end > this.comments.end && this.code.charCodeAt(end - 1) <= 0x20) end--;
    return end === this.comments.end ? this.comments.tokenEnd : end;
  }

  private endOf(pattern: RegExp, from: number): number {
    pattern.lastIndex = from;
    return pattern.test(this.code) ? pattern.lastIndex : from;
  }

  /** A literal that never ends was none, such as an apostrophe in the text of JSX. */
  private skipMisread(start: number): number {
    this.found.isBalanced = false;
    return start + 1;
  }
}

export const skim = (code: string): Skimmed => new Skimmer(code).found;
