import { type LocalUrl, looksLikeTemplate, parseLocalUrl } from "@decant/core";

export interface HtmlUrl extends LocalUrl {
  /** It may be a template's placeholder. Unless its file exists, it stays as written, in silence. */
  isTemplateLike?: true;
}

/** In `{{ base }}/../a.png`, the ".." would remove the placeholder and leave a file that exists. */
const STEPS_BACK = /[^./]\/\.\.\//;
/**
 * A query goes into the file's final URL. `?v={{v}}` comes out as it went in, but `?v=<%= v %>` would
 * be percent-encoded. Three braces are what `mask` puts over the page's own code.
 */
const QUERY_THAT_SURVIVES = /^(?!.*\{\{\{)[\w?=&.,:%${}[\]-]*$/;

/** The file that a URL names, with the `root` option put before one that starts with "/". */
export function localUrlOf(written: string, root: string | undefined): HtmlUrl | undefined {
  const url: HtmlUrl | undefined = parseLocalUrl(written);
  if (!url) return undefined;
  // Kendo UI's `img/#= name #.png` reads as a folder and a fragment.
  if (looksLikeTemplate(written) || /^#[=:]/.test(url.fragment)) {
    const losesPlaceholder = looksLikeTemplate(url.query) && !QUERY_THAT_SURVIVES.test(url.query);
    if (losesPlaceholder || STEPS_BACK.test(url.path)) return undefined;
    url.isTemplateLike = true;
  }
  if (!root || !url.path.startsWith("/")) return url;
  const start = root.replaceAll("\\", "/").replace(/\/$/, "");
  return { ...url, path: start + url.path.slice(start === "~" ? 1 : 0) };
}
