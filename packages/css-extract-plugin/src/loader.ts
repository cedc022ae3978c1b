import { lazy, requireWebpack, resolveApart } from "@decant/core";
import { diagnose } from "./diagnostics";
import { nameOfResource } from "./loader/resource-name";
import { isComposed, isLoadedAsPart, keepSheet } from "./loader/imports/parts";
import { flattenSheet } from "./loader/imports/flatten-sheet";
import { modulesSettings } from "./loader/modules/settings";
import { type Loader, optionsOf } from "./loader/options";
import { transcodeForEarlierLoaders } from "./loader/read/encoding";
import type { LoaderInput } from "./loader/input";
import { readSheet } from "./loader/read/read-sheet";
import { refuseReversedLoaders } from "./loader/read/wrong-input";
import { optionsForVueBlock, scopeVueBlock } from "./loader/vue";
import { optionsForImportType } from "./import-types";
import { transformSheet } from "./loader/transform-sheet";
import { extractedScript } from "./loader/generate/extracted";

const declarations = lazy<typeof import("./loader/generate/declarations")>(() =>
  require("./loader/generate/declarations"),
);
const inline = lazy<typeof import("./loader/generate/inline")>(() =>
  require("./loader/generate/inline"),
);
const standalone = lazy<typeof import("./loader/generate/standalone")>(() =>
  require("./loader/generate/standalone"),
);

async function load(loader: Loader, input: LoaderInput): Promise<string | Buffer> {
  const options = optionsForImportType(loader, optionsForVueBlock(loader, optionsOf(loader)));
  const { type } = loader._module;
  if (isLoadedAsPart(loader)) return keepSheet(loader, await readSheet(loader, options, input));
  if (/^css(?:\/|$)/.test(type)) {
    loader.emitWarning(
      diagnose("DECANT_CSS_BUILT_IN", undefined, { file: nameOfResource(loader) }),
    );
    return input.content;
  }
  const joined = await flattenSheet(loader, options, await readSheet(loader, options, input));
  const isAsset = type.startsWith("asset");
  const isExtracted = !isAsset && (options.exportType ?? "link") === "link";
  const flat = await transformSheet(loader, joined, isExtracted);
  if (isAsset) return standalone.standaloneCss(loader, options, flat);
  if (flat.declarations) await declarations.declareTypes(loader, options, flat);
  if (isExtracted) return extractedScript(loader, options, flat);
  return inline.inlineScript(loader, options, flat);
}

function cssExtractLoader(
  this: Loader,
  content: Buffer,
  map?: LoaderInput["map"],
  meta?: LoaderInput["meta"],
): Promise<string | Buffer> | void {
  if (isComposed(this) && !modulesSettings(this, optionsOf(this))) {
    // The loader that `composedRequest` added reads it.
    return this.callback(null, content, map as string, meta as never);
  }
  return load(this, { content, map, meta });
}

cssExtractLoader.raw = true;
cssExtractLoader.pitch = function (this: Loader): void {
  requireWebpack(
    this._compiler!,
    "CssExtractPlugin.loader",
    "rspack.CssExtractRspackPlugin.loader",
  );
  refuseReversedLoaders(this);
  resolveApart(this);
  scopeVueBlock(this);
  transcodeForEarlierLoaders(this);
};

export = cssExtractLoader;
