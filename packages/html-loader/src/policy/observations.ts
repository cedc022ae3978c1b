import path from "node:path";
import { readValue } from "../html/attribute-value";
import { isJavaScript } from "../html/languages";
import type { Token } from "../html/tokens";
import { skim } from "../script";
import * as signs from "./signs";

/**
 * A word, and the extension that follows it in a string or a regular expression. No file's name is
 * longer, and V8 overflows its stack on a run of millions of letters.
 */
const WORD = /(\p{L}{1,255})(?:\d{0,255}\\?\.([a-z\d]{2,5})\b)?/giu;
const DIGEST = /sha(?:256|384|512)-[\w+/-]{43,}=*|\b(?:[\da-f]{40}|[\da-f]{64})\b/g;
const ATTRIBUTE_SELECTOR = /\[\s*(?:src|srcset|href|poster|data|style)\s*[~|^$*]?=[^\]]{0,512}\]/gi;
/** Attributes whose value HTML gives a meaning that is no name to a script, or that are holes. */
const SPELLS_NOTHING =
  /^(?:class|id|style|alt|title|href|src|srcset|imagesrcset|poster|data|xlink:href|rel|type|as|name|content|for|role|lang|media|integrity|placeholder|charset|d|aria-.*)$/;
/** Past this many, only the wanted words are kept, so that memory does not grow with a site's data. */
const MOST_WORDS = 200_000;

/** What one scan has seen of a site's scripts and data. `Policy` draws the conclusions. */
export class Observations {
  hasScripts = false;
  /** A page runs a script, or links a sheet, whose text the build does not have. */
  hasUnreadScripts = false;
  hasUnreadStyles = false;
  readsUrls = false;
  writesBase = false;
  readsParameters = false;
  readsCssRules = false;
  showsWhiteSpace = false;
  /** The attributes, "src" and "href", whose values some script takes apart. */
  readonly takenApart = new Set<string>();
  /** The names of files, without their folders. */
  readonly readAsText = new Set<string>();
  readonly digests = new Set<string>();
  readonly inlineSheets = new Set<string>();
  private readonly words = new Set<string>();

  /** `wanted` are the words that will be asked about, as far as they are known by now. */
  constructor(private readonly wanted: ReadonlySet<string> = new Set()) {}

  /** Whether a word in lower case may stand in a string or in data. So may "thumb.jpg". */
  maySpell(word: string): boolean {
    return this.words.has(word) || (this.words.size >= MOST_WORDS && !this.wanted.has(word));
  }

  addData(text: string): void {
    const { words, wanted } = this;
    for (const [, word, extension] of text.toLowerCase().matchAll(WORD)) {
      // A piece of a string can keep the whole of it alive, so a copy is stored.
      if (!words.has(word!) && (words.size < MOST_WORDS || wanted.has(word!)))
        words.add(structuredClone(word!));
      const ending = extension && `${word}.${extension}`;
      if (ending && wanted.has(ending)) words.add(ending);
    }
    for (const [digest] of text.matchAll(DIGEST)) this.digests.add(digest);
  }

  /** With no `strings`, every word of the code counts. */
  addScript(code: string, strings?: readonly string[]): void {
    this.hasScripts = true;
    this.readsUrls ||= signs.READS_URLS.test(code);
    this.writesBase ||= signs.WRITES_BASE.test(code);
    this.readsParameters ||= signs.readsParameters(code);
    this.readsCssRules ||= signs.READS_CSS_RULES.test(code);
    this.showsWhiteSpace ||= signs.SHOWS_WHITE_SPACE.test(code);
    for (const [, ...names] of code.matchAll(signs.TAKES_URL_APART)) {
      this.takenApart.add(names.includes("href") ? "href" : "src");
    }
    for (const [, url] of code.matchAll(signs.READS_FILE_AS_TEXT))
      this.readAsText.add(path.basename(url!));
    this.addData(strings ? strings.join("\n") : code);
  }

  /** A selector such as `[src$="a.png"]` spells a name as a script does. */
  addSelectors(css: string): void {
    this.addData((css.match(ATTRIBUTE_SELECTOR) ?? []).join());
  }

  addMarkup(text: string, tokens: readonly Token[]): void {
    for (const tag of tokens) {
      if (tag.kind !== "start") continue;
      for (const attribute of tag.attributes) {
        const { name } = attribute;
        this.readsParameters ||= /^(?:data-)?ng[-:]/.test(name);
        if (name.startsWith("on")) this.addScript(readValue(text, attribute));
        else if (!SPELLS_NOTHING.test(name)) this.addData(readValue(text, attribute));
      }
      const content = tag.content ? text.slice(tag.content.start, tag.content.end) : "";
      if (tag.name === "style") {
        this.inlineSheets.add(content);
        this.addSelectors(content);
      } else if (tag.name === "script" && isJavaScript(text, tag)) {
        // A script from a CDN counts too: its text is unknown, but it can read the page's data.
        const { isBalanced, literals } = skim(content);
        this.addScript(content, isBalanced ? literals : undefined);
      } else if (tag.name === "script") {
        this.addData(content);
      }
    }
  }
}
