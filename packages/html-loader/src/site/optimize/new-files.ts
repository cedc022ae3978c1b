import path from "node:path";
import type { StoredBytes } from "@decant/core";
import type { OutputFile } from "./output-files";

/** A lighter stand-in for a file of the output. */
export interface Variant {
  readonly original: OutputFile;
  /** What tells it from the original's other variants, such as "-800". */
  readonly suffix: string;
  readonly extension: string;
  readonly bytes: StoredBytes;
}

/** The variants that some page or sheet names. Each lies beside its original, under a hashed name. */
export class NewFiles {
  /** By output name. */
  readonly variants = new Map<string, Variant>();

  /** Has the variant written, and gives its name without the folder. */
  add(variant: Variant): string {
    const { original, suffix, extension, bytes } = variant;
    const { dir, name } = path.posix.parse(original.name);
    const stem = name
      .replace(/\.[\da-f]{8,}$/, "")
      .replace(/[^\w@-]+/g, "-")
      .replace(/^[_-]+/, "");
    const own = `${stem.slice(0, 60) || "file"}${suffix}.${bytes.digest.slice(0, 8)}.${extension}`;
    this.variants.set(path.posix.join(dir, own), variant);
    return own;
  }
}
