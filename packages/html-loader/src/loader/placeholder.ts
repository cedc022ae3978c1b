import path from "node:path";
import { isFile, rootsOf } from "@decant/core";
import type { LoaderContext } from "webpack";
import type { HtmlUrl } from "./local-url";

/** Whether a URL is a template's placeholder: it looks like one, and no file has its name. */
export function isPlaceholder(loader: LoaderContext<unknown>, url: HtmlUrl): boolean {
  if (!url.isTemplateLike) return false;
  // The `root` option may have made the path absolute.
  const folders = url.path.startsWith("/") ? [...rootsOf(loader), ""] : [loader.context];
  return !folders.some((folder) => isFile(loader, path.join(folder, url.path)));
}
