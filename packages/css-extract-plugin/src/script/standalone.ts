import { PublicPathMarker, wayToRoot } from "@decant/core";
import type { PathData } from "webpack";
import type { Linked } from "../link/link-sheet";
import type { Loader, LoaderOptions } from "../loader-options";
import { fillUrl } from "../output/fill-url";
import { joinAsText } from "../output/join-blocks";
import type { FilenameTemplate } from "../plugin-options";
import { nameOfResource } from "../read/resource-name";
import type { UrlHole } from "../sheet";
import { publicPathOption } from "./extracted";
import { markAsStandalone } from "./standalone-name";
import { absoluteRequests } from "./url-files";

/** The finished CSS of a sheet that is an asset module, as it is behind `new URL()`. */
export async function standaloneCss(
  loader: Loader,
  options: LoaderOptions,
  { placements }: Linked,
): Promise<string> {
  markAsStandalone(loader._module);
  // webpack only mends the hashes in a source that is a string.
  loader._module.binary = false;
  const publicPath = publicPathOf(loader, options);
  const requests = await absoluteRequests(loader, placements);
  const urls = await urlsOf(loader, options, [...new Set(requests.values())], publicPath);
  const fill = (hole: UrlHole): string | undefined => fillUrl(hole, urls.get(requests.get(hole)!));
  return joinAsText(placements.map((placement) => ({ ...placement, publicPath, fillUrl: fill })));
}

/** The way from the asset to the output folder, unless the public path is absolute and known by now. */
function publicPathOf(loader: Loader, options: LoaderOptions): string {
  const { _compilation: compilation, _module: module } = loader;
  const { outputOptions } = compilation;
  const chosen = publicPathOption(loader, options);
  const publicPath = chosen ?? outputOptions.publicPath;
  if (typeof publicPath === "string" && !/^auto$|\[(?:full)?hash/.test(publicPath)) {
    if (chosen !== undefined || publicPath.startsWith("/") || URL.canParse(publicPath))
      return publicPath;
  }
  if (module.type === "asset/inline" || module.type === "asset/source") return "";
  const generator = module.generator as { filename?: FilenameTemplate };
  const template = generator.filename ?? (outputOptions.assetModuleFilename as FilenameTemplate);
  // Only the folders of the name matter.
  const data: PathData = { module, filename: nameOfResource(loader), contentHash: "0", hash: "0" };
  const name = typeof template === "function" ? template(data) : template;
  const folders = name.replace(/\[(?:id|\w*hash)(?::\w+)*\]/g, "0");
  return wayToRoot(compilation.getAssetPath(folders, data), outputOptions.path);
}

/** Builds and emits the files, by running a module that names them all. */
async function urlsOf(
  loader: Loader,
  { layer }: LoaderOptions,
  requests: string[],
  publicPath: string,
): Promise<Map<string, string>> {
  if (requests.length === 0) return new Map();
  const marker = new PublicPathMarker();
  const list = requests.map((request) => `new URL(${JSON.stringify(request)}, import.meta.url)`);
  const code = Buffer.from(`export default [${list.join(",")}];`).toString("base64");
  const { default: urls } = await loader.importModule<{ default: URL[] }>(
    `!!data:text/javascript;base64,${code}`,
    { layer, publicPath: marker.publicPath, baseUri: marker.baseUri },
  );
  return new Map(
    requests.map((request, index) => [request, marker.restore(String(urls[index]), publicPath)]),
  );
}
