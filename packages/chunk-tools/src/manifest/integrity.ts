import { createHash } from "node:crypto";
import type { Compilation } from "webpack";
import { scriptsAndStylesheetsOf } from "../chunk-files";
import { sortedRecord } from "../sorted-record";

const ALGORITHM = /\bsha(?:256|384|512)(?=-)/g;

/**
 * Integrity for every script and stylesheet, if another plugin has given any file one.
 * webpack-subresource-integrity records its values in `info.contenthash`, and for scripts only. So
 * only the names of the algorithms are read there, and the values are computed from the final bytes.
 */
export function integrityOfFiles(compilation: Compilation): Record<string, string> {
  const stated = compilation.getAssets().flatMap(({ info }) => [info.integrity, info.contenthash]);
  const algorithms = [...new Set(stated.join(" ").match(ALGORITHM))].sort();
  if (algorithms.length === 0) return {};
  const files = scriptsAndStylesheetsOf(compilation, [...compilation.chunks]);
  return sortedRecord(
    files.map((file) => {
      const bytes = compilation.getAsset(file)!.source.buffer();
      const hash = (name: string): string => createHash(name).update(bytes).digest("base64");
      return [file, algorithms.map((name) => `${name}-${hash(name)}`).join(" ")];
    }),
  );
}
