import subsetFont from "subset-font";
import { planSplit, type SiteCharacters, type Split } from "./plan";
import { codePointsOf, hasLookups, tablesOf } from "./sfnt";

const fontverter = require("fontverter") as {
  convert(font: Buffer, format: "sfnt"): Promise<Buffer>;
};

/** Apple's and Graphite's layout, colour and bitmaps. HarfBuzz drops some, and emoji join across any cut. */
const UNSPLITTABLE = [
  "morx",
  "mort",
  "kerx",
  "trak",
  "Silf",
  "COLR",
  "CBDT",
  "sbix",
  "SVG ",
  "EBDT",
];
/** The font's licence and its address. The copyright notice is always kept. */
const LICENCE_NAMES = [13, 14];

async function subset(
  file: Buffer,
  site: SiteCharacters,
): Promise<{ split: Split; bytes: Buffer } | undefined> {
  const font = await fontverter.convert(file, "sfnt");
  const tables = tablesOf(font);
  const [cmap, positions] = [tables.get("cmap"), tables.get("GPOS")];
  // HarfBuzz drops the old table of kerning too, which a browser uses if GPOS has none.
  const hasOldKerning = tables.has("kern") && !positions?.includes("kern");
  if (!cmap || hasOldKerning || UNSPLITTABLE.some((tag) => tables.has(tag))) return undefined;
  const facts = {
    codePoints: codePointsOf(cmap),
    substitutes: hasLookups(tables.get("GSUB")),
    kerns: hasLookups(positions),
  };
  const split = planSplit(facts, site);
  if (!split) return undefined;
  return {
    split,
    bytes: await subsetFont(font, split.text, {
      targetFormat: "woff2",
      preserveNameIds: LICENCE_NAMES,
    }),
  };
}

let previous: Promise<unknown> = Promise.resolve();

/**
 * The small part of a font, as WOFF2. Nothing if it stays whole. Fonts take turns: the WOFF2 codec
 * gives a view of its own memory, which its next call writes over.
 */
export function subsetOf(read: () => Buffer, site: SiteCharacters): ReturnType<typeof subset> {
  const result = previous.then(() => subset(read(), site));
  previous = result.catch(() => undefined);
  return result;
}
