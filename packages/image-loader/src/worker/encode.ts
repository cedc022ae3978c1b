import type { ImageEncoder, ImageFormat, VariantRequest } from "@decant/core";
import sharp from "sharp";
import { open, pixelQueue } from "./open";
import { type Fidelity, fidelityOf, type Pixels } from "./fidelity";

type Variant = Awaited<ReturnType<ImageEncoder["encode"]>>;

const LEAST_FIDELITY = { photo: { whole: 35, part: 34 }, graphic: { whole: 46, part: 43 } };
/** Below these, a smooth photo loses its texture while its fidelity is still high. */
const LEAST_QUALITY = { avif: 45, webp: 70, jpeg: 70 };
const MOST_QUALITY = 96;
/** About how far the quality must rise to gain a decibel. */
const QUALITY_PER_DECIBEL = 4.5;
/** Past this, only large screens ask for the image, and half of the time is worth some bytes. */
const MOST_PIXELS_WITH_EFFORT = 3_000_000;
const BAND = 16;
const LONGEST_SIDE = 16_383;

function encodeLossy(
  { data, info }: Pixels,
  format: ImageFormat,
  quality: number,
): Promise<Buffer> {
  const image = sharp(data, { raw: info });
  if (format === "jpeg")
    return image.jpeg({ quality, mozjpeg: true, chromaSubsampling: "4:4:4" }).toBuffer();
  if (format === "webp") return image.webp({ quality, smartSubsample: true }).toBuffer();
  const effort = info.width * info.height > MOST_PIXELS_WITH_EFFORT ? 0 : 1;
  return image.avif({ quality, effort, tune: "psnr" }).toBuffer();
}

/** Raises the quality from `first` until the copy is true enough. Gives up once it has `mostBytes`. */
async function search(
  pixels: Pixels,
  format: ImageFormat,
  least: Fidelity,
  first: number,
  mostBytes = Infinity,
): Promise<{ quality: number; bytes: Buffer } | undefined> {
  for (let quality = first; ;) {
    const bytes = await encodeLossy(pixels, format, quality);
    if (bytes.length >= mostBytes) return undefined;
    const decoded = sharp(bytes).toColourspace("srgb");
    const copy = await (pixels.info.channels === 4 ? decoded.ensureAlpha() : decoded)
      .raw()
      .toBuffer();
    const { whole, part } = fidelityOf(pixels, copy);
    const shortfall = Math.max(least.whole - whole, least.part - part);
    if (shortfall <= 0) return { quality, bytes };
    if (quality === MOST_QUALITY) return undefined;
    quality = Math.min(MOST_QUALITY, quality + Math.ceil(shortfall * QUALITY_PER_DECIBEL) + 1);
  }
}

/** Six bands of rows, evenly spread. */
function sampleOf({ data, info }: Pixels): Pixels {
  const row = info.width * info.channels;
  const bands = Array.from({ length: 6 }, (_, index) => {
    // On the grid of JPEG's blocks, whose edges are cheap to encode only there.
    const top = Math.floor(((index + 0.5) * info.height) / 6 / BAND) * BAND;
    return data.subarray(top * row, (top + BAND) * row);
  });
  return { data: Buffer.concat(bands), info: { ...info, height: bands.length * BAND } };
}

/** A large image finds its quality on a sample, so that it is mostly encoded once. */
async function lossy(
  pixels: Pixels,
  format: ImageFormat,
  least: Fidelity,
  mostBytes: number,
): Promise<Variant> {
  const lowest = LEAST_QUALITY[format];
  const tried =
    pixels.info.height >= 32 * BAND
      ? await search(sampleOf(pixels), format, least, lowest)
      : undefined;
  const found = await search(pixels, format, least, tried?.quality ?? lowest, mostBytes);
  return found && { format, bytes: found.bytes };
}

async function lossless({ data, info }: Pixels): Promise<Variant> {
  const bytes = await sharp(data, { raw: info }).webp({ lossless: true, effort: 3 }).toBuffer();
  return { format: "webp", bytes };
}

export function encode(source: Buffer, request: VariantRequest): Promise<Variant> {
  const { width, height, kind, formats } = request;
  return pixelQueue.run(width * height, async () => {
    if (Math.max(width, height) > LONGEST_SIDE) return undefined;
    const { data, info } = await open(source)
      // A browser scales with a soft filter too. A sharper one would change the look, and cost bytes.
      .resize(width, height, { fit: "fill", kernel: "mitchell", fastShrinkOnLoad: false })
      .toColourspace("srgb")
      .raw()
      .toBuffer({ resolveWithObject: true });
    const pixels = { data, info: { width, height, channels: info.channels } };
    if (kind === "photo") {
      const asPhoto = async (format: ImageFormat): Promise<Variant> =>
        format === "jpeg" && info.channels === 4
          ? undefined
          : lossy(pixels, format, LEAST_FIDELITY.photo, source.length);
      // Lossy WebP halves the resolution of colour, so it cannot match every photo.
      return (await asPhoto(formats[0]!)) ?? (formats[0] === "webp" ? asPhoto("jpeg") : undefined);
    }

    const exact = formats.includes("webp") ? await lossless(pixels) : undefined;
    if (kind === "exact" || !formats.includes("avif")) return exact;
    // A photo on a plain ground counts as a graphic. Text does not get this small.
    const mostBytes = Math.min(exact?.bytes.length ?? Infinity, source.length) / 2;
    return (await lossy(pixels, "avif", LEAST_FIDELITY.graphic, mostBytes)) ?? exact;
  });
}
