import { isUrlLoader, requestForFile, requestWithType } from "@decant/core";
import type { LoaderContext } from "webpack";
import type { Found } from "./look-up";

type Loader = LoaderContext<unknown>;

/** Whether it does can depend on the size after its loaders, so this has the module built. */
async function becomesDataUrl(loader: Loader, request: string, found: Found): Promise<boolean> {
  if (found.type === "asset/inline") return true;
  if (found.type !== "asset" && !/(?:^|[\\/])url-loader/.test(found.loaders[0] ?? "")) return false;
  // If the rules do not take the file from a script, it stays as they say.
  const exported = await loader.importModule(request, { publicPath: "/" }).catch(() => "");
  return String(exported?.default ?? exported).startsWith("data:");
}

/**
 * Browsers refuse a data URL in `<use href>`. If the rules would make one of the file, this gives
 * a request that emits it, under `output.assetModuleFilename`.
 */
export async function requestAsFile(
  loader: Loader,
  request: string,
  found: Found,
): Promise<string | undefined> {
  if (!found.file || !(await becomesDataUrl(loader, request, found))) return undefined;
  const { contextify } = loader.utils;
  const resource = requestForFile(found.file.path, found.file.query);
  const keepsLoaders = found.request !== undefined && !found.loaders.some(isUrlLoader);
  const source = contextify(loader.context, keepsLoaders ? found.request! : resource);
  return requestWithType(contextify(loader.context, found.file.path), "asset/resource", source);
}
