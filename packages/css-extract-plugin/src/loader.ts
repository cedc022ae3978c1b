import { diagnose } from "./diagnostics";
import { nameOfResource } from "./read/resource-name";
import { isLoadedAsPart, keepSheet } from "./link/parts";
import { linkSheet } from "./link/link-sheet";
import { type Loader, optionsOf } from "./loader-options";
import { transcodeForEarlierLoaders } from "./read/encoding";
import { type LoaderInput, readSheet } from "./read/read-sheet";
import { extractedScript } from "./script/extracted";
import { inlineScript } from "./script/inline";
import { standaloneCss } from "./script/standalone";

async function load(loader: Loader, input: LoaderInput): Promise<string | Buffer> {
  const options = optionsOf(loader);
  const { type } = loader._module;
  if (isLoadedAsPart(loader)) return keepSheet(loader, await readSheet(loader, options, input));
  if (/^css(?:\/|$)/.test(type)) {
    loader.emitWarning(
      diagnose("DECANT_CSS_BUILT_IN", undefined, { file: nameOfResource(loader) }),
    );
    return input.content;
  }
  const linked = await linkSheet(loader, options, await readSheet(loader, options, input));
  if (type.startsWith("asset")) return standaloneCss(loader, options, linked);
  if ((options.exportType ?? "link") === "link") return extractedScript(loader, options, linked);
  return inlineScript(loader, options, linked);
}

function cssExtractLoader(
  this: Loader,
  content: Buffer,
  map?: LoaderInput["map"],
  meta?: LoaderInput["meta"],
): Promise<string | Buffer> {
  return load(this, { content, map, meta });
}

cssExtractLoader.raw = true;
cssExtractLoader.pitch = function (this: Loader): void {
  transcodeForEarlierLoaders(this);
};

export = cssExtractLoader;
