import { checkSize, CSS_COST_PER_BYTE } from "@decant/core";
import { diagnose } from "../../diagnostics";
import type { Loader, LoaderOptions } from "../options";
import { type ModulesSettings, modulesSettings } from "../modules/settings";
import { nameOfResource, portableHash } from "../resource-name";
import { holesInValue } from "../read/url-holes";
import type { Block, Hole, Placement, Sheet } from "../../sheet";
import { diagnosticOf } from "../../missing-url";
import { markHeldImports } from "../../render/held-imports";
import { cascadeOf } from "./cascade";
import { resolveFromUsers } from "./custom-property-urls";
import { reportExports } from "./report-exports";
import { type LoadedSheets, importsOf, loadImportedSheets, locateInSheet } from "./load-sheets";
import { UnresolvedName, Values } from "./values";

/** A sheet with all that it takes from others. */
export interface FlatSheet {
  /** They have no value holes left. */
  placements: Placement[];
  /** The exports of a CSS Module: JavaScript for each name. */
  locals?: Map<string, string>;
  hasNamedExports: boolean;
  /** Whether its types are wanted. */
  declarations?: boolean;
}

export async function flattenSheet(
  loader: Loader,
  options: LoaderOptions,
  sheet: Sheet,
): Promise<FlatSheet> {
  const graph = await loadImportedSheets(loader, sheet);
  const values = new Values(graph);
  const settings = sheet.input === "css" ? modulesSettings(loader, options) : undefined;
  try {
    const exports = sheet.exports?.map((entry) => ({
      ...entry,
      value: values.ofExport(sheet, entry),
    }));
    const sheets = new Map([sheet, ...graph.values()].map((each) => [each.id, each]));
    for (const { warnings = [] } of sheets.values()) {
      for (const message of warnings) loader.emitWarning(diagnosticOf(message));
    }
    const getJSON = typeof options.modules === "object" ? options.modules.getJSON : undefined;
    if (getJSON) await reportExports(loader, getJSON, [...sheets.values()], values);
    const asksForNames = typeof options.modules === "object" && options.modules.namedExport;
    const placements = sheet.exportOnlyLocals ? [] : await place(loader, sheet, graph, values);
    checkJoinedSize(loader, options, placements);
    return {
      placements,
      locals: exports && localsOf(exports, settings),
      hasNamedExports: Boolean(sheet.hasNamedExports || asksForNames),
      declarations: settings?.declarations,
    };
  } catch (error) {
    throw error instanceof UnresolvedName ? await explain(loader, error) : error;
  }
}

async function place(
  loader: Loader,
  root: Sheet,
  graph: LoadedSheets,
  values: Values,
): Promise<Placement[]> {
  // Most sheets import nothing.
  if (root.body && root.leading.length === 0) return [{ block: root.body, conditions: [] }];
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
    nameLayer: (sheet, number) =>
      `anonymous-${portableHash(loader, `${root.id}!${sheet.id}`)}-${number}`,
  });
  const blocks = placements.map(({ block }) => filled.get(block) ?? block);
  const resolved = resolveFromUsers(loader, [...new Set(blocks)]);
  return markHeldImports(
    blocks.map((block, index) => ({
      block: resolved.get(block) ?? block,
      conditions: placements[index]!.conditions,
    })),
  );
}

/** Refuses a sheet that is too large with all that it imports. Each copy of a sheet counts. */
function checkJoinedSize(loader: Loader, options: LoaderOptions, placements: Placement[]): void {
  const size = placements.reduce((sum, { block }) => sum + block.text.length, 0);
  // An injected style has its source map in the script, which then has a map of its own.
  const copies = options.exportType === "style" && loader.sourceMap ? 4 : 1;
  checkSize(size, { file: nameOfResource(loader), costPerByte: CSS_COST_PER_BYTE * copies });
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
