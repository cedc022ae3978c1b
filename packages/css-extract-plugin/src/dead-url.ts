import path from "node:path";
import { isWithin, nameInContext, siteSettingsOf, urlOfOutput } from "@decant/core";
import type { Compiler } from "webpack";
import type { Block, UrlHole } from "./sheet";

const NOT_RELATIVE = /^\s*(?:[/\\~]|[a-z][a-z\d+.-]*:)/i;

/** Whether a URL counts from the sheet that it stands in. */
export function isRelative(url: string): boolean {
  return !NOT_RELATIVE.test(url);
}

/**
 * In a site that tolerates missing files: where a URL that names no file leads, from the site's
 * root. The server may have that file, so the URL has to lead there from the output file too.
 * Gives nothing if the URL does so as it is written. `outputFile` is that file's name, if known.
 */
export function deadUrlFromRoot(
  compiler: Compiler,
  { resource }: Block,
  { url, customProperty }: UrlHole,
  outputFile?: string,
): string | undefined {
  const site = siteSettingsOf(compiler);
  // A URL in a custom property counts from the sheet that uses the property.
  if (!site?.toleratesMissingFiles || !isRelative(url) || customProperty) return undefined;
  if (!isWithin(site.root, resource)) return undefined;
  const source = nameInContext(site.root, resource);
  const staysInFolder = outputFile && path.posix.dirname(outputFile) === path.posix.dirname(source);
  if (staysInFolder) return undefined;
  const { pathname, search } = new URL(url, `http://site/${urlOfOutput(source)}`);
  return pathname.slice(1) + search;
}
