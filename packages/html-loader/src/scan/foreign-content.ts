import { foreignContent, html, type Token } from "parse5";

interface OpenElement {
  name: string;
  /** What its children are: inside `<foreignObject>` or `<mi>`, for instance, they are HTML again. */
  holds: html.NS;
}

const VOID_ELEMENTS = new Set(
  "area base br col embed hr img input keygen link meta param source track wbr".split(" "),
);

export const isVoidElement = (name: string): boolean => VOID_ELEMENTS.has(name);

/**
 * The little of the tree that a tokenizer must know: whether a tag stands in SVG or MathML, where
 * `<style>` and `<title>` do not open raw text.
 * https://html.spec.whatwg.org/multipage/parsing.html#parsing-main-inforeign
 */
export class ForeignContent {
  private readonly open: OpenElement[] = [];
  private readonly openCounts = new Map<string, number>();

  get isInside(): boolean {
    return this.namespace !== html.NS.HTML;
  }

  private get namespace(): html.NS {
    return this.open.at(-1)?.holds ?? html.NS.HTML;
  }

  /** Takes in a start tag, and says whether its element is a foreign one. */
  start(tag: Token.TagToken): boolean {
    const name = tag.tagName;
    if (this.isInside && foreignContent.causesExit(tag)) this.leave();
    let { namespace } = this;
    if (!this.isInside && name === "svg") namespace = html.NS.SVG;
    if (!this.isInside && name === "math") namespace = html.NS.MATHML;
    const isForeign = namespace !== html.NS.HTML;
    if (isForeign ? tag.selfClosing : isVoidElement(name)) return isForeign;

    if (namespace === html.NS.SVG) foreignContent.adjustTokenSVGTagName(tag);
    const holdsHtml = foreignContent.isIntegrationPoint(tag.tagID, namespace, tag.attrs);
    this.open.push({ name, holds: holdsHtml ? html.NS.HTML : namespace });
    this.count(name, 1);
    return isForeign;
  }

  end(name: string): void {
    if (name === "p" || name === "br") this.leave();
    if (!this.openCounts.get(name)) return;
    while (this.pop() !== name);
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
