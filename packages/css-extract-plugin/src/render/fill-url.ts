import { escapeUrl, unsafeInCss } from "@decant/core";
import type { UrlHole } from "../sheet";

const NEEDS_QUOTES = /["'()\s\\]|%20/;

function inString(text: string, quote: string): string {
  return text.replace(/[\\"']|\r\n?|[\n\f]/g, (found) => {
    if (/\s/.test(found)) return "\\a ";
    return found === quote || found === "\\" ? `\\${found}` : found;
  });
}

/**
 * The text for a hole whose file is at `url`. With no `url`, the hole keeps what the user wrote.
 * The public path stays as it is: a browser extension or a server may fill in a placeholder there.
 */
export function fillUrl(
  hole: UrlHole,
  url: string | undefined,
  publicPath = "",
): string | undefined {
  const { whole, quote } = hole;
  if (whole) return asCssLoader(url ?? hole.url, whole);
  if (url === undefined && hole.start < hole.end) return undefined;
  if (!NEEDS_QUOTES.test(publicPath) || !url?.startsWith(publicPath)) {
    return escapeUrl(url ?? hole.url, unsafeInCss(quote));
  }
  const name = escapeUrl(url.slice(publicPath.length), unsafeInCss(quote));
  if (quote) return inString(publicPath, quote) + name;
  // A fragment comes after the hole, and would stand outside the quotes.
  if (!hole.url.includes("#")) return `"${inString(publicPath, '"')}${name}"`;
  return escapeUrl(publicPath, unsafeInCss(quote)) + name;
}

/** Spelled as css-loader's own code would spell it. That passes a data URL through `new URL()`. */
function asCssLoader(url: string, whole: NonNullable<UrlHole["whole"]>): string {
  const text = (url.startsWith("data:") ? new URL(url).href : url) + whole.fragment;
  return whole.needsQuotes || NEEDS_QUOTES.test(text) ? `"${inString(text, '"')}"` : text;
}
