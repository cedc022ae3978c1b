import type { Box } from "../in-page/read-elements";
import type { Kind } from "../result";

/** One way in which two visits differ. */
export interface Difference {
  /** What differs, without how. It is the same for any two visits that differ there. */
  key: string;
  kind: Kind;
  message: string;
  /** The element's place in the tree. */
  path?: string;
  /** The CSS property. */
  property?: string;
  url?: string;
  /** Where it is on the page. */
  box?: Box;
  /** The `top` of the screen that shows it, if only one does. */
  screen?: number;
  /** It follows from another, as when all below a taller heading moves down. */
  isConsequence?: boolean;
}

export const overlap = (a: Box, b: Box): boolean =>
  a[0] < b[0] + b[2] && b[0] < a[0] + a[2] && a[1] < b[1] + b[3] && b[1] < a[1] + a[3];

/** `"…costs 12 euros" became "…costs 13 euros"`, cut to where the texts part. */
export function changeOfText(before: string, after: string): string {
  let same = 0;
  while (same < before.length && before[same] === after[same]) same++;
  const start = Math.max(0, same - 30);
  const excerpt = (text: string): string =>
    JSON.stringify(
      `${start > 0 ? "…" : ""}${text.slice(start, same + 40)}${text.length > same + 40 ? "…" : ""}`,
    );
  return `${excerpt(before)} became ${excerpt(after)}`;
}
