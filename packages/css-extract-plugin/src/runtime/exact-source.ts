import { buildContractOf, INCLUDED_CHUNKS_ATTRIBUTE } from "@decant/core";
import type { Chunk, ChunkGroup, Compilation, Entrypoint } from "webpack";
import { MODULE_TYPE } from "../css-module";
import { exactChunkHandler } from "./browser/exact-imports";
import { type FileOrders, linkArranger, noteImport } from "./browser/exact-hot";
import { findTag, hideLink, orderedLinks } from "./browser/exact-links";
import { indexTags, reloadTag } from "./browser/hot-tags";
import { hotStateSource } from "./hot-source";
import { addSheetSource, makeLinkSource } from "./link-source";
import type { RuntimeSettings } from "./settings";

/** Statements for the function that adds a link. They need `cssLinks`, an object. */
export const HIDE_NEW_LINK: string[] = [`(${hideLink})(linkTag);`, "cssLinks[chunkId] = linkTag;"];

/** For each group, the ids of the chunks that `isListed` picks, under the id of its main chunk. */
function tableOf(groups: ChunkGroup[], isListed: (chunk: Chunk) => boolean): FileOrders["imports"] {
  const rows = groups.map((group) => {
    const main = group.isInitial()
      ? (group as Entrypoint).getEntrypointChunk()
      : group.chunks.at(-1)!;
    return [String(main.id), group.chunks.filter(isListed).map(({ id }) => id!)] as const;
  });
  return Object.fromEntries(rows.sort(([a], [b]) => (a < b ? -1 : 1)));
}

function groupsOf(chunks: Iterable<Chunk>): ChunkGroup[] {
  return [...new Set([...chunks].flatMap((chunk) => [...chunk.groupsIterable]))];
}

/**
 * An expression for the chunk handler of `order: "exact"`, which covers the `import()`s of `chunks`.
 * `loadChunk` is the ordinary handler. `cssChunks`, `cssLoads` and `cssLinks` must be declared.
 */
export function exactHandlerSource(
  compilation: Compilation,
  chunks: Iterable<Chunk>,
  loadChunk: string,
  isHot: boolean,
): string {
  const { require } = compilation.compiler.webpack.RuntimeGlobals;
  const imports = groupsOf(chunks).filter((group) => !group.isInitial());
  const find = `(${findTag}).bind(null, ${require}, "${INCLUDED_CHUNKS_ATTRIBUTE}")`;
  const parameters = [
    JSON.stringify(tableOf(imports, (chunk) => !chunk.hasRuntime())),
    "cssChunks",
    `(${orderedLinks})(${loadChunk}, cssLoads, cssLinks, ${find})`,
    ...(isHot ? [`(${noteImport}).bind(null, ${hotStateSource(compilation)})`] : []),
  ];
  return `(${exactChunkHandler})(${parameters.join(", ")})`;
}

/** Defines the function that hot updates call to put a page's links in order. */
export function linkArrangerSource(
  compilation: Compilation,
  settings: RuntimeSettings,
  runtimeChunk: Chunk,
): string {
  const { chunkGraph, compiler } = compilation;
  const { require } = compiler.webpack.RuntimeGlobals;
  // Whether a page has a link for one of these is up to HtmlEntryPlugin.
  const { pageEntries = [], includedChunks } = buildContractOf(compilation);
  const included = new Set(
    pageEntries.flat().flatMap(({ name }) => includedChunks?.get(name) ?? []),
  );
  const hasLink = (chunk: Chunk): boolean =>
    !included.has(chunk) &&
    Boolean(chunkGraph.getChunkModulesIterableBySourceType(chunk, MODULE_TYPE));
  const groups = groupsOf(runtimeChunk.getAllReferencedChunks());
  const orders: FileOrders = {
    entries: tableOf(
      groups.filter((group) => group.isInitial()),
      hasLink,
    ),
    imports: tableOf(
      groups.filter((group) => !group.isInitial()),
      hasLink,
    ),
  };
  const addSheet = addSheetSource(compilation, settings);
  const parts = `{ addSheet: ${addSheet}, indexTags: ${indexTags}, reloadTag: ${reloadTag} }`;
  const parameters = [require, hotStateSource(compilation), JSON.stringify(orders), parts];
  return [
    makeLinkSource(compilation),
    `${require}.miniCssO = (${linkArranger})(${parameters.join(", ")});`,
  ].join("\n");
}
