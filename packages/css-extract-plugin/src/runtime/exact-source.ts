import { buildContractOf, INCLUDED_CHUNKS_ATTRIBUTE } from "@decant/core";
import type { Chunk, Compilation } from "webpack";
import { exactChunkHandler } from "./browser/exact-imports";
import { hideLink, orderedLinks, withIncludingTags } from "./browser/exact-links";
import { noteImport } from "./browser/hot-needs";
import { groupsOf, tableOf } from "./chunk-groups";
import { hotStateSource } from "./hot-source";

/** Statements for the function that adds a link. They need `cssLinks`, an object. */
export const HIDE_NEW_LINK: string[] = [`(${hideLink})(linkTag);`, "cssLinks[chunkId] = linkTag;"];

/** Widens `tagsOf`, an expression for a `FindTags`, to the linked stylesheets that hold a lazy chunk. */
export function includingTagsSource(
  compilation: Compilation,
  lazy: Chunk[],
  tagsOf: string,
): string {
  const included = new Set(
    [...(buildContractOf(compilation).includedChunks?.values() ?? [])].flat(),
  );
  const ids = lazy.filter((chunk) => included.has(chunk)).map(({ id }) => id);
  if (ids.length === 0) return tagsOf;
  return `(${withIncludingTags})(${tagsOf}, "${INCLUDED_CHUNKS_ATTRIBUTE}", ${JSON.stringify(ids)})`;
}

/**
 * An expression for the chunk handler of `order: "exact"`, which covers the `import()`s of `chunks`.
 * `loadChunk` is the ordinary handler. `cssChunks`, `cssLoads`, `cssLinks` and `cssTagsOf` must be
 * declared.
 */
export function exactHandlerSource(
  compilation: Compilation,
  chunks: Iterable<Chunk>,
  loadChunk: string,
  isHot: boolean,
): string {
  const imports = groupsOf(chunks).filter((group) => !group.isInitial());
  const parameters = [
    JSON.stringify(tableOf(imports, (chunk) => !chunk.hasRuntime())),
    "cssChunks",
    `(${orderedLinks})(${loadChunk}, cssLoads, cssLinks, cssTagsOf)`,
    ...(isHot ? [`(${noteImport}).bind(null, ${hotStateSource(compilation)})`] : []),
  ];
  return `(${exactChunkHandler})(${parameters.join(", ")})`;
}
