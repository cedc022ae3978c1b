import {
  checkCssHeapCost,
  checkFileCount,
  type CssScan,
  lazy,
  linkedSheetOf,
  scanCss,
} from "@decant/core";
import { diagnose } from "../../diagnostics";
import { mergeHoles } from "../../render/holes";
import type { Block, Hole, Sheet, UrlHole } from "../../sheet";
import { hasEarlierLoaders, type LoaderInput } from "../input";
import { modulesSettings } from "../modules/settings";
import type { Loader, LoaderOptions } from "../options";
import { nameOfResource } from "../resource-name";
import { parseSourceMap, portableSourceMap, sourceName } from "../source-map";
import { closeSheet } from "./close-sheet";
import { legacyEncodingOf } from "./encoding";
import { liftImports } from "./import-rules";
import { charsetOf, cut } from "./lifted-rules";
import { shareableNamespaces } from "./namespaces";
import { originOf } from "./origin";
import { withUrlsOfPartials } from "./partial-urls";
import { urlHoles } from "./url-holes";
import { refuseOtherText, refuseUncompiled } from "./wrong-input";

const cssModules = lazy<typeof import("../modules")>(() => require("../modules"));

const MAX_NESTING = 256;
const MAP_COMMENT = /\/\*# sourceMappingURL=[^*]*\*\/\s*$/y;
/** What postcss can move or copy that the scan has to find again. */
const MAY_HOLD_REFERENCES = /@(?:value|import|charset|namespace|\w*\\)/i;

/** Reads CSS with one scan. Only a CSS Module may need to be parsed. */
export async function sheetFromCss(
  loader: Loader,
  options: LoaderOptions,
  text: string,
  input: LoaderInput,
): Promise<Sheet> {
  checkCssHeapCost(loader, text, ["references", "imports"]);
  const firstScan = scanCss(text);
  refuseUnusable(loader, text, firstScan);
  const closed = await closeSheet(loader, blockOf(loader, options, text, input), firstScan);

  const isLinked = linkedSheetOf(loader.resourceQuery) !== undefined;
  const settings = isLinked ? undefined : modulesSettings(loader, options);
  const ast = closed.body.text === text ? input.meta?.ast : undefined;
  const scoped = settings && (await cssModules.scope(loader, settings, closed.body, ast));
  const body = scoped?.body ?? closed.body;
  const hasMoved = body.text !== closed.body.text;
  const needsScan = hasMoved && (closed.scan.urls.length > 0 || MAY_HOLD_REFERENCES.test(text));
  const scan = needsScan ? scanCss(body.text) : closed.scan;

  const imports = settings?.exportOnlyLocals ? [] : scan.imports;
  const lifted = await liftImports(loader, options, body, { ...scan, imports });
  if (scan.namespaces.length > 0) checkCssHeapCost(loader, text, ["references", "prefixes"]);
  const cuts = [...scan.charsets.map((rule) => cut(body.text, rule)), ...mapCommentCut(body.text)];
  const finished: Block = {
    ...body,
    holes: mergeHoles(body.holes, wantedUrls(options, body, scan), cuts, lifted.cuts),
    charset: charsetOf(body.text, scan.charsets, true),
    namespaces: shareableNamespaces(body.text, scan.namespaces),
  };
  checkFileCount(nameOfResource(loader), finished.holes, (hole) =>
    hole.kind === "url" ? hole.request : undefined,
  );
  const resolved = withUrlsOfPartials(loader, finished);
  return {
    id: body.id,
    input: "css",
    leading: [...lifted.leading, ...(scoped?.imports ?? [])],
    body: isMapped(loader, options) ? resolved : { ...resolved, sourceMap: undefined },
    exports: scoped?.exports,
    hasNamedExports: settings?.namedExport,
    exportOnlyLocals: settings?.exportOnlyLocals,
    warnings: [...closed.warnings, ...lifted.warnings],
  };
}

function isMapped(loader: Loader, { sourceMap }: LoaderOptions): boolean {
  return sourceMap ?? Boolean(loader.sourceMap);
}

function blockOf(loader: Loader, options: LoaderOptions, text: string, input: LoaderInput): Block {
  // Even in a build with no source maps, it tells which partial a URL comes from.
  const map = parseSourceMap(input.map);
  const encoding = legacyEncodingOf(loader);
  const isPlainByLink = linkedSheetOf(loader.resourceQuery) && modulesSettings(loader, options);
  // One file gives different text under another rule's options, or when a page links it.
  const variant = [
    loader.loaders[loader.loaderIndex]!.query,
    isPlainByLink ? "plain" : "",
    encoding && /[^\0-\x7f]/.test(text) ? encoding : "",
  ];
  return {
    variant: variant.join(""),
    role: "rules",
    text,
    holes: [],
    isVerbatim: !hasEarlierLoaders(loader),
    sourceMap: map && portableSourceMap(loader, map),
    sourceName: isMapped(loader, options) ? sourceName(loader, loader.resourcePath) : undefined,
    ...originOf(loader),
  };
}

function refuseUnusable(loader: Loader, text: string, scan: CssScan): void {
  refuseUncompiled(loader, text);
  if (hasEarlierLoaders(loader)) refuseOtherText(loader, text, scan);
  if (scan.deepest.depth <= MAX_NESTING) return;
  const at = { file: nameOfResource(loader), text, offset: scan.deepest.offset };
  throw diagnose("DECANT_CSS_TOO_DEEP", { limit: MAX_NESTING }, at);
}

function wantedUrls({ url = true }: LoaderOptions, { resource }: Block, scan: CssScan): UrlHole[] {
  const holes = url ? urlHoles(scan.urls, resource) : [];
  const filter = typeof url === "object" ? url.filter : undefined;
  return filter ? holes.filter((hole) => filter(hole.url, resource)) : holes;
}

/** The map that a published sheet names does not describe the joined file. */
function mapCommentCut(text: string): Hole[] {
  const start = text.lastIndexOf("/*# sourceMappingURL=");
  MAP_COMMENT.lastIndex = start;
  if (start < 0 || !MAP_COMMENT.test(text)) return [];
  return [{ kind: "text", start, end: text.length, text: "" }];
}
