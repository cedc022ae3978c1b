import type { AnyNode, Expression, ImportAttribute, ImportExpression } from "acorn";
import { type ScriptFacts, type ScriptImport, sourceMapIn } from "./facts";
import type { ParseListener } from "./parse";

function stringValue(node: AnyNode | undefined): string | undefined {
  if (node?.type === "Literal" && typeof node.value === "string") return node.value;
  if (node?.type !== "TemplateLiteral" || node.expressions.length > 0) return undefined;
  return node.quasis[0]!.value.cooked ?? undefined;
}

const patternOf = (regExp: string): string => regExp.slice(1, regExp.lastIndexOf("/"));

const keyName = (key: AnyNode): string | undefined =>
  key.type === "Identifier" ? key.name : stringValue(key);

function propertyOf(object: AnyNode | null | undefined, name: string): AnyNode | undefined {
  if (object?.type !== "ObjectExpression") return undefined;
  const properties = object.properties.filter((property) => property.type === "Property");
  return properties.find(({ key }) => keyName(key) === name)?.value;
}

const typeOfStatic = (attributes: ImportAttribute[]): string | undefined =>
  stringValue(attributes.find(({ key }) => keyName(key) === "type")?.value);

const typeOfDynamic = ({ options }: ImportExpression): string | undefined =>
  stringValue(propertyOf(propertyOf(options, "with"), "type"));

/** Gathers a script's facts while it is parsed. */
export class FactCollector implements ParseListener {
  private readonly imports: ScriptImport[] = [];
  private readonly literals = new Set<string>();
  private hasComputedImport = false;
  private usesImportMeta = false;
  private sourceMap: ScriptFacts["sourceMap"];

  constructor(private readonly code: string) {}

  onNode(node: AnyNode): void {
    switch (node.type) {
      case "Literal":
        if (typeof node.value === "string") this.literals.add(node.value);
        else if (node.raw?.startsWith("/")) this.literals.add(patternOf(node.raw));
        break;
      case "TemplateElement":
        this.literals.add(node.value.cooked ?? node.value.raw);
        break;
      case "ImportDeclaration":
      case "ExportAllDeclaration":
      case "ExportNamedDeclaration":
        if (node.source) this.addImport(node.source, false, typeOfStatic(node.attributes));
        break;
      case "ImportExpression":
        this.addImport(node.source, true, typeOfDynamic(node));
        break;
      case "MetaProperty":
        if (node.meta.name === "import") this.usesImportMeta = true;
    }
  }

  onComment(_isBlock: boolean, _text: string, start: number, end: number): void {
    this.sourceMap = sourceMapIn(this.code, { start, end }) ?? this.sourceMap;
  }

  facts(syntax: ScriptFacts["syntax"]): ScriptFacts {
    const { hasComputedImport, usesImportMeta, sourceMap } = this;
    return {
      syntax,
      imports: this.imports.toSorted((a, b) => a.start - b.start),
      hasComputedImport,
      usesImportMeta,
      literals: [...this.literals],
      ...(sourceMap && { sourceMap }),
    };
  }

  private addImport(source: Expression, isDynamic: boolean, type: string | undefined): void {
    const specifier = stringValue(source);
    if (specifier === undefined) {
      this.hasComputedImport = true;
      return;
    }
    const span = { start: source.start + 1, end: source.end - 1 };
    this.imports.push({ specifier, ...span, isDynamic, ...(type && { type }) });
  }
}
