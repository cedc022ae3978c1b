import { type CssImport, type CssScan, parseLocalUrl, siteSettingsOf } from "@decant/core";
import { diagnose } from "../../diagnostics";
import { locateOffset } from "../../locate";
import { declaredLayerOf } from "../../render/placements";
import type { Block, Placement, Sheet, TextHole } from "../../sheet";
import { splitInlineLoaders } from "../inline-loaders";
import type { Loader, LoaderOptions } from "../options";
import { resolveImport } from "../resolve-import";
import { warnOfIgnoredImports } from "./close-sheet";
import { inheritedLinkOf } from "./encoding";
import { parseCondition } from "./import-condition";
import { cut, keptImport, liftedBlock } from "./lifted-rules";
import { staysOutside } from "./outside-urls";
import { urlHoles } from "./url-holes";

/** An empty URL, or a fragment alone, names the sheet itself. */
const NAMES_NO_FILE = /^\s*(?:#|$)/;

export interface LiftedImports {
  leading: Sheet["leading"];
  /** They take the lifted rules out of the body. */
  cuts: TextHole[];
  warnings: string[];
}

/** Lifts a sheet's imports out of it, with the `@layer` statements that stand before them. */
export async function liftImports(
  loader: Loader,
  options: LoaderOptions,
  body: Block,
  scan: CssScan,
): Promise<LiftedImports> {
  const { text } = body;
  const live = scan.imports.filter(({ isMisplaced }) => !isMisplaced);
  const layers = live.length > 0 ? scan.layers : [];
  const warnings = await warnOfIgnoredImports(loader, body, scan);
  const leading: Sheet["leading"] = layers.map(({ start, end }) => ({
    block: liftedBlock(body, "layers", text.slice(start, end)),
    conditions: [],
  }));
  for (const rule of live) {
    if (NAMES_NO_FILE.test(rule.target.url)) {
      const at = await locateOffset(loader._compilation, body, rule.start);
      warnings.push(diagnose("DECANT_CSS_IMPORT_IGNORED", { reason: "empty" }, at).message);
      leading.push(...declaredLayerOf(body, parseCondition(rule.conditions)));
      continue;
    }
    const item = (await staysOutside(loader, body, rule.target, warnings))
      ? keptImport(body, rule)
      : await readImport(loader, options, body, rule);
    if (item) leading.push(item);
  }
  return { leading, cuts: [...layers, ...scan.imports].map((rule) => cut(text, rule)), warnings };
}

async function readImport(
  loader: Loader,
  { import: wanted = true }: LoaderOptions,
  body: Block,
  rule: CssImport,
): Promise<Sheet["leading"][number] | undefined> {
  const { loaders, url } = splitInlineLoaders(rule.target.url);
  const offset = rule.target.start;
  const condition = parseCondition(rule.conditions);
  const local = wanted && !rule.ignored ? parseLocalUrl(url) : undefined;
  const filter = typeof wanted === "object" ? wanted.filter : undefined;
  const { media, supports, layer } = condition ?? {};
  if (!local || (filter && !filter(url, media, body.resource, supports, layer))) {
    return keptImport(body, rule);
  }
  const linked = inheritedLinkOf(loader);
  try {
    const request = await resolveImport(loader, body, { url, local, offset, linked });
    if (request === undefined) return undefined;
    return {
      request: loader.utils.absolutify(loader.context, loaders) + request,
      url,
      offset,
      condition,
    };
  } catch (error) {
    if (!siteSettingsOf(loader._compilation.compiler)?.toleratesMissingFiles) throw error;
    return deadImport(body, rule);
  }
}

/** An import of a missing file stays. Its URL is a hole, so it is treated as any dead `url()` is. */
function deadImport(body: Block, rule: CssImport): Placement {
  const { block, conditions } = keptImport(body, rule);
  const { start, end } = rule.target;
  const target = { ...rule.target, start: start - rule.start, end: end - rule.start };
  return { block: { ...block, holes: urlHoles([target], body.resource) }, conditions };
}
