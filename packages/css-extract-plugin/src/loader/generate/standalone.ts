import {
  generatorOptionsOf,
  hashOf,
  keepSourceAsText,
  PublicPathMarker,
  wayToRoot,
} from "@decant/core";
import type { PathData } from "webpack";
import type { FlatSheet } from "../imports/flatten-sheet";
import type { Loader, LoaderOptions } from "../options";
import { fillUrl } from "../../render/fill-url";
import { splitOffImportedFiles } from "../../render/imported-files";
import { type Filled, joinAsText } from "../../render/join-blocks";
import { deadUrlFromRoot } from "../../dead-url";
import { nameOfResource } from "../resource-name";
import type { UrlHole } from "../../sheet";
import { publicPathOption } from "./extracted";
import { addCssBuildInfo } from "../../build-info";
import { absoluteRequests } from "./url-files";

/** The finished CSS of a sheet that is an asset module, as one that `new URL()` names is. */
export async function standaloneCss(
  loader: Loader,
  options: LoaderOptions,
  { placements }: FlatSheet,
): Promise<string> {
  addCssBuildInfo(loader._module, { isStandalone: true });
  keepSourceAsText(loader._module);
  const { _compilation: compilation } = loader;
  const name = outputNameOf(loader);
  const publicPath = publicPathOf(loader, options, name);
  const requests = await absoluteRequests(loader, placements);
  const urls = await urlsOf(loader, options, [...new Set(requests.values())], publicPath);
  const blocks = placements.map((placement): Filled => {
    const urlOf = (hole: UrlHole): string | undefined => {
      if (requests.has(hole)) return urls.get(requests.get(hole)!);
      const dead = deadUrlFromRoot(compilation.compiler, placement.block, hole, name);
      return dead === undefined ? undefined : publicPath + dead;
    };
    return { ...placement, publicPath, fillUrl: (hole) => fillUrl(hole, urlOf(hole), publicPath) };
  });

  const digest = (text: string): string => hashOf(text, 64);
  // The imported files go beside this one, so that the same way leads back to the output folder.
  const folder = /^[^?]*\//.exec(name ?? "")?.[0] ?? "";
  const { own, imported } = splitOffImportedFiles(blocks, digest, publicPath + folder);
  for (const file of imported) {
    const info = { contenthash: file.hash, immutable: true };
    loader.emitFile(folder + file.name, joinAsText(file.blocks), undefined, info);
  }
  return joinAsText(own);
}

/** The name that the asset will get, with "0" for each hash. Nothing if it is not written to a file. */
function outputNameOf(loader: Loader): string | undefined {
  const { _compilation: compilation, _module: module } = loader;
  if (module.type === "asset/inline" || module.type === "asset/source") return undefined;
  const template = (generatorOptionsOf(module).filename ??
    compilation.outputOptions.assetModuleFilename) as string | ((data: PathData) => string);
  const data: PathData = { module, filename: nameOfResource(loader), contentHash: "0", hash: "0" };
  const name = typeof template === "function" ? template(data) : template;
  return compilation.getAssetPath(name.replace(/\[(?:id|\w*hash)(?::\w+)*\]/g, "0"), data);
}

/** The way from the asset to the output folder, unless the public path is absolute and known by now. */
function publicPathOf(loader: Loader, options: LoaderOptions, name: string | undefined): string {
  const { outputOptions } = loader._compilation;
  const chosen = publicPathOption(loader, options);
  const publicPath = chosen ?? outputOptions.publicPath;
  if (typeof publicPath === "string" && !/^auto$|\[(?:full)?hash/.test(publicPath)) {
    const isAbsolute = publicPath.startsWith("/") || URL.canParse(publicPath);
    if (chosen !== undefined || isAbsolute) return publicPath;
  }
  return name === undefined ? "" : wayToRoot(name, outputOptions.path);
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
