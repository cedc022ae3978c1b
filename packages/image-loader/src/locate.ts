import { readFileSync } from "node:fs";
import path from "node:path";
import { issuerOfModule, kindOf, type Location, nameInContext } from "@decant/core";
import type { LoaderContext } from "webpack";

/** Where the page, the sheet or the script that asks for an image has its URL. Else the image itself. */
export function locationOf(loader: LoaderContext<unknown>): Location {
  const { rootContext, resourcePath, resourceQuery, _module } = loader;
  const issuer = issuerOfModule(_module);
  if (!issuer || kindOf(issuer) !== "file")
    return { file: nameInContext(rootContext, resourcePath) };
  const text = readFileSync(issuer, "utf8");
  const url = path.basename(resourcePath) + resourceQuery;
  const offset = [url, url.replaceAll("&", "&amp;")]
    .map((spelling) => text.indexOf(spelling))
    .find((index) => index >= 0);
  return { file: nameInContext(rootContext, issuer), text, offset };
}
