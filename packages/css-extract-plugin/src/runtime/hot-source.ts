import type { Chunk, Compilation } from "webpack";
import { MODULE_TYPE } from "../css-module";
import { acceptUnlessExportsChange } from "./browser/accept";
import { findTags, swapTag, updateHandler } from "./browser/hot";
import type { SheetTable } from "./browser/types";
import { addSheetSource, makeLinkSource } from "./link-source";
import type { RuntimeSettings } from "./settings";

/** An expression for the `HotState`, which outlives updates. */
export function hotStateSource({ compiler }: Compilation): string {
  const state = `${compiler.webpack.RuntimeGlobals.require}.miniCssH`;
  return `(${state} = ${state} || { loads: {}, links: [] })`;
}

/** Lists the stylesheets of a runtime. Each hot update brings this code anew. */
export function sheetTableSource(
  compilation: Compilation,
  settings: RuntimeSettings,
  chunks: Chunk[],
): string {
  const table: SheetTable = {};
  for (const chunk of chunks) {
    const hash = chunk.contentHash[MODULE_TYPE];
    // webpack asks for the code while it is hashing, and again after.
    if (!hash || !compilation.hash) continue;
    table[chunk.id!] = {
      name: compilation.getPath(settings.filenameFor(chunk), {
        chunk,
        runtime: chunk.runtime,
        contentHashType: MODULE_TYPE,
      }),
      hash,
      users: Array.from(chunk.groupsIterable, (group) => group.chunks.at(-1)!.id!),
    };
  }
  return [
    // The runtime's own chunk is hashed after this code is, so the build's hash marks it as changed.
    `// ${compilation.hash}`,
    `var state = ${hotStateSource(compilation)};`,
    `state.sheets = ${JSON.stringify(table)};`,
    `state.isBroken = ${compilation.errors.length > 0};`,
  ].join("\n");
}

export function hotSource(compilation: Compilation, settings: RuntimeSettings): string {
  const { RuntimeGlobals: globals } = compilation.compiler.webpack;
  const parts = [
    globals.require,
    hotStateSource(compilation),
    findTags,
    swapTag,
    addSheetSource(compilation, settings),
  ];
  return [
    makeLinkSource(compilation),
    `${globals.hmrDownloadUpdateHandlers}.miniCss = (${updateHandler})(${parts.join(", ")});`,
  ].join("\n");
}

/** For the JavaScript module of a stylesheet. The runtime swaps the CSS; this sees to the exports. */
export function hotModuleCode(exportsJson: string | undefined): string {
  const exported = JSON.stringify(exportsJson ?? "");
  return `\nif (module.hot) (${acceptUnlessExportsChange})(module.hot, ${exported});\n`;
}
