import path from "node:path";
import { parseLocalUrl, relativeRequest } from "@decant/core";
import type { SourceMap } from "../../css-module";
import { isRelative } from "../../dead-url";
import type { Block, Hole, UrlHole } from "../../sheet";
import { isFile } from "../is-file";
import type { Loader } from "../options";

/** A block's hole with the file that its URL names from `folder`. Nothing if there is no such file. */
export async function holeFromFolder(
  loader: Loader,
  block: Block,
  hole: UrlHole,
  folder: string,
): Promise<UrlHole | undefined> {
  const local = parseLocalUrl(hole.url);
  if (!local) return undefined;
  const file = path.resolve(folder, local.path);
  if (!(await isFile(loader, file))) return undefined;
  const query = local.query === "?" ? "" : local.query;
  return { ...hole, request: relativeRequest(path.dirname(block.resource), file, query) };
}

/**
 * Sass and Less copy a partial's `url()` unchanged into the sheet that uses the partial. A URL that
 * names no file from that sheet is tried from the partial that the source map names.
 */
export async function withUrlsOfPartials(loader: Loader, body: Block): Promise<Block> {
  const { partials, sourceMap } = body;
  if (!partials || !sourceMap) return body;
  const folder = path.dirname(body.resource);
  const unresolved: UrlHole[] = [];
  for (const hole of body.holes) {
    if (hole.kind !== "url" || !isRelative(hole.url)) continue;
    if (!(await holeFromFolder(loader, body, hole, folder))) unresolved.push(hole);
  }
  if (unresolved.length === 0) return body;

  const sourceAt = sourceFinder(body.text, sourceMap);
  const found = new Map<Hole, UrlHole | undefined>();
  for (const hole of unresolved) {
    const partial = path.resolve(
      loader.rootContext,
      sourceAt(hole.start).replace("webpack://", ""),
    );
    found.set(hole, await holeFromFolder(loader, body, hole, path.dirname(partial)));
  }
  return { ...body, holes: body.holes.map((hole) => found.get(hole) ?? hole) };
}

/** Gives the source of each offset. Ask in rising order. */
function sourceFinder(text: string, map: SourceMap): (offset: number) => string {
  const { originalPositionFor, TraceMap } =
    require("@jridgewell/trace-mapping") as typeof import("@jridgewell/trace-mapping");
  // Numbers in place of the names, which TraceMap would resolve as URLs.
  const sources = map.sources.map((_, index) => String(index));
  const traced = new TraceMap({ ...map, version: 3, sourceRoot: "", sources });
  let line = 1;
  let lineStart = 0;
  let lineEnd = text.indexOf("\n");
  return (offset) => {
    while (lineEnd >= 0 && lineEnd < offset) {
      line++;
      lineStart = lineEnd + 1;
      lineEnd = text.indexOf("\n", lineStart);
    }
    const { source } = originalPositionFor(traced, { line, column: offset - lineStart });
    return map.sources[Number(source)] ?? "";
  };
}
