import type { Span } from "@decant/core";
import type { AnyNode } from "acorn";
import type { ParseListener } from "../script/parse";

const isFunction = (node: AnyNode | null | undefined): node is AnyNode =>
  /^(?:Function|ArrowFunction|Class)Expression$/.test(node?.type ?? "");

const isString = (node: AnyNode): boolean =>
  node.type === "Literal" && typeof node.value === "string";

const isNamed = (node: AnyNode, name: string): boolean =>
  node.type === "Identifier" && node.name === name;

/**
 * Finds the functions whose source a script reads, since minifying them would show:
 * one that is turned into a string, as in `draw.toString()`, and one that holds nothing but a
 * comment, which is an old way to write a string of several lines.
 */
export class FunctionTextFinder implements ParseListener {
  private readonly read: AnyNode[] = [];
  private readonly named: { name: string; node: AnyNode }[] = [];
  /** Where each name was first read. */
  private readonly namesRead = new Map<string, number>();
  /** The last block that has a comment and no statement. */
  private commentBlock: AnyNode | undefined;

  constructor(private readonly code: string) {}

  onNode(node: AnyNode): void {
    switch (node.type) {
      case "BlockStatement":
        if (node.body.length === 0 && this.textOf(node).includes("/*")) this.commentBlock = node;
        break;
      case "FunctionDeclaration":
      case "FunctionExpression":
      case "ArrowFunctionExpression":
        // The node of a method starts at its bracket, and is no expression.
        if (node.body === this.commentBlock && !this.isMethod(node)) this.read.push(node);
        if (node.id) this.addNamed(node.id.name, node);
        // In `(value) => "" + value`, it is the parameter that is read, and no function of that name.
        for (const name of node.params.flatMap((parameter) => this.pathOf(parameter) ?? [])) {
          if (this.namesRead.get(name)! >= node.start) this.namesRead.delete(name);
        }
        break;
      case "ClassDeclaration":
        if (node.id) this.addNamed(node.id.name, node);
        break;
      case "VariableDeclarator":
        if (isFunction(node.init)) this.addNamed(this.pathOf(node.id), node.init);
        break;
      case "AssignmentExpression":
        if (isFunction(node.right)) this.addNamed(this.pathOf(node.left), node.right);
        break;
      case "MemberExpression":
        if (isNamed(node.property, "toString")) this.addRead(node.object);
        break;
      case "CallExpression":
        if (isNamed(node.callee, "String") && node.arguments[0]) this.addRead(node.arguments[0]);
        break;
      case "BinaryExpression":
        if (node.operator !== "+") break;
        if (isString(node.left)) this.addRead(node.right);
        if (isString(node.right)) this.addRead(node.left);
        break;
      case "TemplateLiteral":
        for (const expression of node.expressions) this.addRead(expression);
    }
  }

  /** The outermost ones, in order. */
  found(): AnyNode[] {
    const named = this.named.filter(({ name }) => this.namesRead.has(name)).map(({ node }) => node);
    const outermost: AnyNode[] = [];
    for (const node of [...this.read, ...named].sort(
      (a, b) => a.start - b.start || b.end - a.end,
    )) {
      if (node.start >= (outermost.at(-1)?.end ?? 0)) outermost.push(node);
    }
    return outermost;
  }

  private isMethod({ type, start }: AnyNode): boolean {
    return type === "FunctionExpression" && this.code[start] === "(";
  }

  private addNamed(name: string | undefined, node: AnyNode): void {
    if (name) this.named.push({ name, node });
  }

  private addRead(node: AnyNode): void {
    const name = this.pathOf(node);
    if (name) this.namesRead.set(name, this.namesRead.get(name) ?? node.start);
    else if (isFunction(node)) this.read.push(node);
  }

  /** A name such as `draw` or `shapes.draw`, as it is written. */
  private pathOf(node: AnyNode): string | undefined {
    const isPath =
      node.type === "Identifier" || (node.type === "MemberExpression" && !node.computed);
    return isPath && node.end - node.start < 100 ? this.textOf(node) : undefined;
  }

  private textOf({ start, end }: Span): string {
    return this.code.slice(start, end);
  }
}
