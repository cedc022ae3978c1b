import type { Chunk, Compilation, Module } from "webpack";
import { cssBuildInfoOf } from "../build-info";
import { MODULE_TYPE } from "../css-module";

const NAME = "CssExtractPlugin";

function runsNothing(module: Module): boolean {
  return (
    module.type === MODULE_TYPE ||
    module.type === "runtime" ||
    cssBuildInfoOf(module).isExtracted === true
  );
}

/** Leaves out the scripts of entries that are only stylesheets, and a runtime that only they use. */
export function removeEmptyScripts(compilation: Compilation): void {
  const hasNoUse = (chunk: Chunk): boolean => {
    const { chunkGraph, outputOptions } = compilation;
    return [...chunk.groupsIterable].every((group) => {
      const entry = group.isInitial() && compilation.entries.get(group.name ?? "");
      if (!entry || (entry.options.library ?? outputOptions.library)) return false;
      // Another entry may depend on this one for its runtime.
      if (group.getNumberOfChildren() > 0) return false;
      return group.chunks.every((member) => chunkGraph.getChunkModules(member).every(runsNothing));
    });
  };

  compilation.hooks.renderManifest.tap({ name: NAME, stage: 100 }, (manifest, { chunk }) => {
    if (chunk instanceof compilation.compiler.webpack.HotUpdateChunk || !hasNoUse(chunk)) {
      return manifest;
    }
    return manifest.filter(({ identifier }) => identifier !== `chunk${chunk.id}`);
  });
}
