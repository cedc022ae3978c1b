import { unescapeCss } from "@decant/core";
import { decodeHTML } from "entities";
import type { PageScripts } from "../../../policy/page-scripts";
import { allRulesIn, type Rule } from "../css/rules";
import { compoundsOf, keyOf, parseSelectors } from "../css/selectors";
import type { SiteCharacters } from "./plan";

const MAY_BE_TEXT = /^(?:content|quotes|list-style|--)/;
/** `\uf007` in a script, and `\f007` in a sheet. */
const ESCAPE = /\\(?:u\{?)?([\da-f]{4,5})/gi;

function escapedIn(text: string): string {
  const codePoints = Array.from(text.matchAll(ESCAPE), ([, hex]) => parseInt(hex!, 16));
  return codePoints.map((codePoint) => String.fromCodePoint(codePoint)).join("");
}

/** The strings that a sheet may show. An icon font's sheet has thousands, of which a site uses a few. */
function generatedText(sheet: Rule, isSpelled: (name: string) => boolean): string[] {
  const mayMatch = ({ atKeyword, prelude }: Rule): boolean =>
    atKeyword !== undefined ||
    parseSelectors(prelude).some((selector) =>
      compoundsOf(selector)
        .flatMap(({ tokens }) => tokens.map(keyOf))
        .every(
          (key) =>
            !key?.startsWith(".") ||
            key
              .slice(1)
              .split(/[^\w-]+/)
              .every(isSpelled),
        ),
    );
  return allRulesIn(sheet).flatMap((rule) => {
    const strings = rule.declarations
      .filter(({ property, value }) => MAY_BE_TEXT.test(property) && /["']/.test(value))
      .map(({ value }) => unescapeCss(value));
    return strings.length > 0 && mayMatch(rule) ? strings : [];
  });
}

/** The characters that a site may show. One that is missed costs a visitor the whole font, and no more. */
export function charactersOf(
  pages: readonly string[],
  scripts: PageScripts,
  sheets: readonly Rule[],
): SiteCharacters {
  const words = new Set([""]);
  const characters = new Set<string>();
  const add = (text: string): void => {
    for (const character of text) characters.add(character);
  };
  for (const page of pages) {
    for (const [word] of page.matchAll(/[\w-]+/g)) words.add(word);
    add(decodeHTML(page).normalize() + decodeHTML(page) + escapedIn(page));
  }
  for (const { strings } of scripts.all) add(decodeHTML(strings) + escapedIn(strings));
  for (const sheet of sheets)
    generatedText(sheet, (name) => words.has(name) || scripts.spells(name, true)).forEach(add);
  // For `text-transform`, and for a font that builds "é" from its parts.
  for (const one of [...characters])
    add(one.toUpperCase() + one.toLowerCase() + one.normalize("NFD"));
  const isOpen = pages.some((page) => /<(?:script|input|textarea)\b|contenteditable/i.test(page));
  return {
    used: [...characters]
      .filter((one) => one >= " " && !/\p{Cs}/u.test(one))
      .sort()
      .join(""),
    isOpen,
  };
}
