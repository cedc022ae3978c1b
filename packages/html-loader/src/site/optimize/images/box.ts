// What an image's box depends on, by the CSS that may apply to it. All else here follows from two facts.
// The `width` and `height` attributes are declarations, which lose to any other. And with widths in a
// `srcset`, the natural size is no longer that of the file, but what `sizes` says.
import type { Cascade } from "../css/cascade";
import { ancestorsOf, type Element } from "../page/document";
import type { Screen } from "../page/first-screen";
import { type Extents, lengthOfAttribute } from "./extent";

export interface Box {
  /** Its natural size, as attributes, would change nothing. */
  readonly takesAttributes: boolean;
  /** Size containment can stand in for its natural size. For a flex or a grid item it cannot. */
  readonly takesContainment: boolean;
  /** With those attributes if it takes them: the box needs no more of the file than its ratio... */
  readonly needsOnlyRatio: boolean;
  /** ...or not even that. */
  readonly needsNothing: boolean;
  /** The page gives the ratio, or can. */
  readonly hasRatio: boolean;
  readonly isPixelated: boolean;
  /** Nothing if it is not known how many of its pixels may show. */
  readonly shown?: ShownWidth;
}

/** The image is painted no wider than `clamp(least, viewports × 100vw, most)`, in CSS pixels. */
export interface ShownWidth {
  readonly least: number;
  readonly viewports: number;
  readonly most: number;
}

const LENGTH = /^(?:0|[\d.]+(?:[a-z]+|%)|(?:calc|min|max|clamp)\(.*)$/;
const NOTHING = /^(?:(?:0(?:px)?|none|hidden)(?: |$))+$|^0 |^(?:auto|initial|unset|normal)$/;
const ARRANGES_ITEMS = /flex|grid|box|contents|inherit|var\(/;

const isLength = (value?: string): boolean => LENGTH.test(value ?? "");
const isAuto = (value?: string): boolean => value === undefined || value === "auto";
/** A percentage of a height that is not set itself counts as `auto`. */
const isHeight = (value?: string): boolean => isLength(value) && !value!.includes("%");

/** Whether a width would include padding or a border, which the natural width does not. */
function sizesBorderBox(cascade: Cascade, image: Element): boolean {
  const hasBorderWidth = !cascade.possible(image, "border-width").includes(undefined);
  const hasEdges =
    cascade.mayHave(
      image,
      /^padding|^border(?:-(?:top|right|bottom|left|inline|block|start|end))*(?:-width)?$/,
      NOTHING,
    ) ||
    (!hasBorderWidth && cascade.mayHave(image, /^border.*-style$/, NOTHING)) ||
    !NOTHING.test(image.attributes.get("border") ?? "0");
  return hasEdges && cascade.mayHave(image, /^box-sizing$/, /^content-box$/);
}

/** Whether a flex or a grid container, or `justify-self`, may stretch a side that is `auto`. */
function mayStretch(
  cascade: Cascade,
  image: Element,
  isItem: boolean,
  hasAutoWidth: boolean,
  hasAutoHeight: boolean,
): boolean {
  const parent = image.parent!;
  const isAlways = (property: string, test: RegExp): boolean =>
    cascade.values(parent, property, "").every((value) => test.test(value));
  const alignsItself = cascade.mayHave(image, /-self$/, /center|start|end|baseline/);
  if (hasAutoWidth && (isItem || alignsItself)) return true;
  if (!hasAutoHeight || !isItem) return false;
  const keepsHeights = isAlways("display", /grid/)
    ? !cascade.mayHave(parent, /-items$/, /center|start|end|baseline|normal/)
    : isAlways("flex-direction", /column/) || isAlways("align-items", /center|start|end|baseline/);
  return !keepsHeights || alignsItself || cascade.mayHave(image, /^flex/, /^(?:none|0)$/);
}

/** How much larger than its box an element may be painted. */
function scaleOf(cascade: Cascade, element: Element): number {
  const transforms = [
    ...cascade.values(element, "transform", ""),
    ...["scale", "zoom"].flatMap((name) =>
      cascade.values(element, name, "1").map((value) => `scale(${value})`),
    ),
  ];
  const factors = transforms.flatMap((transform) =>
    Array.from(transform.matchAll(/(scale|matrix|var)\w{0,2}\(([^)]{0,99})/g), ([, name, list]) =>
      name === "scale"
        ? Math.max(...list!.split(/[\s,]+/).map((one) => Math.abs(Number(one))))
        : NaN,
    ),
  );
  return Math.max(1, ...factors);
}

function shownWidthOf(
  cascade: Cascade,
  extents: Extents,
  image: Element,
  natural: Screen,
  heights: readonly (string | undefined)[],
): ShownWidth | undefined {
  const ratio = natural.width / natural.height;
  // A box that is taller than the image's ratio shows it wider than itself.
  const ofHeights = [...heights, ...cascade.values(image, "min-height", "auto")].map((height) =>
    isAuto(height) ? 0 : extents.pixelsOf(height!) * ratio,
  );
  const ofRatios = cascade.values(image, "aspect-ratio", "auto").map((value) => {
    const [width, height = 1] = value.split("/").map(Number);
    return value.startsWith("auto") ? 1 : (ratio * height) / width!;
  });
  const scale = [image, ...ancestorsOf(image)].reduce((all, one) => all * scaleOf(cascade, one), 1);
  const factor = Math.max(1, ...ofRatios) * scale;
  const least = Math.max(...ofHeights) * scale;
  const mayShowMore =
    cascade.mayHave(image, /^animation(?:-name)?$|^object-view-box$/, NOTHING) ||
    cascade.mayHave(image, /^object-fit$/, /^(?:fill|contain|cover)$/);
  if (mayShowMore || !Number.isFinite(factor + least)) return undefined;
  const { most, fitsViewport } = extents.of(image, heights.some(isAuto) ? natural.width : 0);
  return {
    least: Math.min(least, natural.width),
    viewports: fitsViewport ? factor : Infinity,
    most: Math.min(Math.max(most * factor, least), natural.width),
  };
}

/** `isKnown` says that the cascade has all the CSS that may reach the image. */
export function boxOf(
  cascade: Cascade,
  extents: Extents,
  image: Element,
  natural: Screen,
  isKnown: boolean,
): Box {
  const parent = image.parent!;
  const sideOf = (side: string): (string | undefined)[] =>
    cascade
      .possible(image, side)
      .map((one) => one?.value.toLowerCase() ?? lengthOfAttribute(image, side));
  const [widths, heights] = [sideOf("width"), sideOf("height")];
  const attributes = ["width", "height"].filter((name) => image.attributes.has(name)).length;
  const lineage = [image, ...ancestorsOf(image)];
  const isPlain =
    !cascade.mayHave(image, /^(?:all|content(?:-visibility)?|contain.*|image-orientation)$/) &&
    !lineage.some((one) => cascade.mayHave(one, /^writing-mode$/, /^horizontal-tb$/));
  // A link or a paragraph with no class is seldom made a flex container by CSS that is not read.
  const displays = cascade.values(
    parent,
    "display",
    isKnown || (/^[ap]$/.test(parent.name) && !parent.attributes.has("class")) ? "" : "flex",
  );
  const isItem = displays.some((display) => ARRANGES_ITEMS.test(display));

  const isOverridden = [...widths, ...heights].every(
    (value) => value === "auto" || isLength(value),
  );
  const keepsItsWidth =
    widths.every((value) => value === undefined || isLength(value)) &&
    heights.every(isAuto) &&
    !isItem &&
    !cascade.mayHave(image, /-self$/) &&
    !cascade.mayHave(image, /^m(?:in|ax)-height$/, NOTHING) &&
    !sizesBorderBox(cascade, image);
  const keepsItsHeight =
    !heights.includes(undefined) ||
    !cascade.mayHave(image, /^(?:(?:m(?:in|ax)-)?width|aspect-ratio)$/, NOTHING);
  const isSure = isKnown && isPlain;
  const takesAttributes =
    isSure && attributes === 0 && (isOverridden || (keepsItsWidth && keepsItsHeight));
  const hasWidth = widths.every(isLength) || (takesAttributes && keepsItsWidth);
  const isStretched = mayStretch(cascade, image, isItem, widths.some(isAuto), heights.some(isAuto));
  return {
    takesAttributes,
    takesContainment: isPlain && !isItem,
    needsOnlyRatio: isPlain && (hasWidth || heights.every(isHeight)),
    needsNothing: isPlain && hasWidth && heights.every(isHeight),
    hasRatio: takesAttributes || attributes === 2,
    isPixelated: lineage.some((one) =>
      cascade.mayHave(one, /^image-rendering$/, /^(?:auto|smooth)$/),
    ),
    shown:
      isSure && !isStretched ? shownWidthOf(cascade, extents, image, natural, heights) : undefined,
  };
}
