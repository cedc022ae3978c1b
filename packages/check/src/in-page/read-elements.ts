export type Box = [x: number, y: number, width: number, height: number];

export interface ElementState {
  /** Its place in the tree, which is the same on both sides. */
  path: string;
  parent: string;
  selector: string;
  /** Its own text, without that of its children. */
  text: string;
  /** Nothing if it is not displayed. */
  box?: Box;
  style: Record<string, string>;
  /** The URL of the image that it shows. */
  image?: string;
  /** 8 × 8 pixels of an image, since screenshots cannot judge one that has moved or is out of sight. */
  thumbnail?: number[];
  link?: string;
  /** Only on request: the rules that match it, each with the URL of its sheet. */
  rules?: [url: string, text: string][];
}

/** Visits each element that can be shown, in shadow trees and in frames of the same origin too. */
export function walkElements(
  shadows: WeakMap<Element, ShadowRoot>,
  visit: (element: Element, path: string, parent: string) => void,
): void {
  const UNSEEN = /^(?:head|script|style|link|meta|template|noscript|source|title)$/;
  const walk = (container: ParentNode, parent: string, mark: string): void => {
    const counts = new Map<string, number>();
    for (let child = container.firstElementChild; child; child = child.nextElementSibling) {
      const name = child.localName;
      if (UNSEEN.test(name)) continue;
      counts.set(name, (counts.get(name) ?? 0) + 1);
      const path = `${parent}${mark}${name}:${counts.get(name)}`;
      visit(child, path, parent);
      const inner =
        child.shadowRoot ?? shadows.get(child) ?? (child as HTMLIFrameElement).contentDocument;
      if (inner) walk(inner, path, "#");
      walk(child, path, "/");
    }
  };
  walk(document, "", "/");
}

/** A short selector that finds the element. */
export function selectorOf(element: Element): string {
  const root = element.getRootNode() as ParentNode;
  const { localName, classList, parentElement: parent } = element;
  const id = element.getAttribute("id");
  if (id) return `#${CSS.escape(id)}`;
  let own = CSS.escape(localName);
  for (let index = 0; index < Math.min(2, classList.length); index++)
    own += `.${CSS.escape(classList[index]!)}`;
  if (!parent || root.querySelectorAll(own).length === 1) return own;
  let position = 1;
  for (let before = element.previousElementSibling; before; before = before.previousElementSibling)
    if (before.localName === localName) position++;
  const isAlone = parent.querySelectorAll(`:scope > ${own}`).length === 1;
  return `${selectorOf(parent)} > ${own}${isAlone ? "" : `:nth-of-type(${position})`}`;
}

export function imageOf(element: Element, style: CSSStyleDeclaration): string | undefined {
  const { currentSrc, poster, href } = element as unknown as Record<string, string | undefined>;
  if (element.localName === "image") return (href as unknown as SVGAnimatedString).baseVal;
  const painted = `${style.backgroundImage}${style.borderImageSource}${style.content}`;
  return poster || currentSrc || /url\("([^"]{1,300})/.exec(painted)?.[1];
}

export function boxOf(element: Element): Box | undefined {
  if (element.getClientRects().length === 0) return undefined;
  const { x, y, width, height } = element.getBoundingClientRect();
  const frame =
    element.ownerDocument === document ? null : element.ownerDocument.defaultView?.frameElement;
  const [left, top] = (frame && boxOf(frame)) ?? [0, 0];
  return [left + x, top + y, width, height];
}

export function textOf(element: Element, style: CSSStyleDeclaration): string {
  let text = "";
  // A shadow root's own text counts as its host's.
  for (const container of [element, element.shadowRoot])
    for (let node = container?.firstChild; node; node = node.nextSibling) {
      if (node.nodeType === 3) text += node.nodeValue;
      else if (node.nodeType === 1) text += " ";
    }
  const keepsSpace = /^(?:pre|break)/.test(style.whiteSpace);
  const { value, type } = element as HTMLInputElement;
  const said = ["alt", "title", "placeholder", "aria-label"].map((name) =>
    element.getAttribute(name),
  );
  if (element.localName === "input" && type !== "hidden") said.push(value);
  return [keepsSpace ? text : text.replace(/[ \t\n\f\r]+/g, " "), ...said]
    .filter((part) => part?.trim())
    .join(" | ")
    .trim();
}

export function stylesOf(element: Element, style: CSSStyleDeclaration): Record<string, string> {
  const PROPERTIES = `color background-color border-color outline-color fill stroke opacity visibility
    font-family font-size font-weight font-style text-decoration-line text-transform cursor pointer-events`;
  const styles: Record<string, string> = {};
  for (const name of PROPERTIES.split(/\s+/)) styles[name] = style.getPropertyValue(name);
  for (const pseudo of ["::before", "::after"]) {
    const generated = getComputedStyle(element, pseudo);
    if (generated.content === "none") continue;
    styles[`${pseudo} content`] = generated.content.replace(/url\("[^"]*"\)/g, "an image");
    styles[`${pseudo} color`] = generated.color;
    styles[`${pseudo} background-color`] = generated.backgroundColor;
  }
  return styles;
}

export function thumbnailOf(image: HTMLImageElement): number[] | undefined {
  try {
    const context = new OffscreenCanvas(64, 64).getContext("2d")!;
    context.imageSmoothingQuality = "high";
    context.drawImage(image, 0, 0, 64, 64);
    const { data } = context.getImageData(0, 0, 64, 64);
    const means = new Array<number>(8 * 8 * 3).fill(0);
    for (let pixel = 0; pixel < 64 * 64; pixel++) {
      const cell = (pixel >> 9) * 8 + ((pixel & 63) >> 3);
      for (let channel = 0; channel < 3; channel++)
        means[cell * 3 + channel]! +=
          (data[pixel * 4 + channel]! * data[pixel * 4 + 3]!) / 255 / 64;
    }
    return means.map(Math.round);
  } catch {
    // It is broken, or from another origin.
    return undefined;
  }
}

export function rulesOf(element: Element): [string, string][] {
  const found: [string, string][] = [];
  const search = (list: CSSStyleSheet | CSSGroupingRule, url: string): void => {
    try {
      for (const rule of list.cssRules ?? []) {
        const { selectorText, styleSheet } = rule as CSSStyleRule & CSSImportRule;
        if (styleSheet) search(styleSheet, styleSheet.href ?? url);
        else if (!selectorText) search(rule as CSSGroupingRule, url);
        else if (element.matches(selectorText.replace(/\b::(?:before|after)/g, "")))
          found.push([url, rule.cssText]);
      }
    } catch {
      // The sheet is from another origin.
    }
  };
  for (const sheet of element.ownerDocument.styleSheets) search(sheet, sheet.href ?? location.href);
  return found;
}
