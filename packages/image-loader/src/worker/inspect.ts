import type { ImageFacts } from "@decant/core";
import type sharp from "sharp";
import { hasUnreadFrames, headerOf, open, pixelQueue, pngChunksOf } from "./open";

/** PNG's gamma of 1 / 2.2, which is as good as sRGB. */
const USUAL_GAMMA = 45_455;
const MOST_PIXELS_OF_ICON = 128 * 128;
const MOST_COLOURS_OF_PALETTE = 256;

/** Whether a browser may show other pixels than sharp decodes. */
function isShownOtherwise(bytes: Buffer, header: sharp.Metadata): boolean {
  const { format, pages = 1, space, orientation = 1, depth } = header;
  const chunks = pngChunksOf(bytes);
  const gamma = chunks.has("sRGB") || chunks.has("iCCP") ? undefined : chunks.get("gAMA");
  return (
    !/^(?:jpeg|png|webp|gif|heif)$/.test(format) ||
    pages > 1 ||
    hasUnreadFrames(bytes) ||
    space === "cmyk" ||
    (orientation > 1 && format !== "jpeg") ||
    // These two may be HDR.
    (format === "heif" && depth !== "uchar") ||
    chunks.has("cICP") ||
    (gamma?.length === 4 && Math.abs(gamma.readUInt32BE() - USUAL_GAMMA) > 1000)
  );
}

/** In a photo, hardly a pixel equals the one before it. `rgba` has four bytes for each. */
function kindOf(rgba: Buffer): ImageFacts["kind"] {
  const colours = new Set<number>();
  let [visible, repeated, previous] = [0, 0, 0];
  for (let at = 0; at < rgba.length; at += 4) {
    if (rgba[at + 3] === 0) continue;
    const colour = rgba.readInt32LE(at);
    visible++;
    if (colour === previous) repeated++;
    else if (colours.size <= MOST_COLOURS_OF_PALETTE) colours.add(colour);
    previous = colour;
  }
  if (colours.size <= MOST_COLOURS_OF_PALETTE || visible <= MOST_PIXELS_OF_ICON) return "exact";
  return repeated > visible / 2 ? "graphic" : "photo";
}

export async function inspect(bytes: Buffer): Promise<ImageFacts | undefined> {
  const header = await headerOf(bytes);
  if (isShownOtherwise(bytes, header)) return undefined;
  const { format, autoOrient: size } = header;
  const isLossy = format === "webp" ? bytes.includes("VP8 ") : /jpeg|heif/.test(format);
  if (isLossy) return { ...size, kind: "photo" };
  return pixelQueue.run(size.width * size.height, async () => {
    const rgba = await open(bytes).toColourspace("srgb").ensureAlpha().raw().toBuffer();
    return { ...size, kind: kindOf(rgba) };
  });
}
