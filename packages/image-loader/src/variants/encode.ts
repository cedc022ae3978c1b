import type { ImageEncoder, ImageFormat, VariantRequest } from "@decant/core";
import sharp from "sharp";
import { open } from "../open";
import { inTurn } from "../queue";
import { type Fidelity, fidelityOf, type Pixels } from "./fidelity";

type Variant = Awaited<ReturnType<ImageEncoder["encode"]>>;

const LEAST_FIDELITY = { photo: { whole: 36, part: 34 }, graphic: { whole: 46, part: 43 } };
/** Below these, a smooth photo loses its texture while its fidelity is still high. */
const LEAST_QUALITY = { avif: 45, webp: 70 };
const MOST_QUALITY = 96;
/** About how far the quality must rise to gain a decibel. */
const QUALITY_PER_DECIBEL = 4.5;
/** Past this, only large screens ask for the image, and a fifth of the time is worth some bytes. */
const MOST_PIXELS_WITH_EFFORT = 3_000_000;
const LONGEST_SIDE = 16_383;

function encodeLossy(
  { data, info }: Pixels,
  format: ImageFormat,
  quality: number,
): Promise<Buffer> {
  const image = sharp(data, { raw: info });
  if (format === "webp") return image.webp({ quality, smartSubsample: true }).toBuffer();
  const effort = info.width * info.height > MOST_PIXELS_WITH_EFFORT ? 0 : 2;
  return image.avif({ quality, effort, tune: "psnr" }).toBuffer();
}

/** Raises the quality until the copy is true enough. Gives up once it has `mostBytes`. */
async function lossy(
  pixels: Pixels,
  format: ImageFormat,
  least: Fidelity,
  mostBytes: number,
): Promise<Variant> {
  for (let quality = LEAST_QUALITY[format]; ;) {
    const bytes = await encodeLossy(pixels, format, quality);
    if (bytes.length >= mostBytes) return undefined;
    const decoded = sharp(bytes).toColourspace("srgb");
    const copy = await (pixels.info.channels === 4 ? decoded.ensureAlpha() : decoded)
      .raw()
      .toBuffer();
    const { whole, part } = fidelityOf(pixels, copy);
    const shortfall = Math.max(least.whole - whole, least.part - part);
    if (shortfall <= 0) return { format, bytes };
    if (quality === MOST_QUALITY) return undefined;
    quality = Math.min(MOST_QUALITY, quality + Math.ceil(shortfall * QUALITY_PER_DECIBEL) + 1);
  }
}

async function lossless({ data, info }: Pixels): Promise<Variant> {
  const bytes = await sharp(data, { raw: info }).webp({ lossless: true, effort: 3 }).toBuffer();
  return { format: "webp", bytes };
}

export function encode(read: () => Buffer, request: VariantRequest): Promise<Variant> {
  const { width, height, kind, formats } = request;
  return inTurn(width * height, async () => {
    if (Math.max(width, height) > LONGEST_SIDE) return undefined;
    const source = read();
    const { data, info } = await open(source)
      // A browser scales with a soft filter too. A sharper one would change the look, and cost bytes.
      .resize(width, height, { fit: "fill", kernel: "mitchell", fastShrinkOnLoad: false })
      .toColourspace("srgb")
      .raw()
      .toBuffer({ resolveWithObject: true });
    const pixels = { data, info: { width, height, channels: info.channels } };
    if (kind === "photo") return lossy(pixels, formats[0]!, LEAST_FIDELITY.photo, source.length);

    const exact = formats.includes("webp") ? await lossless(pixels) : undefined;
    if (kind === "exact" || !formats.includes("avif")) return exact;
    // A photo on a plain ground counts as a graphic. Text does not get this small.
    const mostBytes = Math.min(exact?.bytes.length ?? Infinity, source.length) / 2;
    return (await lossy(pixels, "avif", LEAST_FIDELITY.graphic, mostBytes)) ?? exact;
  });
}
