import type { AnyNode, Expression, Node, Program, SpreadElement } from "acorn";
import type { Span } from "../text/holes";

/** The string literal in an `import`, an `export … from`, a `require()` or a `new URL()`. */
export interface ScriptImport extends Span {
  request: string;
  /** As in a rule's `dependency`. */
  dependency: "esm" | "commonjs" | "url";
  /** The whole statement or call. */
  expression: Span;
}

type Argument = Expression | SpreadElement | null;

const isNamed = (node: AnyNode, name: string): boolean =>
  node.type === "Identifier" && node.name === name;

function parse(code: string): Program | undefined {
  const acorn = require("acorn") as typeof import("acorn");
  for (const sourceType of ["module", "script"] as const) {
    try {
      return acorn.parse(code, { sourceType, ecmaVersion: "latest" });
    } catch {
      // If it is neither, webpack reports the syntax error.
    }
  }
  return undefined;
}

/** What a script imports by a fixed name, in the order of its text. */
export function findImports(code: string): ScriptImport[] {
  const program = parse(code);
  if (!program) return [];
  const imports: ScriptImport[] = [];
  const add = (dependency: ScriptImport["dependency"], whole: Node, name?: Argument): void => {
    if (name?.type !== "Literal" || typeof name.value !== "string") return;
    const expression = { start: whole.start, end: whole.end };
    imports.push({ start: name.start, end: name.end, request: name.value, dependency, expression });
  };
  const { simple } = require("acorn-walk") as typeof import("acorn-walk");
  simple(program, {
    ImportDeclaration: (node) => add("esm", node, node.source),
    ExportAllDeclaration: (node) => add("esm", node, node.source),
    ExportNamedDeclaration: (node) => add("esm", node, node.source),
    CallExpression: (node) => {
      if (isNamed(node.callee, "require")) add("commonjs", node, node.arguments[0]);
    },
    NewExpression: (node) => {
      if (isNamed(node.callee, "URL")) add("url", node, node.arguments[0]);
    },
  });
  return imports.sort((a, b) => a.start - b.start);
}
