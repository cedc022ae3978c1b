import { escapeUrl, unsafeInCss } from "@decant/core";
import type { UrlHole } from "../sheet";

const NEEDS_QUOTES = /["'()\s\\]|%20/;

/** The text for a hole whose file is at `url`. With no `url`, the hole keeps what the user wrote. */
export function fillUrl(hole: UrlHole, url: string | undefined): string | undefined {
  const { whole } = hole;
  if (!whole) {
    if (url === undefined && hole.start < hole.end) return undefined;
    return escapeUrl(url ?? hole.url, unsafeInCss(hole.quote));
  }
  // Spelled as css-loader's own code would spell it, after `new URL()`.
  const written = url ?? hole.url;
  const text = (URL.canParse(written) ? new URL(written).href : written) + whole.fragment;
  if (!whole.needsQuotes && !NEEDS_QUOTES.test(text)) return text;
  return `"${text.replace(/["\\]/g, "\\$&").replace(/\r\n?|[\n\f]/g, "\\a ")}"`;
}
