import { diagnose } from "../diagnostics";
import type { Loader, LoaderOptions } from "../loader-options";
import { type ModulesSettings, modulesSettings } from "../modules/settings";
import { nameOfResource, portableHash } from "../read/resource-name";
import { holesInValue } from "../read/url-holes";
import type { Block, Hole, Placement, Sheet } from "../sheet";
import { cascadeOf } from "./cascade";
import { type ImportGraph, importsOf, loadImportGraph, locateInSheet } from "./import-graph";
import { UnresolvedName, Values } from "./values";

/** A sheet with all that it takes from others. */
export interface Linked {
  /** They have no value holes left. */
  placements: Placement[];
  /** The exports of a CSS Module: JavaScript for each name. */
  locals?: Map<string, string>;
  hasNamedExports: boolean;
}

export async function linkSheet(
  loader: Loader,
  options: LoaderOptions,
  sheet: Sheet,
): Promise<Linked> {
  const graph = await loadImportGraph(loader, sheet);
  const values = new Values(graph);
  const settings = sheet.input === "css" ? modulesSettings(loader, options) : undefined;
  try {
    const exports = sheet.exports?.map((entry) => ({
      ...entry,
      value: values.ofExport(sheet, entry),
    }));
    const { resourcePath } = loader;
    await settings?.getJSON?.({ resourcePath, exports: exports!, imports: [], replacements: [] });
    const asksForNames = typeof options.modules === "object" && options.modules.namedExport;
    return {
      placements: sheet.exportOnlyLocals ? [] : place(loader, sheet, graph, values),
      locals: exports && localsOf(exports, settings),
      hasNamedExports: Boolean(sheet.hasNamedExports || asksForNames),
    };
  } catch (error) {
    throw error instanceof UnresolvedName ? await explain(loader, error) : error;
  }
}

function place(loader: Loader, root: Sheet, graph: ImportGraph, values: Values): Placement[] {
  const filled = new Map<Block, Block>();
  for (const sheet of [root, ...graph.values()]) {
    const { body } = sheet;
    if (!body?.holes.some(({ kind }) => kind === "value")) continue;
    const holes = body.holes.flatMap((hole): Hole[] => {
      if (hole.kind !== "value") return [hole];
      const text = values.ofReference(sheet, hole);
      if (sheet.input === "css") return holesInValue(text, hole, body.resource);
      return [{ kind: "text", start: hole.start, end: hole.end, text }];
    });
    filled.set(body, { ...body, holes });
  }
  const placements = cascadeOf(root, {
    graph,
    file: nameOfResource(loader),
    nameLayer: (sheet, index) => `anonymous-${portableHash(loader, sheet.body!.resource)}-${index}`,
  });
  return placements.map(({ block, conditions }) => ({
    block: filled.get(block) ?? block,
    conditions,
  }));
}

function localsOf(
  exports: { name: string; value: string; code?: string }[],
  settings: ModulesSettings | undefined,
): Map<string, string> {
  const locals = new Map<string, string>();
  for (const { name, value, code = JSON.stringify(value) } of exports) {
    for (const alias of settings?.exportedNames(name) ?? [name]) locals.set(alias, code);
  }
  return locals;
}

async function explain(loader: Loader, error: UnresolvedName): Promise<Error> {
  const { sheet, reference, isCycle } = error;
  const { name } = reference;
  const item = importsOf(sheet).find(({ request }) => request === reference.from)!;
  const at = await locateInSheet(loader, sheet, item);
  if (isCycle) return diagnose("DECANT_CSS_NAME_CYCLE", { name }, at);
  return diagnose("DECANT_CSS_NAME_MISSING", { name, url: item.url }, at);
}
