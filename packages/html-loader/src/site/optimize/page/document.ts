import { defaultTreeAdapter, type DefaultTreeAdapterTypes as Tree, html, parse } from "parse5";
import type { Span } from "@decant/core";
import { readValue } from "../../../html/attribute-value";
import { type StartTag, type Token, tokenize } from "../../../html/tokens";
import type { PageTag } from "../../analyze/page-analysis";

/** parse5 takes quadratic time past these, and a tree takes far more memory than its text. */
const LIMITS = { length: 4 * 2 ** 20, depth: 256, attributes: 256 };

/** The span runs from its start tag to its end. It is empty for an element that the parser implies. */
export interface Element extends Span {
  readonly name: string;
  readonly attributes: ReadonlyMap<string, string>;
  readonly classes: readonly string[];
  /** In SVG or MathML. */
  readonly isForeign: boolean;
  readonly parent?: Element;
  readonly previous?: Element;
  readonly children: Element[];
  /** That of its own text nodes. */
  readonly text: string;
}

/** A page's tree, only to be read: a change is still made to the text, by offset. */
export class Document {
  /** In the order of the text. What a `<template>` holds is not among them. */
  readonly elements: Element[] = [];
  readonly root: Element;
  readonly head: Element;
  readonly body?: Element;
  /** In quirks mode, classes and ids match in any case. */
  readonly isQuirks: boolean;
  private readonly tags: ReadonlyMap<number, Token>;

  /** Nothing for a page past the limits. */
  static of(text: string): Document | undefined {
    if (text.length > LIMITS.length) return undefined;
    const tokens = tokenize(text, true);
    if (tokens.some((tag) => tag.kind === "start" && tag.attributes.length > LIMITS.attributes))
      return undefined;
    let depth = 0;
    const treeAdapter = {
      ...defaultTreeAdapter,
      onItemPop: (): void => void depth--,
      onItemPush(): void {
        if (++depth > LIMITS.depth) throw new RangeError("The page is nested too deeply.");
      },
    };
    // parse5 would take a byte order mark for text, and start the body there.
    const source = text.replace(/^\uFEFF/, " ");
    try {
      return new Document(
        text,
        tokens,
        parse(source, { treeAdapter, sourceCodeLocationInfo: true }),
      );
    } catch (error) {
      if (error instanceof RangeError) return undefined;
      throw error;
    }
  }

  private constructor(
    readonly text: string,
    readonly tokens: readonly Token[],
    tree: Tree.Document,
  ) {
    this.isQuirks = tree.mode === html.DOCUMENT_MODE.QUIRKS;
    this.tags = new Map(tokens.map((token) => [token.start, token]));
    this.root = this.add(tree.childNodes.find(defaultTreeAdapter.isElementNode)!);
    this.head = this.root.children[0]!;
    this.body = this.root.children.find(({ name }) => name === "body");
  }

  named(name: string): Element[] {
    return this.elements.filter((element) => element.name === name && !element.isForeign);
  }

  /** An element's start tag. One that the parser implies has none. */
  tokenOf({ start, end }: Element): StartTag | undefined {
    const token = this.tags.get(start);
    return end > start && token?.kind === "start" ? token : undefined;
  }

  /** The same in the form that `Edits` takes. */
  tagOf(element: Element): PageTag {
    const token = this.tokenOf(element)!;
    const attributes = token.attributes.map((at) => ({ ...at, value: readValue(this.text, at) }));
    return { ...token, attributes, isInert: false };
  }

  private add(node: Tree.Element, parent?: Element): Element {
    const attributes = new Map(node.attrs.map(({ name, value }) => [name.toLowerCase(), value]));
    const texts = node.childNodes.filter(defaultTreeAdapter.isTextNode).map(({ value }) => value);
    const element: Element = {
      name: node.tagName.toLowerCase(),
      attributes,
      classes: attributes.get("class")?.match(/[^\t\n\f\r ]+/g) ?? [],
      isForeign: node.namespaceURI !== html.NS.HTML,
      parent,
      previous: parent?.children.at(-1),
      children: [],
      text: texts.join(""),
      start: node.sourceCodeLocation?.startOffset ?? 0,
      end: node.sourceCodeLocation?.endOffset ?? 0,
    };
    this.elements.push(element);
    parent?.children.push(element);
    for (const child of node.childNodes.filter(defaultTreeAdapter.isElementNode))
      this.add(child, element);
    return element;
  }
}

export function ancestorsOf({ parent }: Element): Element[] {
  return parent ? [parent, ...ancestorsOf(parent)] : [];
}

/** The keywords of a `<link>`'s `rel`. */
export const relationsOf = ({ attributes }: Element): string[] =>
  attributes.get("rel")?.toLowerCase().match(/\S+/g) ?? [];
