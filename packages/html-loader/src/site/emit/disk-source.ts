import { readFileSync } from "node:fs";
import { oncePerWebpack } from "@decant/core";
import type { sources } from "webpack";
import type { DiskFile } from "../resolve/disk-file";

/**
 * An asset's source that reads its file each time that it is asked, and keeps none of it. webpack
 * asks from a callback, where a throw would end the process, so an error goes to `onError`.
 */
export const diskSourceClass = oncePerWebpack(
  (webpack): new (disk: DiskFile, onError: (error: Error) => void) => sources.Source =>
    class DiskSource extends webpack.sources.Source {
      constructor(
        readonly disk: DiskFile,
        private readonly onError: (error: Error) => void,
      ) {
        super();
      }

      override source(): Buffer {
        try {
          return readFileSync(this.disk.file);
        } catch (error) {
          this.onError(error as Error);
          return Buffer.alloc(0);
        }
      }

      override size(): number {
        return this.disk.size;
      }

      override updateHash(hash: { update(text: string): unknown }): void {
        hash.update(this.disk.digest);
      }
    },
);
