/** The first code point and the last. */
export type Range = readonly [number, number];

const ALL: Range = [0, 0x10ffff];

/** The ranges of a `unicode-range` descriptor. A browser ignores one that it cannot read. */
export function parseRanges(value: string | undefined): Range[] {
  const ranges = (value ?? "").split(",").map((item): Range | undefined => {
    const [, first, last = first] =
      /^u\+([\da-f?]{1,6})(?:-([\da-f]{1,6}))?$/i.exec(item.trim()) ?? [];
    return first === undefined
      ? undefined
      : [parseInt(first.replaceAll("?", "0"), 16), parseInt(last!.replaceAll("?", "f"), 16)];
  });
  return ranges.every((range) => range !== undefined) ? ranges : [ALL];
}

export function formatRanges(ranges: readonly Range[]): string {
  const format = ([first, last]: Range): string =>
    `U+${first.toString(16)}${last > first ? `-${last.toString(16)}` : ""}`;
  return ranges.map(format).join();
}

export function intersection(a: readonly Range[], b: readonly Range[]): Range[] {
  return a
    .flatMap(([first, last]) =>
      b.map(([start, end]): Range => [Math.max(first, start), Math.min(last, end)]),
    )
    .filter(([first, last]) => first <= last);
}

/** Parts code points into two lists of ranges. A code point that is not given may be in either. */
export function partition(
  codePoints: Iterable<number>,
  isInFirst: (codePoint: number) => boolean,
): [Range[], Range[]] {
  const parts: [Range[], Range[]] = [[], []];
  let previous: Range[] | undefined;
  for (const codePoint of [...new Set(codePoints)].sort((a, b) => a - b)) {
    const part = parts[isInFirst(codePoint) ? 0 : 1];
    part.push([part === previous ? part.pop()![0] : codePoint, codePoint]);
    previous = part;
  }
  return parts;
}
