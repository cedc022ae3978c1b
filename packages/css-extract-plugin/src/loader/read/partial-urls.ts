import path from "node:path";
import { isFile, parseLocalUrl, positionAt, relativeRequest } from "@decant/core";
import type { SourceMap } from "../../css-module";
import { isRelative } from "../../dead-url";
import type { Block, UrlHole } from "../../sheet";
import type { Loader } from "../options";

/** A block's hole with the file that its URL names from `folder`. Nothing if there is no such file. */
export function holeFromFolder(
  loader: Loader,
  block: Block,
  hole: UrlHole,
  folder: string,
): UrlHole | undefined {
  const local = parseLocalUrl(hole.url);
  if (!local) return undefined;
  const file = path.resolve(folder, local.path);
  if (!isFile(loader, file)) return undefined;
  const query = local.query === "?" ? "" : local.query;
  return { ...hole, request: relativeRequest(path.dirname(block.resource), file, query) };
}

/**
 * Sass and Less copy a partial's `url()` unchanged into the sheet that uses the partial. A URL that
 * names no file from that sheet is tried from the partial that the source map names, and then
 * from the others: Sass leaves a place out of the map if it is on the same line as the one before,
 * even in another file.
 */
export function withUrlsOfPartials(loader: Loader, body: Block): Block {
  const { partials, sourceMap } = body;
  if (!partials || !sourceMap) return body;
  let sourceAt: ReturnType<typeof sourceFinder> | undefined;
  const holes = body.holes.map((hole) => {
    if (hole.kind !== "url" || !isRelative(hole.url)) return hole;
    if (holeFromFolder(loader, body, hole, path.dirname(body.resource))) return hole;
    sourceAt ??= sourceFinder(body.text, sourceMap);
    for (const source of [sourceAt(hole.start), ...partials]) {
      const partial = path.resolve(loader.rootContext, source.replace("webpack://", ""));
      const found = holeFromFolder(loader, body, hole, path.dirname(partial));
      if (found) return found;
    }
    return hole;
  });
  return { ...body, holes };
}

/** Gives the source of each offset. */
function sourceFinder(text: string, map: SourceMap): (offset: number) => string {
  const { originalPositionFor, TraceMap } =
    require("@jridgewell/trace-mapping") as typeof import("@jridgewell/trace-mapping");
  // Numbers in place of the names, which TraceMap would resolve as URLs.
  const sources = map.sources.map((_, index) => String(index));
  const traced = new TraceMap({ ...map, version: 3, sourceRoot: "", sources });
  return (offset) => {
    const { line, column } = positionAt(text, offset);
    const { source } = originalPositionFor(traced, { line, column: column - 1 });
    return map.sources[Number(source)] ?? "";
  };
}
