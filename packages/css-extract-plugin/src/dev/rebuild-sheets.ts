import { buildCopies, dependenciesOfModule, memoizeWeakly } from "@decant/core";
import type { Compilation, Module, NormalModule } from "webpack";
import { cssBuildInfoOf } from "../build-info";
import {
  allowExtraction,
  type SheetDependency,
  sheetDependencyClass,
} from "../plugin/sheet-dependency";
import { type Extracted, identifierOf, type SheetModule } from "../plugin/sheet-module";

/** What each block of the rebuilt stylesheets holds now. */
export type Replacements = Map<SheetModule, Extracted>;

/** With more, running their loaders twice would cost more than the early update saves. */
const MAX_MODULES = 50;

/**
 * Builds the stylesheets that read any of `files` again, beside the `finished` compilation. It gives
 * nothing if one has an error, or if more than its rules has changed.
 */
export async function rebuildSheets(
  finished: Compilation,
  files: string[],
): Promise<Replacements | undefined> {
  const { compiler, moduleGraph } = finished;
  const CssDependency = sheetDependencyClass(compiler.webpack);
  const blocksOf = (module: Module): SheetDependency[] =>
    module.dependencies.filter((dependency) => dependency instanceof CssDependency);
  const isEdited = (module: Module): boolean =>
    files.some((file) => filesReadIn(module.buildInfo!, finished, module).has(file));

  const modules = [...finished.modules].filter(
    (module) => blocksOf(module).length > 0 && isEdited(module),
  ) as NormalModule[];
  if (modules.length === 0 || modules.length > MAX_MODULES) return undefined;

  // webpack empties its cache of file contents only when the watcher's `aggregateTimeout` is over.
  for (const file of files) compiler.inputFileSystem?.purge?.(file);
  const copies = await buildCopies(finished, modules, {
    prepare: allowExtraction,
    isCurrent: (module) => Boolean(cssBuildInfoOf(module).part) && !isEdited(module),
  });
  if (!copies) return undefined;

  const outlineOf = (module: NormalModule): string => outline(module, blocksOf(module));
  const replacements: Replacements = new Map();
  for (const [index, module] of modules.entries()) {
    const copy = copies[index]!;
    if (outlineOf(copy) !== outlineOf(module)) return undefined;
    // A new warning may be about a block that is left open in a file that is half written.
    if (copy.getNumberOfWarnings() > module.getNumberOfWarnings()) return undefined;
    const fresh = blocksOf(copy);
    blocksOf(module).forEach((block, place) => {
      replacements.set(moduleGraph.getModule(block) as SheetModule, fresh[place]!.extracted);
    });
  }
  return replacements;
}

/** All that a stylesheet is besides its rules: its exports, imports, URLs and layers. */
function outline(module: NormalModule, blocks: SheetDependency[]): string {
  const requestsOf = ({ block }: Extracted): string[] =>
    block.holes.flatMap((hole) => (hole.kind === "url" ? hole.request : []));
  return JSON.stringify([
    module.originalSource()?.source().toString(),
    Object.keys(module.buildInfo!.assets ?? {}),
    blocks.map(({ extracted }) => [
      identifierOf(extracted),
      [...new Set(requestsOf(extracted))].sort(),
      // The plugin may declare these at the top of other files, to keep the layers in order.
      [...new Set(extracted.block.text.match(/@layer[^{;]*/gi))],
    ]),
  ]);
}

/** A module's own file, and those that its loaders read. It gets a new `buildInfo` each time it is built. */
const filesReadIn = memoizeWeakly(
  (_buildInfo: object, compilation: Compilation, module: Module) =>
    new Set(dependenciesOfModule(compilation, module)),
);
