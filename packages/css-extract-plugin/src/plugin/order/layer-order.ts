import { getOrInsert } from "@decant/core";
import type { Chunk } from "webpack";
import type { CssModule } from "../../css-module";
import type { LayerMention } from "./conflicts/layers";
import type { ChunkGroup, ImportOrder } from "./import-order";
import { mergeOrders } from "./merge-orders";

/** In the order of their first mention. A sheet that cannot be parsed mentions none. */
function layersIn(sheets: CssModule[]): LayerMention[] {
  const { parseSheet } =
    require("./conflicts/parse-sheet") as typeof import("./conflicts/parse-sheet");
  const { layersOf } = require("./conflicts/layers") as typeof import("./conflicts/layers");
  const layers = new Map<string, LayerMention>();
  for (const sheet of sheets) {
    try {
      for (const layer of layersOf(sheet, parseSheet(sheet))) {
        const name = layer.isAnonymous ? `${sheet.identifier()} anonymous` : layer.name;
        if (!layers.has(name)) layers.set(name, { ...layer, name });
      }
    } catch {
      continue;
    }
  }
  return [...layers.values()];
}

/** An `@layer` statement can name the layers up to the first that is anonymous or conditional. */
function declarableNames(layers: LayerMention[]): string[] {
  const end = layers.findIndex(({ isAnonymous, conditions }) => isAnonymous || conditions);
  return layers.slice(0, end < 0 ? undefined : end).map(({ name }) => name);
}

function mayHaveLayers({ conditions, text }: CssModule): boolean {
  return conditions.some(({ layer }) => layer !== undefined) || /@layer/i.test(text);
}

/**
 * Layers rank by first mention, so a file that is linked out of import order can change their rank:
 *
 *     @layer reset, lib;
 *     @import "package.css" layer(lib);    moves to vendors.css, which is linked first
 *
 * This gives the layers that a chunk's file has to declare first to prevent that; mostly none.
 */
export class LayerOrder {
  private readonly layeredSheets = new Map<Chunk, CssModule[]>();
  private readonly chunksToMend = new Map<ChunkGroup, Chunk | undefined>();

  constructor(
    private readonly importOrder: ImportOrder,
    private readonly sheetsOf: (chunk: Chunk) => CssModule[],
  ) {}

  toDeclareIn(chunk: Chunk): string[] {
    const groups = [...chunk.groupsIterable];
    if (!groups.some((group) => this.chunkToMend(group) === chunk)) return [];
    const wanted = groups.map((group) => declarableNames(layersIn(this.importedBy(group))));
    const { order, isCompromise } = mergeOrders(wanted);
    // A statement that is right for one user of the file would be wrong for another.
    return isCompromise ? [] : order;
  }

  /** The group's first file with layers, if the order of its files changes their rank. */
  private chunkToMend(group: ChunkGroup): Chunk | undefined {
    if (!this.chunksToMend.has(group)) {
      const withCss = group.chunks.filter((chunk) => this.sheetsOf(chunk).length > 0);
      const layered =
        withCss.length > 1 ? withCss.filter((each) => this.layeredIn(each).length) : [];
      const isWrong = layered.length > 1 && this.changesRanks(group);
      this.chunksToMend.set(group, isWrong ? layered[0] : undefined);
    }
    return this.chunksToMend.get(group);
  }

  private changesRanks(group: ChunkGroup): boolean {
    const linked = this.linkedBy(group);
    const imported = this.importedBy(group);
    if (imported.every((sheet, index) => sheet === linked[index])) return false;
    const actual = layersIn(linked);
    return declarableNames(layersIn(imported)).some((name, index) => name !== actual[index]?.name);
  }

  private importedBy(group: ChunkGroup): CssModule[] {
    return this.importOrder.sort(group, [...new Set(this.linkedBy(group))]);
  }

  private linkedBy(group: ChunkGroup): CssModule[] {
    return group.chunks.flatMap((chunk) => this.layeredIn(chunk));
  }

  private layeredIn(chunk: Chunk): CssModule[] {
    return getOrInsert(this.layeredSheets, chunk, () => this.sheetsOf(chunk).filter(mayHaveLayers));
  }
}
