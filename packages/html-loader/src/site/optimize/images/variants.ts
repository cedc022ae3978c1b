import {
  contractOf,
  type ImageEncoder,
  type ImageFacts,
  type ImageFormat,
  kindOf,
  memoize,
  nameInContext,
  type ResultCache,
} from "@decant/core";
import type { Compilation } from "webpack";
import { diagnose } from "../../diagnostics";
import type { Variant } from "../new-files";
import type { OutputFile } from "../output-files";

const RASTER = /\.(?:jpe?g|jfif|png|gif|webp|avif)$/i;
/** A variant that saves less is not worth a file. */
const MOST_SHARE = 0.9;
/** Encoding takes about 40 bytes for each pixel. */
const MOST_PIXELS = 26_000_000;

export const isRaster = ({ name }: OutputFile): boolean => RASTER.test(name);

/** The encoder of @decant/image-loader, which is a subpath of `decant` in an install from git. */
export function findEncoder(): ImageEncoder | undefined {
  for (const name of ["@decant/image-loader", "decant/image-loader"]) {
    let file: string;
    try {
      file = require.resolve(name);
    } catch {
      continue;
    }
    return (require(file) as Record<symbol, ImageEncoder>)[Symbol.for("@decant/image-encoder")];
  }
  return undefined;
}

/** Has images inspected and encoded, or takes the results from the cache. */
export class ImageVariants {
  private readonly progress = { done: 0, total: 0 };
  private readonly broken = new Set<string>();

  constructor(
    private readonly compilation: Compilation,
    private readonly encoder: ImageEncoder,
    private readonly cache: ResultCache,
    private readonly formats: readonly ImageFormat[],
  ) {}

  /** Nothing for a file that is no image, is broken, or has to stay as it is. */
  readonly factsOf = memoize(async (file: OutputFile): Promise<ImageFacts | undefined> => {
    if (!isRaster(file) || file.isVariant) return undefined;
    const key = ["facts", this.encoder.version, file.digest()];
    const stored = this.cache.provide(key, async () => ({
      facts: await this.encoder.inspect(file.read),
    }));
    return (await this.orWarn(file, stored))?.facts;
  });

  /** The image in another format, and in the size of `wanted`. Nothing if that is not lighter. */
  async of(file: OutputFile, wanted: ImageFacts, suffix = ""): Promise<Variant | undefined> {
    const { encoder, formats } = this;
    const { width, height, kind } = wanted;
    // The source of a file that `?as=` has renamed does not exist. Its format is the user's choice.
    const isChosen = file.source !== undefined && kindOf(file.source) !== "file";
    if (width * height > MOST_PIXELS || isChosen) return undefined;
    const request = { width, height, kind, formats };
    const stored = this.cache.provide(
      ["variant", encoder.version, file.digest(), request],
      async () => {
        const made = await this.counted(encoder.encode(file.read, request));
        const isLighter = made && made.bytes.length < file.size * MOST_SHARE;
        return { facts: made?.format, bytes: isLighter ? made.bytes : undefined };
      },
    );
    const { facts: extension, bytes } = (await this.orWarn(file, stored)) ?? {};
    return bytes && { original: file, suffix, extension: extension!, bytes };
  }

  isBroken(file: OutputFile): boolean {
    return this.broken.has(file.source ?? file.name);
  }

  private async counted<Result>(work: Promise<Result>): Promise<Result> {
    const { progress } = this;
    progress.total++;
    try {
      return await work;
    } finally {
      progress.done++;
      contractOf(this.compilation.compiler).onEncoding?.(progress.done, progress.total);
    }
  }

  private async orWarn<Result>(
    file: OutputFile,
    work: Promise<Result>,
  ): Promise<Result | undefined> {
    try {
      return await work;
    } catch (error) {
      const { compiler, warnings } = this.compilation;
      const at = { file: file.source ? nameInContext(compiler.context, file.source) : file.name };
      const reason = (error as Error).message.split("\n")[0]!;
      if (!this.isBroken(file))
        warnings.push(diagnose("DECANT_IMAGE_NOT_OPTIMIZED", { reason }, at));
      this.broken.add(file.source ?? file.name);
      return undefined;
    }
  }
}
