// Whether a script may know a file by its name. It errs towards "may": a name that is kept costs some
// caching, and a wrong rename breaks a site.
import path from "node:path";
import { isCssFile } from "@decant/core";
import type { Observations } from "./observations";
import { LOOKS_FOR_OWN_TAG } from "./signs";

/** "app.3f2a1b9c.js" or "index-B4xk9_Qa.js", from another bundler. */
const HAS_HASH =
  /[.-](?:[\da-f]{8,128}|(?=[a-z_-]{0,7}[A-Z\d])(?=[A-Z\d_-]{0,7}[a-z])[\w-]{8})\.[^/\\]{1,255}$/;

const familyOf = (file: string): string => /\.(m?js|css|map|html?)$/i.exec(file)?.[1] ?? "media";

/** The words of a file's name up to its first dot. A name of digits alone has the one word "0". */
function wordsOf(file: string): string[] {
  const [stem = ""] = path.basename(file).toLowerCase().split(".");
  return stem.match(/\p{L}+/gu) ?? ["0"];
}

/** "thumb.jpg" for "photo-thumb2.jpg": what a test for the end of its URL would hold. */
function endingOf(file: string): string {
  const [, word, extension] = /(\p{L}{0,255})\d{0,255}\.([^.]*)$/u.exec(path.basename(file)) ?? [];
  return `${word}.${extension}`.toLowerCase();
}

/** What a script would have to spell to know a file. */
export const spellingsOf = (file: string): string[] => [...wordsOf(file), endingOf(file)];

/** A test for the names that have to stay. Its `code` is the file's own, if that is a script. */
export function knownNameTest(
  seen: Observations,
  allFiles: Iterable<string>,
): (file: string, code?: string) => boolean {
  const keysOf = (file: string): string[] =>
    [...new Set(wordsOf(file))].map((word) => `${familyOf(file)} ${word}`);
  const counts = new Map<string, number>();
  for (const file of seen.readsUrls ? allFiles : []) {
    for (const key of keysOf(file)) counts.set(key, (counts.get(key) ?? 0) + 1);
  }
  return (file, code = "") => {
    if (HAS_HASH.test(file) || /[?#]/.test(path.basename(file))) return true;
    if (seen.maySpell(endingOf(file))) return true;
    if (!seen.hasScripts) return false;
    if (seen.writesBase || seen.takenApart.has(isCssFile(file) ? "href" : "src")) return true;
    // A script may turn the URL of thumbs/a.jpg into that of full/a.jpg, or of a@2x.jpg.
    const hasRelative = keysOf(file).some((key) => (counts.get(key) ?? 0) > 1);
    const isSpelled = wordsOf(file).every((word) => word === "0" || seen.maySpell(word));
    return hasRelative || isSpelled || LOOKS_FOR_OWN_TAG.test(code);
  };
}
