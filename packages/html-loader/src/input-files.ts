import { memoizeWeakly } from "@decant/core";
import type { Compilation } from "webpack";

export type Kind = "file" | "folder" | undefined;

/** The input file system, with promises. What is missing or cannot be named is `undefined`. */
class Files {
  private readonly kinds = new Map<string, Promise<Kind>>();

  constructor(private readonly system: Compilation["inputFileSystem"]) {}

  kindOf(file: string): Promise<Kind> {
    let kind = this.kinds.get(file);
    if (!kind) {
      kind = new Promise((resolve) => {
        if (file.includes("\0")) return resolve(undefined);
        this.system.stat(file, (_, stats) =>
          resolve(stats && (stats.isDirectory() ? "folder" : "file")),
        );
      });
      this.kinds.set(file, kind);
    }
    return kind;
  }

  /** Each path that `kindOf` was asked about, with its answer. */
  async kindsAskedFor(): Promise<Map<string, Kind>> {
    const paths = [...this.kinds.keys()];
    const kinds = await Promise.all(this.kinds.values());
    return new Map(paths.map((file, index) => [file, kinds[index]]));
  }

  async read(file: string): Promise<Buffer | undefined> {
    if ((await this.kindOf(file)) !== "file") return undefined;
    return new Promise((resolve, reject) => {
      this.system.readFile(file, (error, bytes) => (error ? reject(error) : resolve(bytes)));
    });
  }
}

export const filesOf = memoizeWeakly(
  (compilation: Compilation): Files => new Files(compilation.inputFileSystem),
);
