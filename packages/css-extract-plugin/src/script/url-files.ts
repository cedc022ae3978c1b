import path from "node:path";
import { containAssetOf, explainMissingFile, probe, requestForFile } from "@decant/core";
import type { NormalModule } from "webpack";
import type { Loader } from "../loader-options";
import { locate } from "../locate";
import type { Block, Placement, UrlHole } from "../sheet";

/**
 * For each URL, a request that means the same from any folder, for CSS that names its files from
 * JavaScript. A URL that the config ignores has none, and one that does not resolve is an error.
 */
export async function absoluteRequests(
  loader: Loader,
  placements: Placement[],
): Promise<Map<UrlHole, string>> {
  const blocks = new Set(placements.map(({ block }) => block));
  const asked = [...blocks].flatMap((block) => {
    const byRequest = new Map<string, Promise<string | undefined>>();
    return block.holes
      .filter((hole) => hole.kind === "url")
      .map(async (hole) => {
        if (!byRequest.has(hole.request)) byRequest.set(hole.request, resolve(loader, block, hole));
        const request = await byRequest.get(hole.request);
        return request === undefined ? [] : [[hole, request] as const];
      });
  });
  return new Map((await Promise.all(asked)).flat());
}

async function resolve(loader: Loader, block: Block, hole: UrlHole): Promise<string | undefined> {
  const { _compilation: compilation } = loader;
  const { request, url } = hole;
  const folder = path.dirname(block.resource);
  const asked = { request, context: folder, issuer: block.resource, category: "url" };
  const { module, error, fileDependencies, missingDependencies } = await probe(compilation, asked);
  for (const file of fileDependencies) loader.addDependency(file);
  for (const file of missingDependencies) loader.addMissingDependency(file);
  if (error) {
    const at = await locate(compilation, block, hole.start, url);
    loader.emitError(await explainMissingFile(compilation, { url, folder, cause: error }, at));
  }
  if (!module) return undefined;
  const found = (module as NormalModule).resourceResolveData;
  if (found?.path) containAssetOf(loader, found.path);
  // An external, a data URL, or a request with loaders of its own.
  if (!found?.path || request.includes("!")) return loader.utils.absolutify(folder, request);
  return requestForFile(found.path, found.query);
}
