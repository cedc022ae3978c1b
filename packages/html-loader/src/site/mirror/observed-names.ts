import { createHash } from "node:crypto";
import path from "node:path";
import { piecesOf } from "../resolve/disk-file";

/**
 * A word, and the extension that follows it in a string or a regular expression. No file's name is
 * longer, and V8 overflows its stack on a run of millions of letters.
 */
const WORD = /(\p{L}{1,255})(?:\d{0,255}\\?\.([a-z\d]{2,5})\b)?/giu;
const DIGEST = /sha(?:256|384|512)-[\w+/-]{43,}=*|\b(?:[\da-f]{40}|[\da-f]{64})\b/g;
const READS_URLS =
  /\.(?:src|srcset|currentSrc|href|poster|backgroundImage|cssText|[a-z]+HTML)\b|getAttribute|getComputedStyle|\.(?:attr|prop|css)\(/;
const LOOKS_FOR_OWN_TAG =
  /currentScript|document\.scripts|(?:ByTagName|querySelector(?:All)?|\$|jQuery)\(\s*["'`]script\b|\.stack\b/;
/** As in `fetch("demo.js")`, by a page that shows its own source, or RequireJS's "text!demo.js". */
const READ_AS_TEXT =
  /\b(?:text!|(?:fetch|get|open)\(\s*(?:["'`]GET["'`]\s*,\s*)?["'`])([^"'`?#]{1,300}\.(?:m?js|css|html?))["'`?#]/gi;
/** As in `img.src.split("/")` or `[src$="-2.js"]`, which depend on names that they do not hold. */
const TAKES_URL_APART =
  /(?:(?<!location)\.(src|currentSrc|href)|(?:getAttribute|attr|prop)\(\s*["'](src|href)["']\s*\))\s*\.(?:split|replace|match|slice|substr|lastIndexOf|endsWith)|\[(src)\$=/g;
/** Relative URLs then count from another folder, whose files have other hashes. */
const WRITES_BASE = /<base\s|createElement\(\s*["'`]base["'`]/;
/** "app.3f2a1b9c.js" or "index-B4xk9_Qa.js", from another bundler. */
const HAS_HASH =
  /[.-](?:[\da-f]{8,128}|(?=[a-z_-]{0,7}[A-Z\d])(?=[A-Z\d_-]{0,7}[a-z])[\w-]{8})\.[^/\\]{1,255}$/;

const kindOf = (file: string): string => /\.(m?js|css|map|html?)$/i.exec(file)?.[1] ?? "media";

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

/**
 * Tells which files a script may know by name or by content, from the text of a site's scripts and
 * data. It errs towards "may": a name that is kept costs some caching, and a wrong rename breaks a
 * site.
 */
export class ObservedNames {
  private readonly wanted: Set<string>;
  private readonly mentioned = new Set<string>(["0"]);
  private readonly digests = new Set<string>();
  private readonly readAsText = new Set<string>();
  /** The attributes, "src" and "href", whose values some script takes apart. */
  private readonly takenApart = new Set<string>();
  private hasScripts = false;
  private writesBase = false;
  private readsUrls = false;

  /** Only the words in the names of `candidates` are remembered, so memory does not grow with data. */
  constructor(candidates: Iterable<string>) {
    this.wanted = new Set([...candidates].flatMap((file) => [...wordsOf(file), endingOf(file)]));
  }

  addData(text: string): void {
    for (const [, word, extension] of text.toLowerCase().matchAll(WORD)) {
      if (this.wanted.has(word!)) this.mentioned.add(word!);
      const ending = extension && `${word}.${extension}`;
      if (ending && this.wanted.has(ending)) this.mentioned.add(ending);
    }
    for (const [digest] of text.matchAll(DIGEST)) this.digests.add(digest);
  }

  /** With no `strings`, every word of the code counts. */
  addScript(code: string, strings?: readonly string[]): void {
    this.hasScripts = true;
    this.readsUrls ||= READS_URLS.test(code);
    this.writesBase ||= WRITES_BASE.test(code);
    for (const [, ...names] of code.matchAll(TAKES_URL_APART)) {
      this.takenApart.add(names.includes("href") ? "href" : "src");
    }
    for (const [, url] of code.matchAll(READ_AS_TEXT)) this.readAsText.add(path.basename(url!));
    this.addData(strings ? strings.join("\n") : code);
  }

  /** Call it once all text is added. `code` is the file's own, if it is a script. */
  keepsNameTest(allFiles: Iterable<string>): (file: string, code?: string) => boolean {
    const keysOf = (file: string): string[] =>
      [...new Set(wordsOf(file))].map((word) => `${kindOf(file)} ${word}`);
    const counts = new Map<string, number>();
    for (const file of this.readsUrls ? allFiles : []) {
      for (const key of keysOf(file)) counts.set(key, (counts.get(key) ?? 0) + 1);
    }
    return (file, code = "") => {
      if (HAS_HASH.test(file) || /[?#]/.test(path.basename(file))) return true;
      if (this.mentioned.has(endingOf(file))) return true;
      if (!this.hasScripts) return false;
      if (this.writesBase || this.takenApart.has(/\.css$/i.test(file) ? "href" : "src"))
        return true;
      // A script may turn the URL of thumbs/a.jpg into that of full/a.jpg, or of a@2x.jpg.
      const hasRelative = keysOf(file).some((key) => (counts.get(key) ?? 0) > 1);
      const isMentioned = wordsOf(file).every((word) => this.mentioned.has(word));
      return hasRelative || isMentioned || LOOKS_FOR_OWN_TAG.test(code);
    };
  }

  /** Whether a script reads the file as text, or holds a hash of it, as Angular's ngsw.json does. */
  keepsBytes(file: string): boolean {
    if (this.readAsText.has(path.basename(file))) return true;
    if (this.digests.size === 0) return false;
    return ["sha1", "sha256", "sha384", "sha512"].some((algorithm) => {
      const hash = createHash(algorithm);
      for (const piece of piecesOf(file)) hash.update(piece);
      const digest = hash.digest();
      const spellings = [digest.toString("hex"), `${algorithm}-${digest.toString("base64")}`];
      return spellings.some((spelling) => this.digests.has(spelling));
    });
  }
}
