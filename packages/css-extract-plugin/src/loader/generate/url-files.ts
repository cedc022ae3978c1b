import path from "node:path";
import {
  containAssetOf,
  type Diagnostic,
  siteSettingsOf,
  explainMissingFile,
  fileOfModule,
  probe,
  requestForFile,
} from "@decant/core";
import type { Loader } from "../options";
import { addCssBuildInfo, cssBuildInfoOf } from "../../build-info";
import { pathOfMissingUrl, withPartialRemedy } from "../../missing-url";
import { allowsExtraction } from "../../plugin/sheet-dependency";
import { locate } from "../../locate";
import type { Block, Placement, UrlHole } from "../../sheet";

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
  const asked = {
    request,
    context: folder,
    issuer: block.issuer ?? block.resource,
    category: "url",
  };
  const { module, error, fileDependencies, missingDependencies } = await probe(compilation, asked);
  for (const file of fileDependencies) loader.addDependency(file);
  for (const file of missingDependencies) loader.addMissingDependency(file);
  if (error) {
    const at = await locate(compilation, block, hole.start, url);
    const diagnostic = await explainMissingFile(compilation, { url, folder, cause: error }, at);
    const file = pathOfMissingUrl(compilation.compiler, block, hole);
    reportMissing(loader, withPartialRemedy(diagnostic, block, hole), file);
  }
  if (!module) return undefined;
  const found = fileOfModule(module);
  if (found) containAssetOf(loader, found.path);
  // An external, a data URL, or a request with loaders of its own.
  if (!found || request.includes("!")) return loader.utils.absolutify(folder, request);
  return requestForFile(found.path, found.query);
}

function reportMissing(loader: Loader, diagnostic: Diagnostic, file: string): void {
  const { _compilation: compilation, _module: module } = loader;
  if (!siteSettingsOf(compilation.compiler)?.toleratesMissingFiles) {
    loader.emitError(diagnostic);
  } else if (allowsExtraction(compilation)) {
    const earlier = cssBuildInfoOf(module).missingFiles ?? [];
    addCssBuildInfo(module, { missingFiles: [...earlier, { file, message: diagnostic.message }] });
  } else {
    loader.emitWarning(diagnostic);
  }
}
