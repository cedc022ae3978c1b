import { nameInContext, ruleForStylesheet } from "@decant/core";
import type { Chunk, Compilation, Module } from "webpack";
import { MODULE_TYPE } from "../css-module";
import { diagnose } from "../diagnostics";
import type { ChunkFiles } from "./chunk-files";

const NAME = "CssExtractPlugin";

/**
 * webpack's built-in support takes the `.css` files that no rule matches. Where a chunk has sheets of
 * both, they go to two files, and their import order is lost. That is an error if the two have one
 * name, which webpack would refuse too, and otherwise a warning.
 */
export function refuseBuiltInSheets(compilation: Compilation, files: ChunkFiles): void {
  if (!compilation.options.experiments.css) return;
  const sheetsOf = (chunk: Chunk, type: string): Module[] => [
    ...(compilation.chunkGraph.getChunkModulesIterableBySourceType(chunk, type) ?? []),
  ];
  const nameOf = (sheet: Module): string => {
    // A concatenated module has the name of the script at its root.
    const { modules = [sheet] } = sheet as { modules?: Module[] };
    const inner = modules.find(({ type }) => type.startsWith("css")) ?? sheet;
    return nameInContext(compilation.compiler.context, inner.nameForCondition() ?? "");
  };
  let found: { ours: Module; theirs: Module; clashes: boolean } | undefined;

  compilation.hooks.renderManifest.tap({ name: NAME, stage: 100 }, (manifest, { chunk }) => {
    const [[ours], [theirs]] = [sheetsOf(chunk, MODULE_TYPE), sheetsOf(chunk, "css")];
    if (!ours || !theirs || !chunk.contentHash[MODULE_TYPE]) return manifest;
    const { path } = files.pathOf(chunk);
    const named = manifest.filter((entry) => "filename" in entry && entry.filename === path);
    const clashes = named.length > 1;
    if (!found || (clashes && !found.clashes)) found = { ours, theirs, clashes };
    return manifest.filter((entry) => !named.slice(1).includes(entry));
  });
  compilation.hooks.afterProcessAssets.tap(NAME, () => {
    if (!found) return;
    const file = nameOf(found.theirs);
    const details = { other: nameOf(found.ours), rule: ruleForStylesheet("a.css") };
    const diagnostic = diagnose("DECANT_CSS_MIXED", details, { file });
    (found.clashes ? compilation.errors : compilation.warnings).push(diagnostic);
  });
}
