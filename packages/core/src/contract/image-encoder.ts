/** An image's size as a browser shows it, which is after its EXIF orientation. */
export interface ImageFacts {
  readonly width: number;
  readonly height: number;
  /**
   * A "photo" may be resized and encoded with loss. A "graphic" has flat areas and sharp edges, as
   * text has. Of "exact" ones, such as pixel art and sprites, each pixel counts.
   */
  readonly kind: "photo" | "graphic" | "exact";
}

export type ImageFormat = "avif" | "webp" | "jpeg";

export interface VariantRequest extends ImageFacts {
  /** Those that the project's browsers read, the best first. */
  readonly formats: readonly ImageFormat[];
}

/**
 * What `optimize` asks of @decant/image-loader. Both methods wait for a free core and for memory,
 * and only then call `read`. They reject an image that is broken or too large.
 */
export interface ImageEncoder {
  /** Equal for encoders that give equal bytes. */
  readonly version: string;
  /** Nothing for an image that no copy would match, such as an animation. */
  inspect(read: () => Buffer): Promise<ImageFacts | undefined>;
  /** A copy in the size that is asked for, which looks the same. Nothing if there is none. */
  encode(
    read: () => Buffer,
    request: VariantRequest,
  ): Promise<{ format: ImageFormat; bytes: Buffer } | undefined>;
}
