import { availableParallelism } from "node:os";
import sharp from "sharp";
import { Queue } from "../queue";

/** A small file can claim a size that takes gigabytes to decode. */
const MOST_PIXELS = 100_000_000;

/** A job's weight is its pixels. Encoding takes about 40 bytes for each, so many cores fit in a gigabyte. */
export const pixelQueue = new Queue(availableParallelism(), 16_000_000);

// Each file is read once, so libvips's cache would only hold memory.
sharp.cache(false);

/** Reads the header alone. Throws for an image that is too large. */
export async function headerOf(bytes: Buffer): Promise<sharp.Metadata> {
  const header = await sharp(bytes, { limitInputPixels: false }).metadata();
  const { width, height, pages = 1 } = header;
  if (width * height * pages > MOST_PIXELS)
    throw new Error(`it has ${width} × ${height * pages} pixels, and the limit is 100 million`);
  return header;
}

/** The image upright. sharp writes it in sRGB, converted from its profile, and with no metadata. */
export function open(bytes: Buffer, animated = false): sharp.Sharp {
  return sharp(bytes, { autoOrient: true, animated, limitInputPixels: MOST_PIXELS });
}

/**
 * The data of the chunks that come before a PNG's pixels, by type. sharp tells nothing of some.
 * https://www.w3.org/TR/png-3/#5Chunk-layout
 */
export function pngChunksOf(bytes: Buffer): Map<string, Buffer> {
  const chunks = new Map<string, Buffer>();
  const isPng = bytes.toString("latin1", 1, 4) === "PNG";
  for (let at = 8; isPng && at + 8 <= bytes.length && !chunks.has("IDAT");) {
    const end = at + 8 + bytes.readUInt32BE(at);
    chunks.set(bytes.toString("latin1", at + 4, at + 8), bytes.subarray(at + 8, end));
    at = end + 4;
  }
  return chunks;
}

/** An animated PNG or AVIF, of which sharp reads only the first frame. */
export function hasUnreadFrames(bytes: Buffer): boolean {
  return pngChunksOf(bytes).has("acTL") || /^ftyp.*avis/s.test(bytes.toString("latin1", 4, 40));
}
