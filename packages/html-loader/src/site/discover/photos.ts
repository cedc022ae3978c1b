import { statSync } from "node:fs";
import type { SiteContext } from "./site-context";

/** Whether `optimize` will have pages use other files in the place of this one, which has `leastBytes`. */
export function isReplacedPhoto(
  { optimize }: SiteContext,
  file: string,
  leastBytes: number,
): boolean {
  return (
    Boolean(optimize?.images) &&
    /\.(?:jpe?g|jfif|png|webp|avif)$/i.test(file) &&
    statSync(file).size >= leastBytes
  );
}
