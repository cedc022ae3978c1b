// Where a font may be cut. Kerning and ligatures do not reach from one file to another, so the glyphs
// that can meet in a word stay together: all of an alphabet, with its digits and punctuation.
import { partition, type Range } from "./unicode-range";

export interface SiteCharacters {
  /** Each character of the site's pages, scripts and generated content, once. */
  readonly used: string;
  /** Scripts or form fields may bring text that the build has not seen. */
  readonly isOpen: boolean;
}

export interface FontFacts {
  readonly codePoints: ReadonlySet<number>;
  /** It has ligatures or other substitutions. */
  readonly substitutes: boolean;
  readonly kerns: boolean;
}

export interface Split {
  /** The characters for the small file. */
  readonly text: string;
  readonly first: Range[];
  /** What is left to the whole font, which a browser fetches only if a page comes to need it. */
  readonly rest: Range[];
}

/** The font that has the space gives a line its height, "0" the unit `ch`, and "x" the unit `ex`. */
const FOR_METRICS = " \u00a00x";
/** What a browser adds by itself: hyphens, an ellipsis, quotes, list markers and a password's dots. */
const ADDED_BY_BROWSER = "-\u2010\u00ad…“”‘’«»„•123456789.";
const PRIVATE_USE = /\p{Co}/u;
const LETTER_OR_DIGIT = /[\p{L}\p{N}_-]/u;
/** Ideographs and Hangul syllables stand alone, and there are thousands of them. */
const STANDS_ALONE = /[\p{sc=Han}\uac00-\ud7a3\p{Co}]/u;
const WESTERN = /[\0-\xff]/;
const LATIN = /[\p{sc=Latin}\p{sc=Inherited}\0-\u02ff\u2000-\u20cf\u2100-\u214f\u2212]/u;
const OTHER_ALPHABETS = [/\p{sc=Greek}/u, /\p{sc=Cyrillic}/u, /[\u3000-\u30ff\uff00-\uffef]/];
const MOST_SHARE = 0.7;

/** A test for the characters that go into the small file. Nothing if the font has to stay whole. */
function selectionOf(
  font: FontFacts,
  all: string[],
  used: Set<string>,
  isOpen: boolean,
): ((character: string) => boolean) | undefined {
  const isIconFont = all.filter((one) => PRIVATE_USE.test(one)).length > all.length / 2;
  // Its ligatures turn words into icons, so the letters stay with the whole font.
  if (isIconFont && font.substitutes) return (one) => used.has(one) && !LETTER_OR_DIGIT.test(one);
  if (isIconFont) return (one) => used.has(one);
  if (!font.substitutes && !font.kerns)
    return (one) => used.has(one) || ADDED_BY_BROWSER.includes(one);

  const shown = all.filter((one) => used.has(one));
  const known = [LATIN, STANDS_ALONE, ...OTHER_ALPHABETS];
  if (shown.some((one) => /\p{L}/u.test(one) && !known.some((test) => test.test(one))))
    return undefined;
  const alphabets = isOpen
    ? [LATIN, ...OTHER_ALPHABETS.filter((test) => shown.some((one) => test.test(one)))]
    : [WESTERN];
  return (one) =>
    used.has(one) || ADDED_BY_BROWSER.includes(one) || alphabets.some((test) => test.test(one));
}

/** Nothing if no split is both safe and worth it. */
export function planSplit(font: FontFacts, site: SiteCharacters): Split | undefined {
  const all = Array.from(font.codePoints, (codePoint) => String.fromCodePoint(codePoint));
  const used = new Set(site.used + FOR_METRICS);
  const isSelected = selectionOf(font, all, used, site.isOpen);
  const selected = new Set(isSelected ? all.filter(isSelected) : all);
  if (selected.size === 0 || selected.size > all.length * MOST_SHARE) return undefined;
  // A character that the font lacks, such as an emoji, must not have the whole font fetched in vain.
  const lacking = [...used]
    .filter((one) => !PRIVATE_USE.test(one))
    .map((one) => one.codePointAt(0)!);
  const [first, rest] = partition(
    [...font.codePoints, ...lacking],
    (codePoint) => !font.codePoints.has(codePoint) || selected.has(String.fromCodePoint(codePoint)),
  );
  return { text: [...selected].join(""), first, rest };
}
