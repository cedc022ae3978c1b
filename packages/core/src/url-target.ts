import type {
  AssetInfo,
  Built,
  ChunkGraph,
  Compilation,
  Module,
  NormalModule,
  sources,
} from "webpack";
import { urlOfOutput } from "./output-url";
import { exportsUrlByLoader } from "./probe";
import { PublicPathMarker } from "./public-path-marker";

/** What a module stands for in a page or a stylesheet. */
export interface UrlTarget {
  /** The URL; with `isPublic`, the part after the public path. */
  url: string;
  isPublic: boolean;
  /** The files to emit for it, apart from those that its loaders emit themselves. */
  files: { name: string; source: sources.Source; info?: AssetInfo }[];
}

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

/** Has an asset module's own generator name it. That is many times faster than running it. */
function generateAsset(
  compilation: Compilation,
  chunkGraph: ChunkGraph,
  module: NormalModule,
): UrlTarget | undefined {
  const generator = module.generator!;
  const { publicPath, outputPath, emit } = generator as unknown as Record<string, unknown>;
  const isFixed = Boolean(module.buildInfo?.dataUrl) || publicPath !== undefined;
  if (outputPath && !isFixed) return undefined;

  const data = new Map<string, unknown>();
  const { dependencyTemplates, runtimeTemplate, moduleGraph } = compilation;
  const script = generator.generate(module as Built<NormalModule>, {
    dependencyTemplates,
    runtimeTemplate,
    moduleGraph,
    chunkGraph,
    runtimeRequirements: new Set(),
    runtime: undefined,
    type: "javascript",
    getData: () => data as never,
  });
  const name = data.get("filename") as string | undefined;
  const info = data.get("assetInfo") as AssetInfo | undefined;
  const files = name && emit !== false ? [{ name, source: module.originalSource()!, info }] : [];
  if (!isFixed) return { url: urlOfOutput(name!), isPublic: true, files };

  const code = String((script as sources.Source).source());
  const url = JSON.parse(code.slice(code.indexOf('"'), code.lastIndexOf('"') + 1)) as string;
  return { url, isPublic: false, files };
}

function execute(compilation: Compilation, module: Module): Promise<UrlTarget> {
  const marker = new PublicPathMarker();
  const entryOptions = { publicPath: marker.publicPath, baseUri: marker.baseUri };
  return new Promise((resolve, reject) => {
    compilation.executeModule(module, { entryOptions }, (error, result) => {
      if (error) return reject(error);
      const exported = result!.exports as { __esModule?: boolean; default?: unknown } | undefined;
      const value = exported?.__esModule ? exported.default : exported;
      if (typeof value !== "string") return reject(new Error("it does not export a string."));
      resolve({
        url: marker.restore(value, ""),
        isPublic: value.startsWith(marker.publicPath),
        files: Array.from(result!.assets, ([name, asset]) => ({ name, ...asset })),
      });
    });
  });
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
      target = generateAsset(compilation, chunkGraph, normal);
    } catch {
      // A name that needs a module id or hash has none before sealing. Running the module gives both.
    }
  }
  return target ?? execute(compilation, module);
}
