import { memoize } from "@decant/core";
import { type Applied, type Cascade, mediaOf } from "../css/cascade";
import { leastWidthOf, pixelsOf, shareOf } from "../css/lengths";
import type { Element } from "../page/document";

/** How wide an element can get, whatever its images' natural sizes are. */
export interface Extent {
  /** In CSS pixels. */
  readonly most: number;
  readonly fitsViewport: boolean;
}

const VIEWPORT: Extent = { most: Infinity, fitsViewport: true };
const UNBOUNDED: Extent = { most: Infinity, fitsViewport: false };
const NARROWEST_SCREEN = 320;
/** A `flex` that starts from a share or from nothing, and not from the content. */
const HAS_BASIS = /^[1-9][\d.]*(?: \d+)?$|(?:\d%| 0(?:px)?)$/;

const either = (...all: Extent[]): Extent => ({
  most: Math.max(...all.map(({ most }) => most)),
  fitsViewport: all.every(({ fitsViewport }) => fitsViewport),
});

const both = (a: Extent, b: Extent): Extent => ({
  most: Math.min(a.most, b.most),
  fitsViewport: a.fitsViewport || b.fitsViewport,
});

/** The value of a `width` or a `height` attribute, as CSS. */
export function lengthOfAttribute({ attributes }: Element, name: string): string | undefined {
  const [, number, percent] = /^\s*(\d+(?:\.\d+)?)(%?)/.exec(attributes.get(name) ?? "") ?? [];
  return number && number + (percent || "px");
}

/** Works out the extents of one page's elements. Where the CSS leaves a doubt, there is no bound. */
export class Extents {
  /** The most pixels that `1rem` may be, as a multiple of the usual 16. */
  private readonly remScale: number;

  constructor(
    private readonly cascade: Cascade,
    root: Element,
  ) {
    const scales = cascade
      .values(root, "font-size", "100%")
      .map((size) => shareOf(size) ?? (pixelsOf(size) ?? Infinity) / 16);
    this.remScale = cascade.mayHave(root, /^font$/) ? Infinity : Math.max(1, ...scales);
  }

  /** The most pixels that a length may be. An `em` depends on a font size that is not followed. */
  pixelsOf(value: string): number {
    if (/\dem$/.test(value)) return Infinity;
    return (pixelsOf(value) ?? Infinity) * (value.endsWith("rem") ? this.remScale : 1);
  }

  /** `natural` is what an image with no width of its own comes to. */
  readonly of = memoize((element: Element, natural?: number): Extent => {
    const { cascade } = this;
    const outer = this.containerOf(element);
    const attribute = /^(?:img|table|td|th)$/.test(element.name)
      ? lengthOfAttribute(element, "width")
      : undefined;
    const auto =
      natural === undefined
        ? this.ofAutoWidth(element, outer)
        : { most: natural, fitsViewport: false };
    const lengths = (property: string, unset: Extent, initial?: string): Extent[] =>
      cascade.possible(element, property).map((one) => {
        const value = one?.value.toLowerCase() ?? initial;
        return !value || /^(?:auto|none)$/.test(value) ? unset : this.ofLength(value, outer, one);
      });
    const mayGrow = cascade.mayHave(
      element,
      /^flex(?:-grow|-basis)?$/,
      /^(?:none|0(?: \d auto)?)$/,
    );
    const width = either(...lengths("width", auto, attribute), ...(mayGrow ? [outer] : []));
    const limited = both(width, either(...lengths("max-width", UNBOUNDED)));
    return either(limited, ...lengths("min-width", { most: 0, fitsViewport: true }));
  });

  private ofLength(value: string, outer: Extent, applied?: Applied): Extent {
    const [share = Infinity, ofViewport = Infinity] = [
      shareOf(value),
      shareOf(value, /^[dsl]?vw$/),
    ];
    if (share <= 1) return { ...outer, most: share === 0 ? 0 : outer.most * share };
    if (ofViewport <= 1) return VIEWPORT;
    const most = this.pixelsOf(value);
    const screen = Math.max(NARROWEST_SCREEN, applied ? leastWidthOf(mediaOf(applied)) : 0);
    return { most, fitsViewport: most <= screen };
  }

  /** What 100% is for an element. */
  private containerOf(element: Element): Extent {
    const { cascade } = this;
    const { parent } = element;
    if (!parent) return VIEWPORT;
    const hasWideTrack = cascade
      .values(parent, "grid-template-columns", "none")
      .some((tracks) =>
        tracks
          .match(/\b\d[\d.]{0,9}(?:px|r?em)/g)
          ?.some((one) => pixelsOf(one)! > NARROWEST_SCREEN),
      );
    const outer = hasWideTrack ? UNBOUNDED : this.of(parent);
    const mayLeave =
      cascade.mayHave(element, /^position$/, /^(?:static|relative|sticky)$/) ||
      cascade.mayHave(element, /^margin(?:-left|-right|-inline.*)?$/, /^[^-]*$/);
    return mayLeave ? { ...outer, most: Infinity } : outer;
  }

  /** Columns that share their room by the size of their content have no bound of their own. */
  private ofAutoWidth(element: Element, outer: Extent): Extent {
    const { cascade } = this;
    const { parent = element, name } = element;
    const parentIs = (display: RegExp): boolean =>
      cascade.values(parent, "display", "").some((one) => display.test(one));
    const isCell =
      /^t[dh]$/.test(name) || cascade.values(element, "display", "").includes("table-cell");
    const isInRow =
      parentIs(/flex|box/) &&
      !cascade.values(parent, "flex-direction", "row").every((one) => one.startsWith("column")) &&
      !cascade.values(element, "flex", "").every((one) => HAS_BASIS.test(one));
    const isInAutoTrack =
      parentIs(/grid/) &&
      (cascade.mayHave(
        parent,
        /^grid(?:-template(?:-areas)?|-auto-(?:flow|columns))?$/,
        /^(?:row|dense|row dense)$/,
      ) ||
        cascade
          .values(parent, "grid-template-columns", "")
          .some((one) => /auto(?!-fi)|content|var\(/.test(one)));
    return isCell || isInRow || isInAutoTrack || parentIs(/contents/) ? UNBOUNDED : outer;
  }
}
