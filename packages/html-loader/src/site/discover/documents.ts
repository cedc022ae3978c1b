import { isUtf8 } from "node:buffer";
import { readFileSync } from "node:fs";
import path from "node:path";
import { isHtmlFile, isScriptSource, isStylesheetSource, parseLocalUrl } from "@decant/core";
import { findDirectives } from "../../html/includes/directives";
import { isJavaScript } from "../../html/languages";
import { tokenize, valueOf } from "../../html/tokens";
import type { SiteContext } from "./site-context";
import { isTooLargeToRead } from "./source-text";

const COMMENT_OR_SVG = /<!--(?!#)[^]*?(?:-->|$)|<(svg|script|textarea)[\s>][^]*?(?:<\/\1|$)/gi;
const OF_DOCUMENT =
  /<(?:!doctype\s+html|(?:html|head|body|frameset)[\s>]|meta\s+charset)|^[^<]*(?:<(?:meta|link)[^<]*)*<title[\s>]/i;
const STATES_ENCODING =
  /^(?:\xef\xbb\xbf|\xff\xfe|\xfe\xff)|<meta[^<>]+charset|<\?xml[^<>]+encoding/i;

/** Whether HTML has an include, or loads a sheet or a script that has to be compiled. A link to one does not count. */
function needsBuild(text: string): boolean {
  if (findDirectives(text).some(({ url }) => url !== undefined)) return true;
  return (
    /<(?:link|script)\s/i.test(text) &&
    tokenize(text).some((tag) => {
      if (tag.kind !== "start" || (tag.name !== "link" && tag.name !== "script")) return false;
      const file =
        parseLocalUrl(valueOf(text, tag, tag.name === "link" ? "href" : "src") ?? "")?.path ?? "";
      return tag.name === "link"
        ? isStylesheetSource(file)
        : isScriptSource(file) && isJavaScript(text, tag);
    })
  );
}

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
  const isHome = path.dirname(file) === root && /^(?:index|404)\./.test(path.basename(file));
  const isReadable = !file.includes("?") && (isUtf8(bytes) || STATES_ENCODING.test(text));
  return (
    (isReadable && (isHome || OF_DOCUMENT.test(text.replace(COMMENT_OR_SVG, "")))) ||
    needsBuild(text)
  );
}
