import {
  type CssUrl,
  escapeUrl,
  hashOf,
  lazy,
  memoize,
  nameInContext,
  type ResultCache,
  unsafeInCss,
} from "@decant/core";
import type { Compilation } from "webpack";
import { diagnose } from "../../diagnostics";
import { type Rule, valueIn } from "../css/rules";
import type { Variant } from "../new-files";
import { type OutputFile, urlBeside } from "../output-files";
import type { SiteCharacters, Split } from "./plan";
import { formatRanges, intersection, parseRanges } from "./unicode-range";

const subsets = lazy<typeof import("./subset")>(() => require("./subset"));

/** Raise it when the same font and characters give another split. */
const RESULT_VERSION = 1;
const SMALLEST_FONT = 8000;
const MOST_SHARE = 0.75;

export type SplitFont = Omit<Split, "text"> & { variant: Variant };

const isFont = ({ name }: OutputFile): boolean => /\.(?:woff2?|[ot]tf)$/i.test(name);

/** Of the URLs in a `@font-face` rule, the one that today's browsers fetch. */
export function sourceOfFace(face: Rule, urls: readonly CssUrl[]): CssUrl | undefined {
  const src = face.declarations.findLast(({ property }) => property === "src");
  if (!src || src.value.includes("tech(")) return undefined;
  return urls.find(
    ({ start, url }) =>
      start > src.start && start < src.end && !/\.(?:eot|svg)(?:[?#]|$)/i.test(url),
  );
}

/** What takes the place of a rule's closing brace: the rest of that rule, and one for the small file. */
export function splitFace(
  face: Rule,
  url: string,
  { first, rest }: SplitFont,
  nameOf: () => string,
): string | undefined {
  const declared = parseRanges(valueIn(face, "unicode-range"));
  const [small, whole] = [intersection(first, declared), intersection(rest, declared)];
  if (small.length === 0 || whole.length === 0) return undefined;
  const descriptors = face.declarations
    .filter(({ property }) => property !== "src" && property !== "unicode-range")
    .map(({ property, value }) => `${property}:${value};`);
  // After the fonts that may be installed, and before the files for a browser with no WOFF2.
  const own = `url(${escapeUrl(urlBeside(url, nameOf()), unsafeInCss(""))}) format("woff2"),`;
  const src = valueIn(face, "src")!.replace(/(?=url\()/i, () => own);
  return `;unicode-range:${formatRanges(whole)}}@font-face{${descriptors.join("")}src:${src};unicode-range:${formatRanges(small)}}`;
}

/** Splits each font once for a site, or takes the result from the cache. */
export class FontSplitter {
  constructor(
    private readonly compilation: Compilation,
    private readonly cache: ResultCache,
    private readonly charactersOfSite: () => SiteCharacters,
  ) {}

  async split(file: OutputFile): Promise<SplitFont | undefined> {
    if (!isFont(file) || file.isVariant || file.size < SMALLEST_FONT) return undefined;
    const { facts, bytes } = (await this.stored(file.digest(), file)) ?? {};
    return (
      bytes && { ...facts!, variant: { original: file, suffix: "", extension: "woff2", bytes } }
    );
  }

  private readonly characters = memoize((_: void) => this.charactersOfSite());

  private readonly stored = memoize(async (digest: string, file: OutputFile) => {
    const site = this.characters();
    const { version } = require("subset-font/package.json") as { version: string };
    try {
      return await this.cache.provide(
        ["font", RESULT_VERSION, version, digest, hashOf(site.used), site.isOpen],
        async () => {
          const subset = await subsets.subsetOf(file.read, site);
          if (!subset || subset.bytes.length > file.size * MOST_SHARE) return { facts: undefined };
          return {
            facts: { first: subset.split.first, rest: subset.split.rest },
            bytes: subset.bytes,
          };
        },
      );
    } catch (error) {
      const { compiler, warnings } = this.compilation;
      const at = { file: file.source ? nameInContext(compiler.context, file.source) : file.name };
      warnings.push(diagnose("DECANT_FONT_NOT_SPLIT", { reason: (error as Error).message }, at));
      return undefined;
    }
  });
}
