import { isUtf8 } from "node:buffer";
import { readFileSync } from "node:fs";
import path from "node:path";
import { fillHoles, isCssFile, isHtmlFile, kindOf, parseLocalUrl, type Span } from "@decant/core";
import { verbatim } from "../../html/embedded-markup";
import { allSources } from "../../html/includes/relative-urls";
import { findCssUrls, findReferences } from "../../html/references";
import { tokenize } from "../../html/tokens";
import { imagesIn, pageUrlsIn } from "../analyze/manifest";
import { withBasePath } from "../base-path";
import type { SiteContext } from "./site-context";
import { isTooLargeToRead } from "./source-text";

const MANIFEST = /\.webmanifest$|(?:^|[\\/.-])manifest\.json$/i;

/** Any other URL that starts with "/" is meant for the rest of the host. */
function namesFileOfSite({ root, selection }: SiteContext, url: string): boolean {
  const urlPath = parseLocalUrl(url)?.path;
  return [root, selection.publicFolder!].some(
    (folder) =>
      urlPath && ["", ".html"].some((ending) => kindOf(path.join(folder, urlPath + ending))),
  );
}

function manifestWithBasePath(text: string, basePath: string): string {
  try {
    const json: unknown = JSON.parse(text);
    const before = JSON.stringify(json);
    for (const image of imagesIn(json)) image.src = withBasePath(image.src, basePath);
    for (const [holder, name] of pageUrlsIn(json))
      holder[name] = withBasePath(holder[name]!, basePath);
    return JSON.stringify(json) === before ? text : JSON.stringify(json, null, 2);
  } catch {
    return text;
  }
}

function textWithBasePath(site: SiteContext, file: string, text: string): string {
  const urls: (Span & { url: string })[] = isCssFile(file)
    ? findCssUrls(verbatim(text, { start: 0, end: text.length }), "")
    : findReferences(text, tokenize(text), allSources());
  return fillHoles(
    text,
    urls.filter(({ url }) => namesFileOfSite(site, url)),
    ({ start, end }) => withBasePath(text.slice(start, end), site.basePath),
  );
}

/**
 * A sheet, a page or a web manifest of `public`, with the site's path before its URLs that start
 * with "/". Nothing if the file's own bytes will do.
 */
export function publicTextOf(site: SiteContext, file: string): string | undefined {
  const holdsUrls = isCssFile(file) || isHtmlFile(file) || MANIFEST.test(file);
  if (site.basePath === "/" || !holdsUrls || isTooLargeToRead(file)) return undefined;
  const bytes = readFileSync(file);
  if (!isUtf8(bytes)) return undefined;
  const text = String(bytes);
  const based = MANIFEST.test(file)
    ? manifestWithBasePath(text, site.basePath)
    : textWithBasePath(site, file, text);
  return based === text ? undefined : based;
}
