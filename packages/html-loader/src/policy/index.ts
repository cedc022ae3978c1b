import { createHash } from "node:crypto";
import path from "node:path";
import { knownNameTest } from "./file-names";
import type { Observations } from "./observations";
import { SHOWS_WHITE_SPACE } from "./signs";
import { ANY_ELEMENT, importsUnreadSheet, selectorsKeepingSpace } from "./white-space-rules";

export interface SiteFiles {
  /** Absolute paths. */
  all: Iterable<string>;
  /** `mirror.keep`, which overrules every guess. */
  isKept(file: string): boolean;
  read(file: string): Iterable<Buffer>;
}

const NO_FILES: SiteFiles = { all: [], isKept: () => false, read: () => [] };

/** The one answer to "could a script or a selector notice this change?", for a site or a string. */
export class Policy {
  private readonly isKnownName: ReturnType<typeof knownNameTest>;

  constructor(
    private readonly seen: Observations,
    private readonly files = NO_FILES,
  ) {
    this.isKnownName = knownNameTest(seen, files.all);
  }

  /** Whether the parameters of functions have to keep their names, in every script. */
  get keepsParameters(): boolean {
    return this.seen.readsParameters;
  }

  /** Whether each rule of a stylesheet has to stay where and as it is. */
  get keepsCssRules(): boolean {
    return this.seen.readsCssRules;
  }

  isKept(file: string): boolean {
    return this.files.isKept(file);
  }

  /** `code` is the file's own, if it is a script. */
  keepsName(file: string, code?: string): boolean {
    return this.isKept(file) || this.isKnownName(file, code);
  }

  /** A script may read the file as text, or hold a hash of it, as Angular's ngsw.json does. */
  keepsBytes(file: string): boolean {
    const { readAsText, digests } = this.seen;
    if (this.isKept(file) || readAsText.has(path.basename(file))) return true;
    if (digests.size === 0) return false;
    return ["sha1", "sha256", "sha384", "sha512"].some((algorithm) => {
      const hash = createHash(algorithm);
      for (const piece of this.files.read(file)) hash.update(piece);
      const digest = hash.digest();
      const spellings = [digest.toString("hex"), `${algorithm}-${digest.toString("base64")}`];
      return spellings.some((spelling) => digests.has(spelling));
    });
  }

  /**
   * The elements whose white space may show, in the form of `selectorsKeepingSpace`. `sheets` and
   * `bundles` are built ones, so no Sass and no import has to be understood here.
   */
  preformatted(sheets: Iterable<string>, bundles: readonly string[] = []): string[] {
    const { seen } = this;
    const isSetByScript =
      seen.showsWhiteSpace || bundles.some((code) => SHOWS_WHITE_SPACE.test(code));
    if (seen.hasUnreadStyles || isSetByScript) return [ANY_ELEMENT];
    const subjects = new Set<string>();
    for (const group of [seen.inlineSheets, sheets]) {
      for (const css of group) {
        if (importsUnreadSheet(css)) return [ANY_ELEMENT];
        for (const subject of selectorsKeepingSpace(css)) {
          if (!subjects.has(subject) && this.mayBeAnywhere(subject, bundles)) return [ANY_ELEMENT];
          subjects.add(subject);
        }
      }
    }
    return [...subjects].sort();
  }

  /** A script can give any element a class or an id that it spells, also in parts: `"is-" + "raw"`. */
  private mayBeAnywhere(subject: string, bundles: readonly string[]): boolean {
    const { seen } = this;
    if (subject === ANY_ELEMENT) return true;
    if (!seen.hasScripts || !/^[.#[]/.test(subject)) return false;
    // It sets an attribute through a property, with no string.
    if (subject.startsWith("[") || seen.hasUnreadScripts) return true;
    const inBundles = (word: string): boolean => {
      const pattern = new RegExp(`(?<!\\p{L})${word}(?!\\p{L})`, "iu");
      return bundles.some((code) => pattern.test(code));
    };
    return (subject.match(/\p{L}{1,255}/gu) ?? []).every(
      (word) => seen.maySpell(word) || inBundles(word),
    );
  }
}
