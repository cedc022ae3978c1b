/** Where a rule can apply, as far as its media queries plainly say. Widths are in pixels. */
export interface Media {
  type: string;
  minWidth: number;
  maxWidth: number;
}

export const ANY_MEDIA: Media = { type: "", minWidth: 0, maxWidth: Infinity };

const WIDTH = /\(\s*(?:(min|max)-width\s*:|width\s*([<>])(=?))\s*([\d.]+)px\s*\)/g;
/** Less than any step between two breakpoints. */
const EPSILON = 1e-6;
/** Chromium lays out in steps of 1/64 px, and a width that near a bound counts as on it. */
const TOLERANCE = 1 / 64;

/** Narrows `outer` by a query. What is not understood narrows nothing. */
export function narrowMedia(outer: Media, written: string): Media {
  const query = written.toLowerCase();
  if (/[,\\]|\b(?:not|or)\b/.test(query)) return outer;
  const media = {
    ...outer,
    type: /^\s*(?:only\s+)?(print|screen)\b/.exec(query)?.[1] ?? outer.type,
  };
  for (const [, bound, sign, orEqual, pixels] of query.matchAll(WIDTH)) {
    const gap = sign && !orEqual ? EPSILON : -TOLERANCE;
    if (bound === "min" || sign === ">")
      media.minWidth = Math.max(media.minWidth, Number(pixels) + gap);
    else media.maxWidth = Math.min(media.maxWidth, Number(pixels) - gap);
  }
  return media;
}

export function mediaOverlap(a: Media, b: Media): boolean {
  const isSameType = !a.type || !b.type || a.type === b.type;
  return isSameType && a.minWidth <= b.maxWidth && b.minWidth <= a.maxWidth;
}
