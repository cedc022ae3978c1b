import fs from "node:fs";
import path from "node:path";
import { hashOf } from "@decant/core";
import type { CompileResult, Logger } from "sass-embedded";
import type { BuildCache } from "../cache/build-cache";
import type { EmbeddedSass, Options } from "./embedded";
import { areUnchanged, type Inputs, inputsOf, type Lookup } from "./inputs";

type Warning = Parameters<Required<Logger>["warn"]>;

interface Compiled extends Pick<CompileResult, "css" | "sourceMap"> {
  sourceHash: string;
  inputs: Inputs;
  loadedUrls: string[];
  warnings: Warning[];
}

function versionOfSass(): string {
  // The package does not export its manifest.
  const manifest = path.join(require.resolve("sass-embedded"), "../../../package.json");
  return (JSON.parse(fs.readFileSync(manifest, "utf8")) as { version: string }).version;
}

/** The same options, which note what Sass asks and says. */
function recording(options: Options, lookups: Lookup[], warnings: Warning[]): Options {
  const [importer] = options.importers;
  const canonicalize: typeof importer.canonicalize = async (url, context) => {
    const found = await importer.canonicalize(url, context);
    const from = (context.containingUrl ?? options.url).href;
    lookups.push({ url, from, fromImport: context.fromImport, found: found?.href });
    return found;
  };
  const warn = (...warning: Warning): void => {
    warnings.push(warning);
    options.logger.warn(...warning);
  };
  return {
    ...options,
    importers: [{ ...importer, canonicalize }],
    logger: { ...options.logger, warn },
  };
}

/** An `implementation` for sass-loader, which does not start Sass for a sheet that it has compiled before. */
export function cachedSass(embedded: EmbeddedSass, cache: BuildCache): object {
  const info = `sass-embedded\t${versionOfSass()}`;

  async function compileStringAsync(source: string, options: Options): Promise<CompileResult> {
    const key = [info, options];
    const sourceHash = hashOf(source);
    const kept = cache.find<Compiled>(key);
    if (kept?.sourceHash === sourceHash && (await areUnchanged(kept.inputs, options))) {
      for (const warning of kept.warnings) options.logger.warn(...warning);
      return { ...kept, loadedUrls: kept.loadedUrls.map((url) => new URL(url)) };
    }

    const lookups: Lookup[] = [];
    const warnings: Warning[] = [];
    const startedAt = Date.now();
    const result = await embedded.compile(source, recording(options, lookups, warnings));
    const inputs = inputsOf(result.loadedUrls, lookups, options, startedAt);
    if (inputs) cache.keep(key, { ...result, sourceHash, inputs, warnings });
    return result;
  }

  return { info, compileStringAsync };
}
