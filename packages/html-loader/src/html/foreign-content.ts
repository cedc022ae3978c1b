import { lazy } from "@decant/core";
import type { Token } from "parse5";
import { readValue } from "./attribute-value";
import type { StartTag } from "./token";

const parse5 = lazy<typeof import("parse5")>(() => require("parse5"));

type Namespace = "HTML" | "SVG" | "MATHML";

interface OpenElement {
  name: string;
  /** What its children are: inside `<foreignObject>` or `<mi>`, for instance, they are HTML again. */
  holds: Namespace;
}

const VOID_ELEMENTS = new Set(
  "area base br col embed hr img input keygen link meta param source track wbr".split(" "),
);

/** Whether these leave foreign content, or hold HTML, depends on their attributes. */
const TOLD_BY_ATTRIBUTES = new Set(["font", "annotation-xml"]);

export const isVoidElement = (name: string): boolean => VOID_ELEMENTS.has(name);

/**
 * The little of the tree that a tokenizer must know: whether a tag stands in SVG or MathML, where
 * `<style>` and `<title>` do not open raw text.
 * https://html.spec.whatwg.org/multipage/parsing.html#parsing-main-inforeign
 */
export class ForeignContent {
  private readonly open: OpenElement[] = [];
  private readonly openCounts = new Map<string, number>();

  constructor(private readonly text: string) {}

  get isInside(): boolean {
    return this.namespace !== "HTML";
  }

  private get namespace(): Namespace {
    return this.open.at(-1)?.holds ?? "HTML";
  }

  /** Takes in a start tag, and says whether its element is a foreign one. */
  start(tag: StartTag): boolean {
    const { name } = tag;
    if (this.isInside && parse5.foreignContent.causesExit(this.asParse5(tag))) this.leave();
    let { namespace } = this;
    if (namespace === "HTML" && name === "svg") namespace = "SVG";
    if (namespace === "HTML" && name === "math") namespace = "MATHML";
    const isForeign = namespace !== "HTML";
    if (isForeign ? tag.isSelfClosing : isVoidElement(name)) return isForeign;

    const holdsHtml = !isForeign || this.isIntegrationPoint(tag, namespace);
    this.open.push({ name, holds: holdsHtml ? "HTML" : namespace });
    this.count(name, 1);
    return isForeign;
  }

  end(name: string): void {
    if (name === "p" || name === "br") this.leave();
    if (!this.openCounts.get(name)) return;
    while (this.pop() !== name);
  }

  private isIntegrationPoint(tag: StartTag, namespace: Namespace): boolean {
    const { foreignContent, html } = parse5;
    const token = this.asParse5(tag);
    if (namespace === "SVG") foreignContent.adjustTokenSVGTagName(token);
    return foreignContent.isIntegrationPoint(token.tagID, html.NS[namespace], token.attrs);
  }

  /** As much of a token as parse5's rules for foreign content read. */
  private asParse5({ name, attributes }: StartTag): Token.TagToken {
    const attrs = TOLD_BY_ATTRIBUTES.has(name)
      ? attributes.map((each) => ({ name: each.name, value: readValue(this.text, each) }))
      : [];
    return { tagName: name, tagID: parse5.html.getTagID(name), attrs } as Token.TagToken;
  }

  private leave(): void {
    while (this.isInside) this.pop();
  }

  private pop(): string {
    const { name } = this.open.pop()!;
    this.count(name, -1);
    return name;
  }

  private count(name: string, change: number): void {
    this.openCounts.set(name, (this.openCounts.get(name) ?? 0) + change);
  }
}
