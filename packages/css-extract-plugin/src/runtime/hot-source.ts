import path from "node:path";
import type { Chunk, ChunkGroup, Compilation, Compiler, Entrypoint } from "webpack";
import { MODULE_TYPE } from "../css-module";
import { acceptUnlessExportsChange } from "./browser/hot-accept";
import { earlyUpdates } from "./browser/hot-early";
import { indexTags, reloadTag } from "./browser/hot-tags";
import type { Build } from "./browser/hot-types";
import { updateHandler } from "./browser/hot-update";
import { addSheetSource, makeLinkSource } from "./link-source";
import type { RuntimeSettings } from "./settings";

/** An expression for the `HotState`, which outlives updates. */
export function hotStateSource({ compiler }: Compilation): string {
  const state = `${compiler.webpack.RuntimeGlobals.require}.miniCssH`;
  return `(${state} = ${state} || { loads: {}, links: [] })`;
}

/** Tells a page which early updates are meant for it, where one server has several compilers. */
export function compilerId({ name, context, outputPath, options }: Compiler): string {
  return [name, options.output.uniqueName, path.relative(context, outputPath)].join("|");
}

function mainChunkOf(group: ChunkGroup): Chunk {
  return group.isInitial() ? (group as Entrypoint).getEntrypointChunk() : group.chunks.at(-1)!;
}

/** Lists the CSS files of a runtime. Each hot update brings this code anew. */
export function sheetTableSource(
  compilation: Compilation,
  settings: RuntimeSettings,
  chunks: Chunk[],
): string {
  // With the build's hash in it, the code counts as changed even if only its own chunk's file has.
  const build: Build = {
    hash: compilation.hash ?? "",
    files: {},
    hasErrors: compilation.errors.length > 0,
  };
  for (const chunk of chunks) {
    const hash = chunk.contentHash[MODULE_TYPE];
    // webpack asks for the code while it is hashing, and again after.
    if (!hash || !compilation.hash) continue;
    build.files[chunk.id!] = {
      name: compilation.getPath(settings.filenameFor(chunk), {
        chunk,
        runtime: chunk.runtime,
        contentHashType: MODULE_TYPE,
      }),
      hash,
      users: Array.from(chunk.groupsIterable, (group) => mainChunkOf(group).id!),
    };
  }
  return `${hotStateSource(compilation)}.build = ${JSON.stringify(build)};`;
}

/** Wires the code in browser/ to webpack's hot updates. */
export function hotSource(compilation: Compilation, settings: RuntimeSettings): string {
  const { RuntimeGlobals: globals } = compilation.compiler.webpack;
  const addSheet = addSheetSource(compilation, settings);
  const parts = Object.entries({ addSheet, earlyUpdates, indexTags, reloadTag });
  const parameters = [
    globals.require,
    hotStateSource(compilation),
    JSON.stringify(compilerId(compilation.compiler)),
    `{\n${parts.map(([name, code]) => `${name}: ${code}`).join(",\n")}\n}`,
  ];
  return [
    makeLinkSource(compilation),
    `${globals.hmrDownloadUpdateHandlers}.miniCss = (${updateHandler})(${parameters.join(", ")});`,
  ].join("\n");
}

/** For the JavaScript module of a stylesheet. The runtime swaps the CSS; this sees to the exports. */
export function hotModuleCode(exportsJson: string | undefined): string {
  const exported = JSON.stringify(exportsJson ?? "");
  return `\nif (module.hot) (${acceptUnlessExportsChange})(module.hot, ${exported});\n`;
}
