import type { Span } from "@decant/core";
import type { AnyNode, Function as FunctionNode, Identifier } from "acorn";
import type { ParseListener } from "./parse";

/** What is known of a name at one place. For a "scope", the span is where a declaration holds. */
interface Mention extends Span {
  name: string;
  kind: "use" | "fixed" | "var" | "scope" | "property";
}

export interface Renaming extends Span {
  text: string;
}

/** Names that the grammar treats apart, and those that libraries look for in a function's text. */
const SPECIAL =
  /^(?:arguments|async|await|eval|get|let|of|set|static|using|yield|require|\W?_?super)$/;
const TAKES_A_NAME = /^(?:Function|ArrowFunction|Class)Expression$/;
const LETTERS = "etnriosaulcfdhpmgvybwkxjqzETNRIOSAULCFDHPMGVYBWKXJQZ";

function namesBoundBy(node: AnyNode | null | undefined): string[] {
  switch (node?.type) {
    case "Identifier":
      return [node.name];
    case "VariableDeclaration":
      return node.declarations.flatMap(({ id }) => namesBoundBy(id));
    case "ObjectPattern":
      return node.properties.flatMap((one) => namesBoundBy("value" in one ? one.value : one));
    case "ArrayPattern":
      return node.elements.flatMap(namesBoundBy);
    case "AssignmentPattern":
      return namesBoundBy(node.left);
    case "RestElement":
      return namesBoundBy(node.argument);
    default:
      return [];
  }
}

/** Whether every mention of a name in a function lies where one of its declarations holds. */
function isDeclared(mentions: Mention[], body: Span): boolean {
  const isScope = ({ kind }: Mention): number => Number(kind === "scope");
  if (mentions.some(({ kind }) => kind === "var")) {
    return mentions.every(({ start }) => start >= body.start);
  }
  let declaredUntil = -1;
  for (const mention of mentions.sort((a, b) => a.start - b.start || isScope(b) - isScope(a))) {
    if (isScope(mention)) declaredUntil = Math.max(declaredUntil, mention.end);
    else if (mention.start >= declaredUntil) return false;
  }
  return true;
}

/**
 * Finds short names for the variables that one function declares and no other function uses.
 *
 *   function (list) { var count = list.length, last = list[count - 1]; return () => last; }
 *
 * Only `count` is renamed. AngularJS injects by the names of parameters, and a function's text must
 * keep its outer names to run elsewhere, such as in a worker.
 * A variable that gives a function its `name`, or that `eval` or `with` can reach, stays too.
 */
export class LocalNames implements ParseListener {
  /** Those of the functions that are still being parsed. An inner function's come last. */
  private readonly mentions: Mention[] = [];
  private readonly mentionByNode = new WeakMap<AnyNode, Mention>();
  private readonly allNames = new Set<string>();
  /** `slot` numbers the renamed variables of one function. */
  private readonly renamed: (Span & { slot: number })[] = [];
  private lastEvalOrWith = -1;

  onNode(node: AnyNode): void {
    switch (node.type) {
      case "Identifier":
        return void this.mentionByNode.set(node, this.add(node.name, "use", node));
      case "MemberExpression":
        if (!node.computed && node.property.type === "Identifier") this.mentions.pop();
        return;
      case "MetaProperty":
        return this.mark(node.property, "property");
      case "Property":
      case "MethodDefinition":
      case "PropertyDefinition":
        if (node.computed) return;
        return this.mark(node.key, "shorthand" in node && node.shorthand ? "fixed" : "property");
      case "VariableDeclarator":
        if (TAKES_A_NAME.test(node.init?.type ?? "")) this.mark(node.id, "fixed");
        return;
      case "AssignmentExpression":
      case "AssignmentPattern":
        if (TAKES_A_NAME.test(node.right.type)) this.mark(node.left, "fixed");
        return;
      case "VariableDeclaration":
        if (node.kind === "var") for (const name of namesBoundBy(node)) this.add(name, "var", node);
        return;
      case "BlockStatement":
        return this.addScope(node, node.body);
      case "ForStatement":
        return this.addScope(node, [node.init]);
      case "ForInStatement":
      case "ForOfStatement":
        return this.addScope(node, [node.left]);
      case "CallExpression":
        if ((node.callee as Identifier).name === "eval") this.lastEvalOrWith = node.start;
        return;
      case "WithStatement":
        this.lastEvalOrWith = node.start;
        return;
      case "FunctionDeclaration":
      case "FunctionExpression":
      case "ArrowFunctionExpression":
        return this.finishFunction(node);
      case "ClassDeclaration":
      case "ClassExpression":
        // Its fields and static blocks are functions of their own.
        for (const name of this.takeMentionsIn(node).keys()) this.add(name, "fixed", node);
    }
  }

  /** In order of their start. No new name is one that the script has anywhere. */
  found(): Renaming[] {
    this.takeMentionsIn({ start: 0, end: Infinity });
    const names: string[] = [];
    let tried = 0;
    const nameOf = (slot: number): string => {
      for (; names.length <= slot; tried++) {
        const name = LETTERS[tried % LETTERS.length]! + (Math.floor(tried / LETTERS.length) || "");
        if (!this.allNames.has(name)) names.push(name);
      }
      return names[slot]!;
    };
    return this.renamed
      .sort((a, b) => a.start - b.start)
      .map(({ start, end, slot }) => ({ start, end, text: nameOf(slot) }));
  }

  private add(name: string, kind: Mention["kind"], { start, end }: Span): Mention {
    const mention = { name, kind, start, end };
    this.mentions.push(mention);
    return mention;
  }

  private mark(node: AnyNode, kind: Mention["kind"]): void {
    const mention = this.mentionByNode.get(node);
    if (mention) mention.kind = kind;
  }

  private addScope(scope: Span, statements: (AnyNode | null | undefined)[]): void {
    for (const statement of statements) {
      if (statement?.type !== "VariableDeclaration" || statement.kind === "var") continue;
      for (const name of namesBoundBy(statement)) this.add(name, "scope", scope);
    }
  }

  private takeMentionsIn({ start }: Span): Map<string, Mention[]> {
    const first = this.mentions.findLastIndex((mention) => mention.start < start) + 1;
    const byName = new Map<string, Mention[]>();
    for (const mention of this.mentions.splice(first)) {
      if (mention.kind === "property") continue;
      const others = byName.get(mention.name);
      if (others) others.push(mention);
      else byName.set(mention.name, [mention]);
    }
    for (const name of byName.keys()) this.allNames.add(name);
    return byName;
  }

  private finishFunction(node: FunctionNode): void {
    const parameters = new Set(node.params.flatMap(namesBoundBy));
    let slot = 0;
    for (const [name, mentions] of this.takeMentionsIn(node)) {
      if (parameters.has(name) && name !== node.id?.name) continue;
      if (!isDeclared(mentions, node.body)) {
        this.add(name, "fixed", node);
        continue;
      }
      const isFixed = this.lastEvalOrWith >= node.start || SPECIAL.test(name);
      if (isFixed || name.length === 1 || mentions.some(({ kind }) => kind === "fixed")) continue;
      for (const { kind, start, end } of mentions) {
        if (kind === "use") this.renamed.push({ start, end, slot });
      }
      slot++;
    }
  }
}
