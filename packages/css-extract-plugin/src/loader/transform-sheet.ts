import { lazy, removeCssSpace } from "@decant/core";
import { minifies, settingsFor } from "../settings";
import type { Block } from "../sheet";
import { isMapped } from "../render/join-blocks";
import type { Rewrite } from "../transform/rewrite-block";
import type { FlatSheet } from "./imports/flatten-sheet";
import type { Loader } from "./options";

const lowering = lazy<typeof import("./lower-block")>(() => require("./lower-block"));
const minifier = lazy<typeof import("../transform/minifier")>(() =>
  require("../transform/minifier"),
);
const rewriting = lazy<typeof import("../transform/rewrite-block")>(() =>
  require("../transform/rewrite-block"),
);

function minifyBlock(loader: Loader, block: Block): Promise<Block> {
  const { _compilation: compilation } = loader;
  const { AS_PART, minifierFor, minifyOptionsOf } = minifier;
  const minify = (css: string): ReturnType<Rewrite> => {
    const minified = minifierFor(
      compilation,
      css,
    )?.({ ...minifyOptionsOf(compilation), ...AS_PART });
    // The removal of white space gives no source map, so a sheet that has one stays as it is.
    return minified ?? (isMapped(block) ? undefined : { code: removeCssSpace(css) });
  };
  return rewriting.rewriteBlock(compilation.compiler.webpack, block, [minify]);
}

/** Applies `targets`, and `minify` unless the CSS goes to the plugin, which minifies whole files. */
export async function transformSheet(
  loader: Loader,
  flat: FlatSheet,
  isExtracted: boolean,
): Promise<FlatSheet> {
  const settings = settingsFor(loader);
  const { targets, minify } = settings;
  if (!targets && (isExtracted || minify === "none")) return flat;
  const blocks = [...new Set(flat.placements.map(({ block }) => block))];
  const definitions = targets ? lowering.definitionsIn(blocks) : "";
  const transformed = new Map<Block, Block>();
  for (const given of blocks.filter(({ role }) => role === "rules")) {
    let block = targets ? await lowering.lowerBlock(loader, given, targets, definitions) : given;
    if (!isExtracted && minifies(settings, !block.isPrebuilt))
      block = await minifyBlock(loader, block);
    transformed.set(given, block);
  }
  const placements = flat.placements.map((placement) => ({
    ...placement,
    block: transformed.get(placement.block) ?? placement.block,
  }));
  return { ...flat, placements };
}
