import { setImmediate } from "node:timers/promises";
import { buildContractOf, lazy } from "@decant/core";
import type { Compilation, sources } from "webpack";
import { type Filled, textOfBlock } from "../render/join-blocks";
import { minifies, settingsOf } from "../settings";
import type { MinifiedFile } from "../transform/minify-file";

const minifier = lazy<typeof import("../transform/minifier")>(() =>
  require("../transform/minifier"),
);
const files = lazy<typeof import("../transform/minify-file")>(() =>
  require("../transform/minify-file"),
);

const NAME = "CssExtractPlugin";

/** A CSS file that the plugin wrote. */
export interface WrittenFile {
  name: string;
  /** Whether each of its sheets came through css-loader. */
  prebuilt: boolean[];
  blocks(): readonly Filled[];
}

/** Whether the config may minify CSS by itself. webpack's default minimizer is a plain object. */
function mayHaveCssMinimizer({ options }: Compilation): boolean {
  const isDefault = (plugin: unknown): boolean => (plugin as object).constructor === Object;
  return Boolean(options.experiments.css) || !options.optimization.minimizer?.every(isDefault);
}

/** Minifies the files that no minimizer of the config has taken. */
export function installMinifying(compilation: Compilation, written: readonly WrittenFile[]): void {
  const { minify } = settingsOf(compilation);
  if (minify === "none") return;
  const { PROCESS_ASSETS_STAGE_OPTIMIZE_SIZE: stage } = compilation.compiler.webpack.Compilation;
  const cache = compilation.getCache(`${NAME}.minify`);
  const started = new Map<sources.Source, Promise<MinifiedFile>>();

  function* unminified(): Generator<[WrittenFile, sources.Source]> {
    for (const file of written) {
      const asset = compilation.getAsset(file.name);
      const isWanted = minifies(settingsOf(compilation), file.prebuilt.includes(false));
      if (asset && isWanted && !asset.info.minimized) yield [file, asset.source];
    }
  }

  function minified(file: WrittenFile, source: sources.Source): Promise<MinifiedFile> {
    const isMixed = minify === "own" && file.prebuilt.includes(true);
    const fixed = isMixed ? file.blocks().filter(({ block }) => block.isPrebuilt) : [];
    const settings = JSON.stringify(
      [
        minifier.minifyOptionsOf(compilation),
        settingsOf(compilation),
        buildContractOf(compilation).keepsCssRules,
        file.prebuilt,
      ],
      (_, value: unknown) => (typeof value === "function" ? String(value) : value),
    );
    return cache.providePromise(
      file.name,
      cache.mergeEtags(cache.getLazyHashedEtag(source), settings),
      () => files.minifyFile(compilation, file.name, source, fixed.map(textOfBlock)),
    );
  }

  // webpack minifies scripts in other threads while this one waits, so the sheets are done meanwhile.
  async function startEarly(): Promise<void> {
    for (const [file, source] of [...unminified()]) {
      await setImmediate();
      if (!started.has(source)) started.set(source, minified(file, source));
      await started.get(source);
    }
  }
  compilation.hooks.processAssets.tap({ name: NAME, stage: stage - 1 }, () => {
    // The step below meets the same failure, and reports it.
    if (!mayHaveCssMinimizer(compilation)) startEarly().catch(() => {});
  });

  compilation.hooks.processAssets.tapPromise({ name: NAME, stage: stage + 1 }, async () => {
    for (const [file, given] of unminified()) {
      if (!started.has(given)) started.set(given, minified(file, given));
      const { source, licences } = await started.get(given)!;
      const license = file.name.replace(/[?#].*|$/, ".LICENSE.txt");
      const related = licences && { related: { license } };
      compilation.updateAsset(file.name, source, { minimized: true, ...related });
      if (licences) compilation.emitAsset(license, licences, { extractedComments: true });
    }
  });
}
