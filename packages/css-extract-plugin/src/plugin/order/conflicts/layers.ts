import { unescapeCss } from "@decant/core";
import { type Container, list } from "postcss";
import type { CssModule } from "../../../css-module";

/** A place where a sheet names a layer. The first such place on a page fixes the layer's rank. */
export interface LayerMention {
  /** The full name, such as `lib.reset`, as written. */
  name: string;
  /** The conditional rules around it. It counts only where they hold. */
  conditions: string;
  /** It, or a layer around it, has no name, and so is distinct from every other. */
  isAnonymous: boolean;
}

export const NO_LAYER: LayerMention = { name: "", conditions: "", isAnonymous: false };

let anonymousLayers = 0;

export function enterLayer(outer: LayerMention, written: string): LayerMention {
  const name = written.trim() || `(${anonymousLayers++})`;
  return {
    name: outer.name ? `${outer.name}.${name}` : name,
    conditions: outer.conditions,
    isAnonymous: outer.isAnonymous || !written.trim(),
  };
}

/** Equal for two spellings of one layer. */
export function keyOfLayer({ name }: LayerMention): string {
  return unescapeCss(name);
}

/** The layers that a sheet mentions, in order, starting with those that it is imported into. */
export function layersOf(sheet: CssModule, root: Container): LayerMention[] {
  const mentions: LayerMention[] = [];
  const under = (outer: LayerMention, condition: string): LayerMention => ({
    ...outer,
    conditions: `${outer.conditions}{${condition}}`,
  });

  function read(container: Container, outer: LayerMention): void {
    for (const node of container.nodes ?? []) {
      if (node.type === "rule") read(node, under(outer, node.selector));
      if (node.type !== "atrule") continue;
      if (node.name.toLowerCase() !== "layer") {
        read(node, under(outer, `@${node.name} ${node.params}`));
        continue;
      }
      const named = list.comma(node.params).map((name) => enterLayer(outer, name));
      for (const layer of named) mentions.push(layer);
      read(node, named[0]!);
    }
  }

  let outer = NO_LAYER;
  for (const { layer, supports, media } of sheet.conditions) {
    if (supports || media) outer = under(outer, `${supports} ${media}`);
    if (layer === undefined) continue;
    outer = enterLayer(outer, layer);
    mentions.push(outer);
  }
  read(root, outer);
  return mentions;
}
