import { isUrlLoader, relativeRequest, requestWithType } from "@decant/core";
import type { LoaderContext } from "webpack";
import type { FoundFile } from "./look-up";

type Loader = LoaderContext<unknown>;

/** The URL that a module exports. Nothing if it fails, or gives a component or the file's text. */
export async function exportedUrl(loader: Loader, request: string): Promise<string | undefined> {
  try {
    const exported = await loader.importModule(request, { publicPath: "/" });
    const value: unknown = exported?.default ?? exported;
    const url = typeof value === "function" ? "" : String(value);
    return /^(?:data:|[^\s<{[][^\n<{]*$)/.test(url) ? url : undefined;
  } catch {
    return undefined;
  }
}

/** Whether it does can depend on the size after its loaders, so this has the module built. */
export async function mayBecomeDataUrl(
  loader: Loader,
  request: string,
  { type, loaders }: FoundFile,
): Promise<boolean> {
  if (type === undefined || type === "asset/inline") return true;
  if (type !== "asset" && !/(?:^|[\\/])url-loader/.test(loaders[0] ?? "")) return false;
  // If the rules do not take the file from a script, it stays as they say.
  return (await exportedUrl(loader, request))?.startsWith("data:") ?? false;
}

/**
 * A request that emits a file under `output.assetModuleFilename`, whatever type its rule has. The
 * loaders of `found.request` run on it, and then `guard`.
 */
export function requestAsFile(loader: Loader, found: FoundFile, guard = ""): string {
  const { context, utils } = loader;
  const { file, request, loaders } = found;
  const keepsLoaders = request !== undefined && !loaders.some(isUrlLoader);
  const source = keepsLoaders
    ? guard + utils.contextify(context, request)
    : relativeRequest(context, file.path, file.query);
  return requestWithType(relativeRequest(context, file.path), "asset/resource", source);
}
