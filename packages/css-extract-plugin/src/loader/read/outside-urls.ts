import path from "node:path";
import { outsideUrlOf, parseLocalUrl, siteSettingsOf } from "@decant/core";
import { locate } from "../../locate";
import { fillUrl } from "../../render/fill-url";
import type { Block, Hole, Sheet } from "../../sheet";
import type { Loader } from "../options";

/** Whether a URL is left as it is, since it is a path of this machine. It may add to `warnings`. */
export async function staysOutside(
  loader: Loader,
  body: Block,
  { url, request = url, start }: { url: string; request?: string; start: number },
  warnings: string[],
): Promise<boolean> {
  const { compiler } = loader._compilation;
  // The request counts from the sheet, where the URL may count from a partial.
  const urlPath = parseLocalUrl(request.startsWith("file:") ? url : request)?.path;
  const outside = urlPath && outsideUrlOf(compiler, url, urlPath, path.dirname(body.resource));
  if (!outside) return false;
  warnings.push(outside.warning(await locate(loader._compilation, body, start, url)).message);
  return outside.staysAsWritten;
}

/** In a site, warns of each `url()` that leads out of the project. */
export async function withoutOutsideUrls(loader: Loader, sheet: Sheet): Promise<Sheet> {
  const { body } = sheet;
  if (!body || !siteSettingsOf(loader._compilation.compiler)) return sheet;
  const warnings = [...(sheet.warnings ?? [])];
  const holes: Hole[] = [];
  for (const hole of body.holes) {
    if (hole.kind === "url" && (await staysOutside(loader, body, hole, warnings))) {
      const text = fillUrl(hole, undefined);
      if (text !== undefined) holes.push({ kind: "text", start: hole.start, end: hole.end, text });
    } else {
      holes.push(hole);
    }
  }
  return { ...sheet, body: { ...body, holes }, warnings };
}
