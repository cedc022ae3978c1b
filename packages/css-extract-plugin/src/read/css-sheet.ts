import { type CssImport, type CssScan, parseLocalUrl, scanCss, type Span } from "@decant/core";
import { diagnose } from "../diagnostics";
import type { Loader, LoaderOptions } from "../loader-options";
import { scope } from "../modules";
import { modulesSettings } from "../modules/settings";
import type { Block, Hole, Sheet } from "../sheet";
import { hasEarlierLoaders } from "./encoding";
import { parseCondition } from "./import-condition";
import { cut, keptImport, liftCharset, liftedBlock, setHoles } from "./lifted-rules";
import type { LoaderInput } from "./read-sheet";
import { resolveImport } from "./resolve-import";
import { nameOfResource } from "./resource-name";
import { parseSourceMap, portableSourceMap, sourceName } from "./source-map";
import { urlHoles } from "./url-holes";

const MAX_NESTING = 256;
const MAP_COMMENT = /\/\*# sourceMappingURL=[^*]*\*\/\s*$/y;
const LAYER_STATEMENT = /\s*(?:\/\*[^]*?\*\/|@charset[^;]*;|(@layer\s[^;{]*;))/giy;

/** Reads CSS with one scan. Only a CSS Module may need to be parsed. */
export async function sheetFromCss(
  loader: Loader,
  options: LoaderOptions,
  text: string,
  input: LoaderInput,
): Promise<Sheet> {
  const { remainingRequest: id, resourcePath: resource } = loader;
  const isMapped = options.sourceMap ?? Boolean(loader.sourceMap);
  const map = isMapped ? parseSourceMap(input.map) : undefined;
  const body: Block = {
    id,
    // Two rules may give one file different options.
    variant: loader.loaders[loader.loaderIndex]!.query,
    resource,
    role: "rules",
    text,
    holes: [],
    isVerbatim: !hasEarlierLoaders(loader),
    sourceMap: map && portableSourceMap(loader, map),
    sourceName: isMapped ? sourceName(loader, resource) : undefined,
  };
  let scan = scanCss(text);
  refuseBroken(loader, text, scan);

  const settings = modulesSettings(loader, options);
  const scoped = settings && (await scope(loader, settings, body, input));
  // postcss moves the text, but adds a reference only where it copies a value.
  const hasReferences = scan.urls.length + scan.imports.length + scan.charsets.length > 0;
  if (body.text !== text && (hasReferences || /@value/i.test(text))) scan = scanCss(body.text);

  const { url: wantsUrls = true } = options;
  const filter = typeof wantsUrls === "object" ? wantsUrls.filter : undefined;
  const urls = urlHoles(wantsUrls ? scan.urls : [], resource).filter(
    ({ url }) => !filter || filter(url, resource),
  );
  const cuts = [...liftCharset(body, scan.charsets, true), ...mapCommentCut(body.text)];
  const imports = settings?.exportOnlyLocals ? [] : scan.imports;
  const leading = await liftImports(loader, options, body, imports, cuts);
  setHoles(body, body.holes, urls, cuts);
  return {
    id,
    input: "css",
    leading: scoped ? [...leading, ...scoped.imports] : leading,
    body,
    exports: scoped?.exports,
    hasNamedExports: settings?.namedExport,
    exportOnlyLocals: settings?.exportOnlyLocals,
  };
}

/** In a joined file, what one sheet leaves open would swallow the next. */
function refuseBroken(loader: Loader, text: string, { problem, deepest }: CssScan): void {
  if (deepest.depth > MAX_NESTING) {
    const at = { file: nameOfResource(loader), text, offset: deepest.offset };
    throw diagnose("DECANT_CSS_TOO_DEEP", { limit: MAX_NESTING }, at);
  }
  if (problem) {
    const at = { file: nameOfResource(loader), text, offset: problem.offset };
    throw diagnose("DECANT_CSS_SYNTAX", { reason: problem.kind }, at);
  }
}

/** The map that a published sheet names does not describe the joined file. */
function mapCommentCut(text: string): Hole[] {
  const start = text.lastIndexOf("/*# sourceMappingURL=");
  MAP_COMMENT.lastIndex = start;
  if (start < 0 || !MAP_COMMENT.test(text)) return [];
  return [{ kind: "text", start, end: text.length, text: "" }];
}

/** The imports, and the `@layer` statements that must stay ahead of them. Adds their `cuts`. */
async function liftImports(
  loader: Loader,
  options: LoaderOptions,
  body: Block,
  rules: CssImport[],
  cuts: Hole[],
): Promise<Sheet["leading"]> {
  const { text } = body;
  const leading: Sheet["leading"] = [];
  let position = 0;
  for (const rule of rules) {
    for (const statement of layerStatements(text, position, rule.start)) {
      const block = liftedBlock(body, "layers", text.slice(statement.start, statement.end));
      leading.push({ block, conditions: [] });
      cuts.push(cut(text, statement));
    }
    const item = await readImport(loader, options, body, rule);
    if (item) leading.push(item);
    cuts.push(cut(text, rule));
    position = rule.end;
  }
  return leading;
}

function* layerStatements(text: string, from: number, to: number): Iterable<Span> {
  for (const { 0: match, 1: statement, index } of text.slice(from, to).matchAll(LAYER_STATEMENT)) {
    const end = from + index + match.length;
    if (statement) yield { start: end - statement.length, end };
  }
}

async function readImport(
  loader: Loader,
  { import: wanted = true }: LoaderOptions,
  body: Block,
  rule: CssImport,
): Promise<Sheet["leading"][number] | undefined> {
  const { url, start: offset } = rule.target;
  const condition = parseCondition(rule.conditions);
  const local = wanted && !rule.ignored ? parseLocalUrl(url) : undefined;
  const filter = typeof wanted === "object" ? wanted.filter : undefined;
  const { media, supports, layer } = condition ?? {};
  if (!local || (filter && !filter(url, media, body.resource, supports, layer))) {
    return keptImport(body, rule);
  }
  const request = await resolveImport(loader, body, { url, local, offset });
  return request === undefined ? undefined : { request, url, offset, condition };
}
