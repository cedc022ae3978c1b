// A rough layout: a page as one column of blocks. It only orders requests, so a miss changes no pixel.
import type { Cascade } from "../css/cascade";
import { pixelsOf, shareOf } from "../css/lengths";
import type { Element } from "./document";

export interface Screen {
  readonly width: number;
  readonly height: number;
}

export const PHONE: Screen = { width: 390, height: 844 };
export const DESKTOP: Screen = { width: 1280, height: 800 };

export interface Place {
  readonly top: number;
  readonly width: number;
  readonly height: number;
}

const LINE_HEIGHT = 24;
const LETTER_WIDTH = 8;
/** Below this many screens, nothing is looked at. */
const SCREENS = 4;
const SHOWS_NOTHING = /^(?:script|style|template|noscript|link|meta|title|option|defs|symbol)$/;
const INLINE = /^(?:a|abbr|b|cite|code|em|i|label|mark|picture|small|span|strong|sub|sup|time|u)$/;
const REPLACED = /^(?:img|video|iframe|canvas|svg)$/;
const UNKNOWN_SIZE: Screen = { width: 400, height: 250 };

/**
 * Where each element is likely to be. One that is hidden, or far down, is not in the result.
 * `sizeOf` gives an image's natural size.
 */
export function layOut(
  body: Element,
  cascade: Cascade,
  screen: Screen,
  sizeOf: (image: Element) => Screen | undefined,
): Map<Element, Place> {
  const places = new Map<Element, Place>();
  const valueOf = (element: Element, property: string): string | undefined =>
    cascade.likely(element, property, screen.width)?.value;
  const lengthOf = (value: string | undefined): number | undefined => {
    const share = shareOf(value, /^[dsl]?vh$/);
    return share === undefined ? pixelsOf(value) : share * screen.height;
  };
  const sideOf = (element: Element, side: "width" | "height"): number | undefined => {
    const value = valueOf(element, side);
    return value ? lengthOf(value) : pixelsOf(`${element.attributes.get(side)}px`);
  };
  /** The margin and the padding above or below. */
  const spaceOf = (element: Element, side: "top" | "bottom"): number =>
    ["margin", "padding"].reduce((sum, property) => {
      const [top, , bottom = top] = valueOf(element, property)?.split(/\s+/) ?? [];
      return (
        sum + (lengthOf(valueOf(element, `${property}-${side}`) ?? { top, bottom }[side]) ?? 0)
      );
    }, 0);
  const isHidden = (element: Element): boolean => {
    const { name, attributes } = element;
    const isClosed = attributes.has("hidden") || (name === "dialog" && !attributes.has("open"));
    const display = valueOf(element, "display");
    return SHOWS_NOTHING.test(name) || display === "none" || (isClosed && !display);
  };

  const replacedSize = (element: Element): Screen => {
    const natural =
      sizeOf(element) ?? (element.name === "svg" ? { width: 24, height: 24 } : UNKNOWN_SIZE);
    const ratio = natural.width / natural.height;
    const height = sideOf(element, "height");
    const fills = valueOf(element, "width") === "100%";
    const own =
      sideOf(element, "width") ?? (fills ? screen.width : (height ?? natural.height) * ratio);
    const width = Math.min(own, screen.width, lengthOf(valueOf(element, "max-width")) ?? own);
    return { width, height: height ?? width / ratio };
  };

  /** Places an element at `top`, and gives the height that it takes from the flow. */
  const place = (element: Element, top: number): number => {
    if (top > SCREENS * screen.height || isHidden(element)) return 0;
    const lines = (element.text.replace(/\s+/g, " ").trim().length * LETTER_WIDTH) / screen.width;
    let [width, height] = [screen.width, spaceOf(element, "top")];
    if (REPLACED.test(element.name)) {
      const size = replacedSize(element);
      width = size.width;
      height += size.height;
    } else {
      height += (INLINE.test(element.name) ? lines : Math.ceil(lines)) * LINE_HEIGHT;
      for (const child of element.children) height += place(child, top + height);
      height = Math.max(
        height,
        sideOf(element, "height") ?? 0,
        lengthOf(valueOf(element, "min-height")) ?? 0,
      );
    }
    height += spaceOf(element, "bottom");
    places.set(element, { top, width, height });
    return /^(?:fixed|absolute)$/.test(valueOf(element, "position") ?? "") ? 0 : height;
  };
  place(body, 0);
  return places;
}
