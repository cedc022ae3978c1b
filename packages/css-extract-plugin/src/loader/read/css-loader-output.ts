import type { Condition, SourceMap } from "../../css-module";
import type { ValueReference } from "../../sheet";
import { CodeCursor, parseJson, UnknownShape } from "./code-cursor";

export interface UrlReference {
  /** The variable that stands for it, which is also what the source map counts. */
  variable: string;
  request: string;
  fragment: string;
  needsQuotes: boolean;
}

/** What the module that css-loader wrote would give if it were run. */
export interface CssLoaderOutput {
  imports: (({ request: string; isComposed: boolean } | { rule: string }) & {
    condition?: Condition;
  })[];
  css: (string | UrlReference | ValueReference)[];
  sourceMap?: SourceMap;
  exports?: { name: string; value: (string | ValueReference)[] }[];
  hasNamedExports: boolean;
}

const LIST = "___CSS_LOADER_EXPORT___";
const IMPORT = /import (?:(\w+)|(?:\w+, )?\* as (\w+)_NAMED___) from |var (\w+) = require\(/y;
const NEW_URL = /var (\w+) = new URL\(/y;
const NEW_LIST = /var ___CSS_LOADER_EXPORT___ = ___CSS_LOADER_API_IMPORT___\(\w+\);\n/y;
const GET_URL = /var (\w+) = ___CSS_LOADER_GET_URL_IMPORT___\((\w+)/y;
const NAME = /\w+/y;
const NO_STRING = /true|false|undefined/y;
const NAMED_EXPORT = /export var ([\w$]+) = |var (_[\da-f]+) = /y;
const MAIN_EXPORT = /(?:export default|module\.exports =) /y;
const MEMBER = /^(\w+?)(?:_NAMED___|\.locals)?\[(".*")\]$/s;

/**
 * Reads the output of css-loader 6 and 7 where it stands, which saves building and running a second
 * module. Gives nothing if as much as one character is not as expected.
 */
export function parseCssLoaderOutput(code: string): CssLoaderOutput | undefined {
  if (!/^\/\/ (?:Im|Ex)ports\n/.test(code)) return undefined;
  try {
    return new OutputReader(new CodeCursor(code)).read();
  } catch (error) {
    if (error instanceof UnknownShape) return undefined;
    throw error;
  }
}

function known<Value>(value: Value | undefined | null): Value {
  if (value === undefined || value === null) throw new UnknownShape();
  return value;
}

class OutputReader {
  private readonly output: CssLoaderOutput = { imports: [], css: [], hasNamedExports: false };
  /** Requests and references, by the variables that hold them. */
  private readonly modules = new Map<string, string>();
  private readonly files = new Map<string, string>();
  private readonly urls = new Map<string, UrlReference>();

  constructor(private readonly code: CodeCursor) {}

  read(): CssLoaderOutput {
    const { code } = this;
    if (code.skip("// Imports\n")) while (this.readImport());
    const hasCss = code.match(NEW_LIST) !== null;
    if (hasCss) this.readList();
    code.expect("// Exports\n");
    while (this.readNamedExport());
    if (hasCss) {
      if (code.skip(`${LIST}.locals = `)) this.readLocals();
      known(code.match(MAIN_EXPORT));
      code.expect(`${LIST};\n`);
    } else {
      if (code.match(MAIN_EXPORT)) this.readLocals();
      for (const request of this.modules.values()) {
        this.output.imports.push({ request, isComposed: true });
      }
    }
    if (!code.isAtEnd) throw new UnknownShape();
    return this.output;
  }

  private readImport(): boolean {
    const { code } = this;
    const file = code.match(NEW_URL);
    if (file) {
      this.files.set(file[1]!, code.string());
      code.expect(", import.meta.url);\n");
      return true;
    }
    const [opening, imported, namespace, required] = code.match(IMPORT) ?? [];
    if (!opening) return false;
    this.modules.set((imported ?? namespace ?? required)!, code.string());
    code.expect(required ? ");\n" : ";\n");
    return true;
  }

  private readList(): void {
    const { code, output } = this;
    while (!code.skip("// Module\n")) {
      if (code.skip(`${LIST}.i(`)) {
        const request = known(this.modules.get(known(code.match(NAME))[0]));
        output.imports.push({ request, ...this.readImportArguments() });
        code.expect(");\n");
      } else if (code.skip(`${LIST}.push([module.id, `)) {
        const rule = code.string();
        output.imports.push({ rule, condition: this.readImportArguments().condition });
        code.expect("]);\n");
      } else {
        this.readUrl();
      }
    }
    code.expect(`${LIST}.push([module.id, `);
    output.css = code.pieces().map((piece) => {
      if (typeof piece === "string") return piece;
      return this.urls.get(piece.expression) ?? this.valueOf(piece.expression);
    });
    code.expect(', ""');
    if (code.skip(",")) output.sourceMap = parseJson<SourceMap>(code.upTo("]);\n")) ?? undefined;
    code.expect("]);\n");
  }

  private readImportArguments(): { condition?: Condition; isComposed: boolean } {
    const { code } = this;
    const values: (string | boolean)[] = [];
    while (code.skip(", ")) {
      const word = code.match(NO_STRING);
      values.push(word ? word[0] === "true" : code.string());
    }
    const [media, , supports, layer] = values.map((value) =>
      typeof value === "string" ? value : undefined,
    );
    const hasCondition = media || supports || layer !== undefined;
    const condition = hasCondition ? { layer, supports, media: media || undefined } : undefined;
    return { condition, isComposed: values[1] === true };
  }

  private readUrl(): void {
    const { code } = this;
    const [, variable = "", file = ""] = known(code.match(GET_URL));
    // A file that is imported or required matches other rules than one that `new URL()` names.
    const url = {
      variable,
      request: known(this.files.get(file)),
      fragment: "",
      needsQuotes: false,
    };
    if (code.skip(", { ")) {
      if (code.skip("hash: ")) url.fragment = code.string();
      url.needsQuotes = code.skip(url.fragment ? ", needQuotes: true" : "needQuotes: true");
      code.expect(" }");
    }
    code.expect(");\n");
    this.urls.set(variable, url);
  }

  private readNamedExport(): boolean {
    const { code, output } = this;
    const [opening, identifier, variable] = code.match(NAMED_EXPORT) ?? [];
    if (!opening) return false;
    const value = this.readValue();
    code.expect(variable ? `;\nexport { ${variable} as ` : ";\n");
    const name = identifier ?? code.string();
    if (variable) code.expect(" };\n");
    (output.exports ??= []).push({ name, value });
    return (output.hasNamedExports = true);
  }

  private readLocals(): void {
    const { code, output } = this;
    output.exports = [];
    code.expect("{");
    while (code.skip(output.exports.length > 0 ? ",\n\t" : "\n\t")) {
      const name = code.string();
      code.expect(": ");
      output.exports.push({ name, value: this.readValue() });
    }
    while (code.skip("\n"));
    code.expect("};\n");
  }

  private readValue(): (string | ValueReference)[] {
    return this.code
      .pieces()
      .map((piece) => (typeof piece === "string" ? piece : this.valueOf(piece.expression)));
  }

  private valueOf(expression: string): ValueReference {
    const [, variable = "", name = ""] = known(MEMBER.exec(expression));
    return { from: known(this.modules.get(variable)), name: parseJson(name) };
  }
}
