import type { AtRule, Container, Declaration as DeclarationNode } from "postcss";
import type { CssModule } from "../../../css-module";
import { type Definition, definitionOf } from "./definitions";
import { enterLayer, keyOfLayer, type LayerMention, layersOf, NO_LAYER } from "./layers";
import { longhandsOf } from "./longhands";
import { ANY_MEDIA, type Media, narrowMedia } from "./media";
import { limitAnalysis, parseSheet } from "./parse-sheet";
import { readSelectors, type Selector } from "./selectors";
import type { Target } from "./target";
import { wordsOf } from "./values";

/** The value that a sheet gives to one longhand for one selector, or to a name that it defines. */
export interface Declaration {
  sheet: CssModule;
  node: DeclarationNode | AtRule;
  /** A longhand, or a name such as `@keyframes spin`. */
  property: string;
  value: string;
  /** All that the cascade compares before order: layer, importance, specificity, pseudo-element. */
  precedence: string;
  target: Target;
  selector: Pick<Selector, "text" | "names">;
}

export interface SheetAnalysis {
  declarations: Declaration[];
  layers: LayerMention[];
  /** The first rule whose effect on the cascade is not known, if there is one. */
  unknownRule?: string;
}

interface Context {
  layer: LayerMention;
  media: Media;
  /** The preludes of the enclosing rules, as written. */
  path: string;
  selectors: Selector[];
  /** What `&` stands for. Nothing at the top level and directly in `@scope`. */
  parent?: Selector[];
}

/** At-rules that only narrow down where the rules in them apply. */
const GROUP_RULE = /^(?:media|supports|container|starting-style|-moz-document)$/;

/** Lists of selectors and shorthands multiply, so even a small sheet can have this many. */
const MOST_DECLARATIONS = 150_000;

/** Throws on bad syntax, and for a sheet that is too large. */
export function analyzeSheet(sheet: CssModule): SheetAnalysis {
  const declarations = new Map<string, Declaration>();
  let unknownRule: string | undefined;

  /** A browser skips a value that it does not support, so the earlier ones stay as fallbacks. */
  function add(key: string, declaration: Declaration): void {
    const earlier = declarations.get(key);
    if (earlier && earlier.value !== declaration.value) {
      declaration.value = `${earlier.value}; ${declaration.value}`;
    }
    declarations.set(key, declaration);
    limitAnalysis(declarations.size, MOST_DECLARATIONS);
  }

  function declare(node: DeclarationNode, { layer, media, path, selectors }: Context): void {
    const longhands = longhandsOf(node.prop, wordsOf(node, sheet));
    for (const selector of selectors) {
      const { specificity, pseudoElement, tag, id } = selector;
      const precedence = `${keyOfLayer(layer)} ${!node.important} ${specificity} ${pseudoElement}`;
      const target = { tag, id, media };
      for (const [property, value] of longhands) {
        const key = `${precedence}\n${path}\n${selector.text}\n${property}`;
        add(key, { sheet, node, property, value, precedence, target, selector });
      }
    }
  }

  function define(node: AtRule, definition: Definition, { layer, media, path }: Context): void {
    const { names, value, codePoints } = definition;
    const target = { tag: "", id: "", media, codePoints };
    for (const property of names) {
      // Browsers differ in whether layers rank the other kinds of definition.
      const precedence = property.startsWith("@keyframes") ? keyOfLayer(layer) : "";
      const selector = { text: property, names: [property] };
      const key = `${keyOfLayer(layer)}\n${path}\n${property}\n${codePoints}`;
      add(key, { sheet, node, property, value, precedence, target, selector });
    }
  }

  function readAtRule(node: AtRule, context: Context): void {
    const name = node.name.toLowerCase();
    const definition = definitionOf(node, sheet);
    const path = `${context.path}@${name} ${node.params}{`;
    if (definition) {
      define(node, definition, context);
    } else if (name === "layer") {
      read(node, { ...context, layer: enterLayer(context.layer, node.params) });
    } else if (name === "scope") {
      // https://www.w3.org/TR/css-cascade-6/#scoped-declarations
      const selectors = readSelectors(":where(:scope)");
      read(node, { ...context, path, selectors, parent: undefined });
    } else if (name !== "charset") {
      if (!GROUP_RULE.test(name)) unknownRule ??= `@${name}`;
      const media = name === "media" ? narrowMedia(context.media, node.params) : context.media;
      read(node, { ...context, media, path });
    }
  }

  function read(container: Container, context: Context): void {
    // Some browsers read a declaration in a nested `@media`, or after a nested rule, as one in `& {}`.
    // That has the specificity of the heaviest selector in the list, for all of them.
    const isUneven = new Set(context.parent?.map(({ specificity }) => specificity)).size > 1;
    let isNested = container.type !== "rule";
    for (const node of container.nodes ?? []) {
      if (node.type === "decl" && isNested && isUneven) unknownRule ??= context.path;
      isNested ||= node.type === "rule" || node.type === "atrule";
      if (node.type === "decl") declare(node, context);
      if (node.type === "atrule") readAtRule(node, context);
      if (node.type !== "rule") continue;
      const selectors = readSelectors(node.selector, context.parent);
      if (!selectors.every(({ isUnderstood }) => isUnderstood)) unknownRule ??= node.selector;
      const path = `${context.path}${selectors.map(({ text }) => text).join()}{`;
      read(node, { ...context, path, selectors, parent: selectors });
    }
  }

  const context: Context = { layer: NO_LAYER, media: ANY_MEDIA, path: "", selectors: [] };
  for (const { layer, media } of sheet.conditions) {
    if (layer !== undefined) context.layer = enterLayer(context.layer, layer);
    if (media) context.media = narrowMedia(context.media, media);
  }
  const root = parseSheet(sheet);
  read(root, context);
  return { declarations: [...declarations.values()], layers: layersOf(sheet, root), unknownRule };
}
