const PIXELS_IN = { px: 1, pt: 4 / 3, rem: 16, em: 16 };

/** A length in pixels, where the font has its default size. Nothing for any other value. */
export function pixelsOf(value: string | undefined): number | undefined {
  const [, number, unit] = /^(\d+(?:\.\d+)?|\.\d+)(px|pt|r?em)$/.exec(value ?? "") ?? [];
  if (unit) return Number(number) * PIXELS_IN[unit as keyof typeof PIXELS_IN];
  return value === "0" ? 0 : undefined;
}

/** 0.5 for "50%", or for "50vw" if `unit` matches that. */
export function shareOf(value: string | undefined, unit = /^%$/): number | undefined {
  const [, number, own = ""] = /^(\d+(?:\.\d+)?)([a-z%]+)$/.exec(value ?? "") ?? [];
  return unit.test(own) ? Number(number) / 100 : undefined;
}

const WIDTH_FEATURE = /^\(\s*(?:(min|max)-width\s*:|width\s*([<>])=?)\s*([\w.]+)\s*\)$/;

/** Whether a list of media queries holds on a screen of that width. Any other feature is taken to fail. */
export function holdsAt(queries: string, width: number): boolean {
  const holds = (condition: string): boolean => {
    const [, bound, sign, length] = WIDTH_FEATURE.exec(condition) ?? [];
    if (!length) return /^(?:only )?(?:screen|all)$|^$/.test(condition);
    const limit = pixelsOf(length) ?? NaN;
    return bound === "min" || sign === ">" ? width >= limit : width <= limit;
  };
  return queries
    .toLowerCase()
    .split(",")
    .some((query) => query.split(/\band\b/).every((condition) => holds(condition.trim())));
}

/** The narrowest screen on which some lists of queries all hold, as far as they say so plainly. */
export function leastWidthOf(media: readonly string[]): number {
  const leastOf = (queries: string): number => {
    const [, length] = /\((?:min-width ?:|width ?>=?) ?([\w.]+)\)/.exec(queries) ?? [];
    return /,|\b(?:not|or)\b/.test(queries) ? 0 : (pixelsOf(length) ?? 0);
  };
  return Math.max(0, ...media.map(leastOf));
}
