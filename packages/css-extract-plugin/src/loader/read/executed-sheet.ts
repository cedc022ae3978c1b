import { linkedSheetOf, PublicPathMarker, scanCss } from "@decant/core";
import type { SourceMap } from "../../css-module";
import { diagnose } from "../../diagnostics";
import type { Loader, LoaderOptions } from "../options";
import type { Block, Hole, Placement, Sheet, SheetExport } from "../../sheet";
import { wasTranscoded } from "./encoding";
import { finishCssLoaderText } from "./lifted-rules";
import { originOf } from "./origin";
import { refuseOtherText } from "./wrong-input";
import { REPLAY_LOADER, requestForCode } from "./replay";
import { nameOfResource } from "../resource-name";

/** An entry in the list that css-loader's modules export. */
type Item = [
  id: string | null,
  css: string,
  media?: string,
  sourceMap?: SourceMap | false,
  supports?: string,
  layer?: string,
];

type Exports = Record<string, unknown>;

/** Builds and runs the earlier loaders' JavaScript: the slow way, for output of any shape. */
export async function sheetFromExecution(
  loader: Loader,
  options: LoaderOptions,
  code: string,
): Promise<Sheet> {
  const { id } = originOf(loader);
  const marker = new PublicPathMarker();

  const namespace = await loader.importModule<Exports | undefined>(requestForCode(loader, code), {
    layer: options.layer,
    publicPath: marker.publicPath,
    baseUri: marker.baseUri,
  });

  const main = namespace?.__esModule ? namespace.default : namespace;
  const named = Object.entries(namespace?.__esModule ? namespace : {}).filter(
    ([name]) => name !== "default" && name !== "__esModule",
  );
  const items: unknown[] =
    typeof main === "string" ? [[id, main]] : Array.isArray(main) ? main : [];
  const locals = Array.isArray(main) ? (main as { locals?: unknown }).locals : main;
  const hasLocals = typeof locals === "object" && locals !== null;
  // A script may import a module of class names alone, but a page that links one wants CSS.
  const mayLackCss = !linkedSheetOf(loader.resourceQuery) && (hasLocals || main === undefined);
  const isUsable = items.length > 0 || Array.isArray(main) || mayLackCss;
  if (!isUsable || !items.every(isItem)) {
    const exported = Array.isArray(main)
      ? "a list of other things"
      : `JavaScript that exports ${main === undefined ? "nothing" : `a value of type ${typeof main}`}`;
    throw diagnose("DECANT_CSS_NOT_A_STYLESHEET", { exported }, { file: nameOfResource(loader) });
  }

  if (typeof main === "string") {
    const text = marker.restore(main, "");
    refuseOtherText(loader, text, scanCss(text));
  }

  const placed = await Promise.all(items.map((item) => placeItem(loader, marker, item)));
  const entries = hasLocals ? Object.entries(locals) : named.length > 0 ? named : undefined;
  return {
    id,
    input: "js",
    leading: placed.flatMap(({ placements }) => placements),
    warnings: placed.flatMap(({ warnings }) => warnings),
    exports: entries?.map(([name, value]) => exportOf(loader, marker, name, value)),
    hasNamedExports: !hasLocals,
  };
}

function isItem(item: unknown): item is Item {
  return Array.isArray(item) && (typeof item[1] === "string" || Buffer.isBuffer(item[1]));
}

async function placeItem(
  loader: Loader,
  marker: PublicPathMarker,
  [moduleId, css, media, sourceMap, supports, layer]: Item,
): Promise<{ placements: Placement[]; warnings: string[] }> {
  let text = "";
  const holes: Hole[] = [];
  marker.split(String(css)).forEach((piece, pieceIndex) => {
    if (pieceIndex > 0) holes.push({ kind: "public path", start: text.length, end: text.length });
    text += piece;
  });
  const isOwn = typeof moduleId !== "string" || moduleId.includes(REPLAY_LOADER);
  const id = isOwn ? originOf(loader).id : moduleId;
  const given: Block = {
    id,
    variant: "",
    resource: isOwn ? loader.resourcePath : id.replace(/^.*!|\?.*/gs, "").replaceAll("\0#", "#"),
    role: "rules",
    text,
    holes,
    sourceMap: sourceMap || undefined,
  };
  const hasCondition = media || supports || typeof layer === "string";
  const conditions = hasCondition ? [{ layer, supports, media: media || undefined }] : [];
  const declaresNonAscii = isOwn && wasTranscoded(loader);
  const { body, imports, warnings } = await finishCssLoaderText(loader, given, declaresNonAscii);
  const placements = imports.map((inner) => ({
    ...inner,
    conditions: [...conditions, ...inner.conditions],
  }));
  // css-loader gives a remote `@import` an entry of its own, which leaves no body.
  if (imports[0]?.block.text !== text) placements.push({ block: body, conditions });
  return { placements, warnings };
}

function exportOf(
  loader: Loader,
  marker: PublicPathMarker,
  name: string,
  value: unknown,
): SheetExport {
  if (typeof value !== "string") {
    const code = typeof value === "function" ? String(value) : String(JSON.stringify(value));
    return { name, value: [String(value)], code };
  }
  const { publicPath } = loader._compilation.outputOptions;
  const prefix = typeof publicPath === "string" && publicPath !== "auto" ? publicPath : "";
  return { name, value: [marker.restore(value, prefix)] };
}
