import path from "node:path";
import { isRelative } from "../../dead-url";
import type { Block, Hole, UrlHole } from "../../sheet";
import type { Loader } from "../options";
import { holeFromFolder } from "../read/partial-urls";

const USE = /var\(\s*(--[^\s,)]+)/gi;
const URL_TYPED = /@property\s+(--[^\s{]+)\s*\{[^{}]{0,500}<(?:url|image)>/gi;

function isInCustomProperty(hole: Hole): hole is UrlHole {
  return hole.kind === "url" && hole.customProperty !== undefined && isRelative(hole.url);
}

/**
 * A relative URL in a custom property counts from the sheet that uses the property, unless
 * `@property` gives it a type. Gives the blocks in which that changes which file is meant.
 * https://www.w3.org/TR/css-variables-1/#syntax
 */
export function resolveFromUsers(loader: Loader, blocks: Block[]): Map<Block, Block> {
  const changed = new Map<Block, Block>();
  const defining = blocks.filter(({ holes }) => holes.some(isInCustomProperty));
  if (blocks.length < 2 || defining.length === 0) return changed;

  const typed = new Set<string>();
  const usingFolders = new Map<string, Set<string>>();
  for (const { text, resource } of blocks) {
    for (const [, name] of text.matchAll(URL_TYPED)) typed.add(name!);
    for (const [, name] of text.matchAll(USE)) {
      usingFolders.set(name!, (usingFolders.get(name!) ?? new Set()).add(path.dirname(resource)));
    }
  }
  // Chromium counts an initial value from the page. The outermost sheet is the nearest thing to that.
  usingFolders.set("initial-value", new Set([loader.context]));
  for (const block of defining) {
    const holes = block.holes.map((hole) => {
      if (!isInCustomProperty(hole) || typed.has(hole.customProperty!)) return hole;
      const folders = usingFolders.get(hole.customProperty!) ?? new Set();
      if (folders.has(path.dirname(block.resource))) return hole;
      for (const folder of folders) {
        const found = holeFromFolder(loader, block, hole, folder);
        if (found) return found;
      }
      return hole;
    });
    changed.set(block, { ...block, holes });
  }
  return changed;
}
