import type { AnyNode } from "acorn";
import type { ParseListener } from "../script/parse";

const TAKES_A_NAME = /^(?:Function|ArrowFunction|Class)Expression$/;

export const wordsIn = (code: string): string[] => code.match(/[\p{ID_Continue}$]{1,255}/gu) ?? [];

const nameOf = (node: AnyNode | null | undefined): string | undefined =>
  node?.type === "Identifier" ? node.name : undefined;

/**
 * Finds the functions whose `name` a script could read: all but those that are only ever called.
 *
 *     function helper() {}  helper();       nothing can hold it, so it may be renamed
 *     function Shape() {}   new Shape();    `shape.constructor.name` gives its name
 *
 * Scopes are not told apart, so a name may stay although it need not.
 */
export class NameFinder implements ParseListener {
  readonly parameters = new Set<string>();
  /** terser takes `b` in `function (a = b) { var b }` for the inner variable, and renames it. */
  private readonly inDefaults = new Set<string>();
  private readonly functions = new Set<string>();
  /** By name, the mentions that are not known to be harmless. */
  private readonly uses = new Map<string, number>();

  constructor(private readonly code: string) {}

  onNode(node: AnyNode): void {
    switch (node.type) {
      case "Identifier":
        return this.count(node, 1);
      case "MemberExpression":
        return this.count(node.computed ? undefined : node.property, -1);
      case "Property":
        return this.count(node.computed || node.shorthand ? undefined : node.key, -1);
      case "CallExpression":
        return this.count(node.callee, -1);
      case "VariableDeclarator":
        if (TAKES_A_NAME.test(node.init?.type ?? "")) this.addFunction(node.id);
        return this.count(node.id, -1);
      case "AssignmentExpression":
      case "AssignmentPattern":
        if (TAKES_A_NAME.test(node.right.type)) this.addFunction(node.left);
        return;
      case "ExportNamedDeclaration":
      case "ExportDefaultDeclaration":
        return this.count(
          node.declaration && "id" in node.declaration ? node.declaration.id : undefined,
          1,
        );
      case "ClassDeclaration":
      case "ClassExpression":
        return this.addFunction(node.id);
      case "FunctionDeclaration":
      case "FunctionExpression":
      case "ArrowFunctionExpression":
        for (const parameter of node.params) {
          const name = nameOf(parameter.type === "AssignmentPattern" ? parameter.left : parameter);
          if (name) this.parameters.add(name);
          const text =
            parameter.type === "Identifier" ? "" : this.code.slice(parameter.start, parameter.end);
          for (const word of wordsIn(text.replace(/^[^=]*/, ""))) this.inDefaults.add(word);
        }
        if (node.type === "FunctionDeclaration") this.count(node.id, -1);
        return this.addFunction(node.id);
    }
  }

  found(): string[] {
    const holdsAny = /\.calle[er]\b/.test(this.code);
    const held = [...this.functions].filter((name) => holdsAny || this.uses.get(name)! > 0);
    return [...held, ...this.inDefaults];
  }

  private addFunction(id: AnyNode | null | undefined): void {
    const name = nameOf(id);
    if (name) this.functions.add(name);
  }

  private count(node: AnyNode | null | undefined, change: number): void {
    const name = nameOf(node);
    if (name) this.uses.set(name, (this.uses.get(name) ?? 0) + change);
  }
}
