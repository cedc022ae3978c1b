import { hasUnreadFrames, headerOf, open, pixelQueue } from "./open";
import type { Format, Transform } from "../query";

/** For AVIF, effort 2 is about six times as fast as sharp's default, and hardly larger. */
const OPTIONS = { avif: { effort: 2 }, webp: {}, jpeg: { mozjpeg: true }, png: {}, gif: {} };

/** Carries out a query. With both a width and a height, the image is cropped to their ratio. */
export async function transformImage(
  bytes: Buffer,
  { width, height, quality }: Transform,
  format: Format,
): Promise<Buffer> {
  const header = await headerOf(bytes);
  const own = header.autoOrient;
  const isAnimated = (header.pages ?? 1) > 1 && header.format !== "tiff";
  // Both sides shrink alike, so that a crop keeps its ratio where the image is too small for it.
  const shrink = Math.min(1, own.width / (width ?? 1), own.height / (height ?? 1));
  const fitted = (side?: number): number | undefined =>
    side && Math.max(1, Math.round(side * shrink));

  return pixelQueue.run(own.width * own.height * (header.pages ?? 1), () => {
    if (hasUnreadFrames(bytes)) throw new Error("only a GIF or a WebP can stay animated");
    if (isAnimated && format !== "webp" && format !== "gif")
      throw new Error(`it is animated, which it would not be as ${format}`);
    const image = open(bytes, isAnimated).resize(fitted(width), fitted(height), {
      fastShrinkOnLoad: false,
    });
    // JPEG has no transparency, and sharp would show black there.
    if (format === "jpeg") image.flatten({ background: "white" });
    return image.toFormat(format, { ...OPTIONS[format], ...(quality && { quality }) }).toBuffer();
  });
}
