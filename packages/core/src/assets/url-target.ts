import type { ChunkGraph, Compilation, Module, NormalModule } from "webpack";
import type { UrlTarget } from "../contract/url-files";
import { urlOfOutput } from "../url/output-url";
import { PublicPathMarker } from "../url/public-path-marker";
import { generateAsset, generatorOptionsOf } from "../webpack/asset-generator";
import { executeModule } from "../webpack/execute-module";
import { exportsUrlByLoader } from "../webpack/url-loaders";

const LOADER_EXPORT =
  /^(?:export default|module\.exports =) (__webpack_public_path__ \+ )?("[^]*");?\s*$/;

/** Reads file-loader's and url-loader's one line, which webpack takes for an asset behind a URL. */
function readLoaderExport(module: NormalModule): UrlTarget | undefined {
  const [, publicPath, literal] =
    LOADER_EXPORT.exec(String(module.originalSource()?.source())) ?? [];
  if (!literal) return undefined;
  const url = JSON.parse(literal) as string;
  return { url: publicPath ? urlOfOutput(url) : url, isPublic: Boolean(publicPath), files: [] };
}

function targetOfAsset(
  compilation: Compilation,
  chunkGraph: ChunkGraph,
  module: NormalModule,
): UrlTarget | undefined {
  const { outputPath, emit } = generatorOptionsOf(module);
  const { name, info, fixedUrl } = generateAsset(compilation, chunkGraph, module);
  const files = name && emit !== false ? [{ name, source: module.originalSource()!, info }] : [];
  if (fixedUrl !== undefined) return { url: fixedUrl, isPublic: false, files };
  // `outputPath` is part of the file's name and not of its URL, which only running the module gives.
  return outputPath ? undefined : { url: urlOfOutput(name!), isPublic: true, files };
}

async function execute(compilation: Compilation, module: Module): Promise<UrlTarget> {
  const marker = new PublicPathMarker();
  const { publicPath, baseUri } = marker;
  const { exports, files } = await executeModule(compilation, module, { publicPath, baseUri });
  const exported = exports as { __esModule?: boolean; default?: unknown } | undefined;
  const value = exported?.__esModule ? exported.default : exported;
  if (typeof value !== "string") throw new Error("it does not export a string.");
  if (/^\s*</.test(value)) throw new Error("it exports the file's text.");
  return { url: marker.restore(value, ""), isPublic: value.startsWith(publicPath), files };
}

/** The URL of a built module, by the cheapest way that is sure for its kind. */
export async function targetOfModule(
  compilation: Compilation,
  chunkGraph: ChunkGraph,
  module: Module,
): Promise<UrlTarget> {
  const normal = module as NormalModule;
  let target = exportsUrlByLoader(normal) ? readLoaderExport(normal) : undefined;
  if (!target && normal.generator && /^asset(?:\/resource|\/inline)?$/.test(module.type)) {
    try {
      target = targetOfAsset(compilation, chunkGraph, normal);
    } catch {
      // A name that needs a module id or hash has none before sealing. Running the module gives both.
    }
  }
  return target ?? execute(compilation, module);
}
