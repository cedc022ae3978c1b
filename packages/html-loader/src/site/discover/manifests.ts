import { readFileSync } from "node:fs";
import path from "node:path";
import {
  decode,
  looksLikeTemplate,
  nameInContext,
  outsideUrlOf,
  parseLocalUrl,
} from "@decant/core";
import { imagesIn, pageUrlsIn } from "../analyze/manifest";
import { diagnose } from "../diagnostics";
import { copyOf } from "./copies";
import { assetRequest } from "./requests";
import type { SiteContext } from "./site-context";
import type { AssetRequest, CopiedFile, WebManifest } from "./site-graph";

/** The paths of the pages that a manifest opens. What is wrong with it is for `readManifest` to say. */
export function pathsOpenedBy(file: string): string[] {
  try {
    const json: unknown = JSON.parse(new TextDecoder().decode(readFileSync(file)));
    return pageUrlsIn(json)
      .filter(([, name]) => name !== "scope" && name !== "id")
      .flatMap(([holder, name]) => parseLocalUrl(holder[name]!)?.path ?? []);
  } catch {
    return [];
  }
}

export async function readManifest(site: SiteContext, file: string): Promise<WebManifest> {
  const { compilation, resolver, publishing } = site;
  compilation.fileDependencies.add(file);
  const at = { file: nameInContext(compilation.compiler.context, file) };
  const images = new Map<string, AssetRequest | CopiedFile>();
  let text = "";
  let json: unknown;
  try {
    const remedy = "Save it as UTF-8, the only encoding that a browser reads a manifest in.";
    const decoded = decode(readFileSync(file), { ...at, remedy });
    if (decoded.warning) compilation.warnings.push(decoded.warning);
    text = decoded.text;
    json = JSON.parse(text);
  } catch (error) {
    const details = { what: "web manifest", reason: (error as Error).message };
    if (!(error instanceof SyntaxError)) compilation.errors.push(error as Error);
    else compilation.warnings.push(diagnose("DECANT_JSON_INVALID", details, at));
  }
  const context = path.dirname(file);
  for (const { src } of imagesIn(json)) {
    const url = looksLikeTemplate(src) ? undefined : parseLocalUrl(src);
    if (!url) continue;
    const outside = outsideUrlOf(compilation.compiler, src, url.path, context);
    const place = { ...at, text, offset: Math.max(0, text.indexOf(src)) };
    if (outside) compilation.warnings.push(outside.warning(place));
    if (outside?.staysAsWritten) continue;
    const image = await resolver.fileAt(url.path, context);
    const keepsName = image && (publishing.isMirrored(image) || resolver.isPublic(image));
    images.set(src, keepsName ? copyOf(site, image) : assetRequest(url, file, image));
  }
  return { file, text, images };
}
