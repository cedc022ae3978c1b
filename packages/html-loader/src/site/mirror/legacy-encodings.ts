import { isUtf8 } from "node:buffer";
import { readFileSync } from "node:fs";
import path from "node:path";
import { isHtmlFile, isWithin } from "@decant/core";
import type { SiteGraph } from "../discover/site-graph";
import { encodingOf, type InheritedEncoding, isTooLargeToRead } from "../discover/source-text";

/**
 * Gives the encoding of the nearest page that is not UTF-8: in the file's folder, above it, or
 * anywhere. Gives nothing for a file of a page that is copied as it is, since only its server can
 * tell its encoding. That page reads the file as it did before, if the file stays as it is too.
 */
export function legacyEncodingFinder(
  { pages }: SiteGraph,
  files: Iterable<string>,
): (file: string) => InheritedEncoding | undefined {
  const built = pages
    .map(({ file, analysis }) => ({ folder: path.dirname(file), encoding: encodingOf(analysis) }))
    .filter(({ encoding: { name = "utf-8" } }) => name !== "utf-8")
    .sort((a, b) => b.folder.length - a.folder.length);
  if (built.length === 0) return () => undefined;
  const isBuilt = new Set(pages.map(({ file }) => file));
  const copied = [...files]
    .filter((file) => isHtmlFile(file) && !isBuilt.has(file) && !isTooLargeToRead(file))
    .map((file) => ({ folder: path.dirname(file), bytes: readFileSync(file) }))
    .filter(({ bytes }) => !isUtf8(bytes));
  return (file) => {
    const nearest = built.find(({ folder }) => isWithin(folder, file));
    const isOfCopied = copied.some(
      ({ folder, bytes }) =>
        bytes.includes(path.basename(file)) ||
        (isWithin(folder, file) && folder.length > (nearest?.folder.length ?? 0)),
    );
    return isOfCopied ? undefined : (nearest ?? built.at(-1))!.encoding;
  };
}
