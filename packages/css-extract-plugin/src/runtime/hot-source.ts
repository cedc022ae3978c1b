import path from "node:path";
import type { Chunk, Compilation, Compiler } from "webpack";
import { MODULE_TYPE } from "../css-module";
import { acceptUnlessExportsChange } from "./browser/hot-accept";
import { earlyUpdates } from "./browser/hot-early";
import { compareNeeds, noteImport } from "./browser/hot-needs";
import { arrangeLinks } from "./browser/hot-order";
import { joinPage } from "./browser/hot-page";
import { trackRunOrder } from "./browser/hot-run-order";
import { indexTags, reloadTag, reloadTwins } from "./browser/hot-tags";
import type { Build, LazyOrder } from "./browser/hot-types";
import { updateHandler } from "./browser/hot-update";
import { groupsOf, includedChunksOf, tableOf } from "./chunk-groups";
import { addSheetSource, makeLinkSource } from "./link-source";
import type { RuntimeSettings } from "./settings";

/** An expression for the `HotState`, which outlives updates. */
export function hotStateSource({ compiler }: Compilation): string {
  const state = `${compiler.webpack.RuntimeGlobals.require}.miniCssH`;
  return `(${state} = ${state} || { loads: {}, imported: [], links: [] })`;
}

/** Tells a page which early updates are meant for it, where one server has several compilers. */
export function compilerId({ name, context, outputPath, options }: Compiler): string {
  return [name, options.output.uniqueName, path.relative(context, outputPath)].join("|");
}

/** Lists the CSS files of a runtime. Each hot update brings this code anew. */
export function sheetTableSource(
  compilation: Compilation,
  settings: RuntimeSettings,
  chunks: Chunk[],
): string {
  // Whether a page has a link for one of these is up to HtmlEntryPlugin.
  const included = includedChunksOf(compilation);
  const linked = new Set(chunks.filter((chunk) => !included.has(chunk)));
  const tableFor = (isInitial: boolean): Build["entries"] =>
    tableOf(
      groupsOf(chunks).filter((group) => group.isInitial() === isInitial),
      (chunk) => linked.has(chunk),
    );
  // With the build's hash in it, the code counts as changed even if only its own chunk's file has.
  const build: Build = {
    hash: compilation.hash ?? "",
    files: {},
    entries: tableFor(true),
    imports: tableFor(false),
    hasErrors: compilation.errors.length > 0,
  };
  for (const chunk of chunks) {
    const hash = chunk.contentHash[MODULE_TYPE];
    // webpack asks for the code while it is hashing, and again after.
    if (!hash || !compilation.hash) continue;
    build.files[chunk.id!] = {
      name: compilation.getPath(settings.filenameFor(chunk), {
        chunk,
        hash: compilation.hash,
        runtime: chunk.runtime,
        contentHashType: MODULE_TYPE,
      }),
      hash,
    };
  }
  return `${hotStateSource(compilation)}.build = ${JSON.stringify(build)};`;
}

function lazyOrderOf({ isExact, insert }: RuntimeSettings): LazyOrder {
  if (isExact) return "exact";
  return typeof insert === "string" ? "reversed" : "requested";
}

/** Wires the code in browser/ to webpack's hot updates. */
export function hotSource(compilation: Compilation, settings: RuntimeSettings): string {
  const { RuntimeGlobals: globals } = compilation.compiler.webpack;
  const addSheet = addSheetSource(compilation, settings);
  const parts = Object.entries({
    ...{ addSheet, arrangeLinks, compareNeeds, earlyUpdates },
    ...{ indexTags, joinPage, noteImport, reloadTag, reloadTwins },
  });
  const parameters = [
    globals.require,
    hotStateSource(compilation),
    JSON.stringify(compilerId(compilation.compiler)),
    JSON.stringify(lazyOrderOf(settings)),
    `{\n${parts.map(([name, code]) => `${name}: ${code}`).join(",\n")}\n}`,
  ];
  return [
    makeLinkSource(compilation),
    `${globals.require}.miniCssR = (${trackRunOrder})(${globals.interceptModuleExecution});`,
    `${globals.hmrDownloadUpdateHandlers}.miniCss = (${updateHandler})(${parameters.join(", ")});`,
  ].join("\n");
}

/** For the JavaScript module of a stylesheet. The runtime swaps the CSS; this sees to the exports. */
export function hotModuleCode(exportsJson: string | undefined): string {
  const exported = JSON.stringify(exportsJson ?? "");
  return `\nif (module.hot) (${acceptUnlessExportsChange})(module.hot, ${exported});\n`;
}
