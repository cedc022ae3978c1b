import { isUtf8 } from "node:buffer";
import { readFileSync } from "node:fs";
import path from "node:path";
import { isHtmlFile } from "../resolve/places";
import type { SiteContext } from "./site-context";
import { isTooLargeToRead } from "./source-text";

const COMMENT_OR_SVG = /<!--(?!#)[^]*?(?:-->|$)|<(svg|script|textarea)[\s>][^]*?(?:<\/\1|$)/gi;
const OF_DOCUMENT =
  /<(?:!doctype\s+html|(?:html|head|body|frameset)[\s>]|meta\s+charset)|^[^<]*(?:<(?:meta|link)[^<]*)*<title[\s>]/i;
const STATES_ENCODING =
  /^(?:\xef\xbb\xbf|\xff\xfe|\xfe\xff)|<meta[^<>]+charset|<\?xml[^<>]+encoding/i;
const NEEDS_BUILD =
  /<include\s|<!--#include\s|\s(?:src|href)\s*=\s*["']?[^"'\s>]*\.(?:s[ac]ss|tsx?)["'\s>?]/i;

/**
 * Under `mirror`, whether a file is built as a page. HTML that is no document may be a template or a
 * fragment that a script fetches and puts into another page, so it keeps its bytes. So does a page
 * whose encoding only its server can tell, and one with a "?" in its name, which webpack cannot load.
 */
export function isMirroredPage({ root, publishing }: SiteContext, file: string): boolean {
  if (!publishing.isMirrored(file)) return false;
  if (!isHtmlFile(file)) return true;
  if (isTooLargeToRead(file)) return false;
  const bytes = readFileSync(file);
  // Without its zero bytes, UTF-16 reads as ASCII too.
  const text = bytes.toString("latin1").replaceAll("\0", "");
  if (NEEDS_BUILD.test(text)) return true;
  if (file.includes("?")) return false;
  if (!isUtf8(bytes) && !STATES_ENCODING.test(text)) return false;
  const isHome = path.dirname(file) === root && /^(?:index|404)\./.test(path.basename(file));
  return isHome || OF_DOCUMENT.test(text.replace(COMMENT_OR_SVG, ""));
}
