import { type Media, mediaOverlap } from "./media";

export type Range = readonly [first: number, last: number];

/** Where a declaration can apply. An empty `tag` or `id` stands for any. */
export interface Target {
  tag: string;
  id: string;
  media: Media;
  /** The `unicode-range` of a font face. */
  codePoints?: Range[];
}

/** Equal for equal targets. */
export function keyOfTarget({ tag, id, media, codePoints = [] }: Target): string {
  return `${tag} ${id} ${media.type} ${media.minWidth} ${media.maxWidth} ${codePoints.join()}`;
}

function rangesOverlap(a: Range[], b: Range[]): boolean {
  return a.some(([first, last]) => b.some((other) => first <= other[1] && other[0] <= last));
}

/** False only where nothing can be in both: `.a` and `.b` overlap, since an element can have both. */
export function targetsOverlap(a: Target, b: Target): boolean {
  if (a.tag && b.tag && a.tag !== b.tag) return false;
  if (a.id && b.id && a.id !== b.id) return false;
  if (a.codePoints && b.codePoints && !rangesOverlap(a.codePoints, b.codePoints)) return false;
  return mediaOverlap(a.media, b.media);
}
