import { layerNames } from "@decant/core";
import type { Block, Placement } from "../sheet";
import { isInLayer, isPlainLayerList, takesPartInCascade } from "./placements";

/** Google Fonts answers with `@font-face` rules alone, except for its icon fonts. */
const FONT_FACES_ONLY = /^(?!.*(?:icon|material)).*\/\/fonts\.googleapis\.com\/css2?\?/is;

/** Whether any of `fontFaces` may be of a family that a Google Fonts URL asks for. */
function sharesFamily(url: string, fontFaces: string[]): boolean {
  const letters = (text: string): string => text.replace(/%\w\w|[^a-z]/gi, "").toLowerCase();
  const families = url.match(/(?<=family=|\||%7C)[\w+ -]+/gi) ?? [""];
  return fontFaces.some((face) => families.some((name) => letters(face).includes(letters(name))));
}

/** The name of the outermost layer that a placement is in. Nothing for none, or an anonymous one. */
function topLayerOf({ conditions }: Placement): string | undefined {
  const layer = conditions.find((condition) => condition.layer !== undefined)?.layer;
  return layer ? layerNames(layer)?.[0]?.[0] : undefined;
}

/** The outermost layers that a list such as `@layer a, b.c;` gives their order. */
function topLayersIn({ block: { text } }: Placement): string[] {
  const prelude = { start: text.search(/[\s/]/), end: text.length - 1 };
  return layerNames(text, prelude)?.map(([top]) => top!) ?? [];
}

/**
 * Marks the kept imports that would change the cascade if they moved to the top of the file, ahead
 * of the sheets imported before them. Such an import is safe to move only if it brings nothing but
 * font faces, or goes into a layer that already has its position and holds none of those sheets.
 */
export function markHeldImports<Item extends Placement>(
  placements: Item[],
  mayHold: (block: Block) => boolean = () => true,
): Item[] {
  const last = placements.findLastIndex(({ block }) => block.role === "import" && mayHold(block));
  const start = placements.findIndex((placement) => !isPlainLayerList(placement));
  if (last <= start) return placements;
  const orderedLayers = new Set(placements.slice(0, start).flatMap(topLayersIn));
  const passedLayers = new Set<string | undefined>();
  const passedFontFaces: string[] = [];

  return placements.map((placement, index) => {
    const { block } = placement;
    if (index < start || index > last) return placement;
    if (block.role !== "import") {
      if (takesPartInCascade(placement)) passedLayers.add(topLayerOf(placement));
      for (const [face] of block.text.matchAll(/@font-face[^}]*/gi)) passedFontFaces.push(face);
      return placement;
    }
    const layer = topLayerOf(placement);
    const isApartByLayer =
      orderedLayers.has(layer!) && !passedLayers.has(layer) && !passedLayers.has(undefined);
    const isApartByKind =
      FONT_FACES_ONLY.test(block.text) &&
      !sharesFamily(block.text, passedFontFaces) &&
      !isInLayer(placement);
    if (block.holdsPlace || !mayHold(block)) return placement;
    if (passedLayers.size === 0 || isApartByLayer || isApartByKind) return placement;
    return {
      ...placement,
      block: { ...block, variant: `${block.variant} held`, holdsPlace: true },
    };
  });
}
