import path from "node:path";
import { fillHoles, folderOfUrl, scanCss } from "@decant/core";
import { NEEDS_OWN_URL } from "../../policy/signs";
import { type PageTag, valueIn } from "../analyze/page-analysis";
import { analyzeScript } from "../../script";
import type { Attributes } from "./edits";

const SOURCE_MAP_COMMENT = /\n?(?:\/\/# sourceMappingURL=\S*|\/\*# sourceMappingURL=[^*]*\*\/)\s*$/;
/** What only means something on a tag that loads a file. */
const LOADING_ATTRIBUTES =
  /^(?:src|href|rel|type|integrity|crossorigin|charset|referrerpolicy|fetchpriority)$/;

const has = (tag: PageTag, ...names: string[]): boolean =>
  names.some((name) => valueIn(tag, name) !== undefined);

/** A `<style>` cannot be disabled by an attribute or be an alternative, and it fires no event in time. */
export const canInlineLink = (tag: PageTag): boolean =>
  valueIn(tag, "rel")?.trim().toLowerCase() === "stylesheet" &&
  !has(tag, "disabled", "title", "onload");

/** An inline classic script runs at once, whatever its attributes say. */
export const canInlineScript = (tag: PageTag, isModule: boolean): boolean =>
  !has(tag, "onload") && (isModule || !has(tag, "defer", "async"));

export function attributesOfStyle({ attributes }: PageTag): Attributes {
  const kept = attributes.filter(({ name }) => !LOADING_ATTRIBUTES.test(name));
  return Object.fromEntries(kept.map(({ name, value }) => [name, value]));
}

/** The CSS for a `<style>`. `fileUrl` is the way from the page to the stylesheet's file. */
export function inlineCss(css: string, fileUrl: string): string {
  const folder = folderOfUrl(fileUrl.replace(/\?.*/s, "")).replace(/["'()]/g, escape);
  const { urls, imports, charsets } = scanCss(css);
  const holes = [...charsets, ...urls, ...imports.map(({ target }) => target)].sort(
    (a, b) => a.start - b.start,
  );
  const rebased = fillHoles(css, holes, (hole) => {
    if (!("url" in hole)) return "";
    if (/^(?:[a-z][a-z\d+.-]*:|[/#]|$)/i.test(hole.url as string)) return undefined;
    const url = folder + css.slice(hole.start, hole.end);
    return url.includes("//") ? url : path.posix.normalize(url);
  });
  return rebased
    .replace(/^\uFEFF/, "")
    .replace(SOURCE_MAP_COMMENT, "")
    .replace(/<(?=\/style)/gi, "<\\");
}

/**
 * The code for a `<script>`, or nothing if it has to stay a file: because it asks for its own URL,
 * or because it cannot be written so that the HTML parser leaves it whole.
 * https://html.spec.whatwg.org/multipage/scripting.html#restrictions-for-contents-of-script-elements
 */
export function inlineScript(code: string): string | undefined {
  if (NEEDS_OWN_URL.test(code) || code.includes("\0")) return undefined;
  const bare = code.replace(/^\uFEFF/, "").replace(SOURCE_MAP_COMMENT, "");
  if (!/<!--|<\/script/i.test(bare)) return bare;
  if (/\\<(?:!--|\/script)|String\.raw/i.test(bare)) return undefined;
  const escaped = bare.replace(/<(?=\/script)/gi, "<\\").replaceAll("<!--", "\\x3C!--");
  return analyzeScript(escaped).syntax === "classic" ? escaped : undefined;
}
