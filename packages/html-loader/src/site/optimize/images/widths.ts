// Which sizes of an image a page offers. These are plain functions: no pixel is read.
import type { Screen } from "../page/first-screen";
import type { ShownWidth } from "./box";

/** Few and fixed, so that pages share their files. 800 and 1200 fill a phone at 2x and at 3x. */
const STEPS = [100, 200, 300, 400, 600, 800, 1200, 1920, 2880];
/** Screens, as their width in CSS pixels and their density. */
const SCREENS = [
  [400, 2],
  [400, 3],
  [1920, 1],
  [1440, 2],
] as const;
/** A copy that is nearly as wide as the image saves too little. */
const MOST_SHARE = 0.85;

export interface Size extends Screen {
  /** By how many pixels its height is off the image's ratio. */
  readonly error: number;
}

/** From `least` to `most` wide, where the height is nearest to a whole number. */
function sizeBetween(least: number, most: number, natural: Screen): Size {
  const sizes = Array.from({ length: Math.ceil(most - least) }, (_, index): Size => {
    const width = least + index;
    const exact = (width * natural.height) / natural.width;
    const height = Math.max(1, Math.round(exact));
    return { width, height, error: Math.abs(height - exact) };
  });
  return sizes.reduce((best, size) => (size.error < best.error - 1e-6 ? size : best));
}

export interface Sizes {
  /** From narrow to wide. */
  readonly smaller: Size[];
  /** Whether a common screen needs more than those. Otherwise the original serves the rare ones. */
  readonly needsFullSize: boolean;
}

/** With `keepsRatio`, a size may be a good deal wider than needed, if its ratio is then exact. */
export function sizesFor(
  { least, viewports, most }: ShownWidth,
  natural: Screen,
  keepsRatio: boolean,
): Sizes {
  const needs = SCREENS.map(
    ([width, density]) => density * Math.min(most, Math.max(least, viewports * width)),
  );
  const steps = needs.map((need) => STEPS.find((step) => step >= need) ?? Infinity);
  const isSmaller = (step: number): boolean => step <= natural.width * MOST_SHARE;
  const smaller = [...new Set(steps)].filter(isSmaller).sort((a, b) => a - b);
  return {
    smaller: smaller.map((step) => sizeBetween(step, step * (keepsRatio ? 1.15 : 1.04), natural)),
    needsFullSize: !steps.every(isSmaller),
  };
}

/** The value of a `sizes` attribute. */
export function formatSizes({ least, viewports, most }: ShownWidth): string {
  const [floor, ceiling] = [Math.ceil(least), Math.max(1, Math.ceil(most))];
  if (viewports * 320 >= most || floor >= ceiling) return `${ceiling}px`;
  const upTo = (length: number): string => `(max-width:${Math.floor(length / viewports)}px)`;
  const narrow = floor > 0 ? `${upTo(floor)} ${floor}px,` : "";
  return `${narrow}${upTo(ceiling)} ${Math.ceil(viewports * 100)}vw,${ceiling}px`;
}
