import { readFileSync } from "node:fs";
import { oncePerWebpack } from "@decant/core";
import type { sources } from "webpack";
import type { DiskFile } from "../resolve/disk-file";

/** An asset's source that reads its file each time that it is asked, and keeps none of it. */
export const diskSourceClass = oncePerWebpack(
  (webpack): new (disk: DiskFile) => sources.Source =>
    class DiskSource extends webpack.sources.Source {
      constructor(private readonly disk: DiskFile) {
        super();
      }

      override source(): Buffer {
        return readFileSync(this.disk.file);
      }

      override size(): number {
        return this.disk.size;
      }

      override updateHash(hash: { update(text: string): unknown }): void {
        hash.update(this.disk.digest);
      }
    },
);
