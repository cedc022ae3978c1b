import path from "node:path";
import { type CssUrl, parseLocalUrl, requestForUrl, scanCss, type Span } from "@decant/core";
import type { Hole, UrlHole } from "../../sheet";
import { splitInlineLoaders } from "../inline-loaders";

/** The holes for those of `urls` that name files of the build. */
export function urlHoles(urls: CssUrl[], resource: string): UrlHole[] {
  const folder = path.dirname(resource);
  return urls.flatMap(({ url, start, end, quote, customProperty }): UrlHole[] => {
    const { loaders, url: file } = splitInlineLoaders(url);
    const local = parseLocalUrl(file);
    if (!local) return [];
    // The "?" of `font.eot?#iefix` is for the browser, and names no other file.
    const keepsMark = local.query === "?" && local.fragment !== "";
    const request = loaders + requestForUrl(keepsMark ? { ...local, query: "" } : local, folder);
    return [
      { kind: "url", start, end: keepsMark ? end - 1 : end, request, url, quote, customProperty },
    ];
  });
}

/** The holes that put `value`, with its own URLs, in the place of `span`. */
export function holesInValue(value: string, span: Span, resource: string): Hole[] {
  const here = { start: span.start, end: span.start };
  const holes: Hole[] = [];
  let position = 0;
  for (const hole of value.includes("(") ? urlHoles(scanCss(value).urls, resource) : []) {
    holes.push({ kind: "text", ...here, text: value.slice(position, hole.start) });
    holes.push({ ...hole, ...here });
    position = hole.end;
  }
  return [
    ...holes,
    { kind: "text", start: span.start, end: span.end, text: value.slice(position) },
  ];
}
