import { explainMissingFile, type LocalUrl, requestForFile, requestForUrl } from "@decant/core";
import type { Loader } from "../loader-options";
import { locate } from "../locate";
import type { Block } from "../sheet";

const RESOLVE_OPTIONS = {
  dependencyType: "css",
  conditionNames: ["style"],
  mainFields: ["css", "style", "main", "..."],
  mainFiles: ["index", "..."],
  extensions: [".css", "..."],
  preferRelative: true,
};

/** The request for an imported sheet by its path. Nothing if an alias maps it to `false`. */
export async function resolveImport(
  loader: Loader,
  body: Block,
  { url, local, offset }: { url: string; local: LocalUrl; offset: number },
): Promise<string | undefined> {
  const folder = loader.context;
  const request = requestForUrl({ ...local, query: "" }, folder);
  // The resolver reads no `file:` URL, and takes no offence at "!".
  const name = request.startsWith("file:") ? local.path.replace(/^~/, "") : request;
  try {
    const resolved = await loader.getResolve(RESOLVE_OPTIONS)(folder, name);
    if (!resolved) return undefined;
    const [, file = "", query = ""] = /^([^?]*)(.*)$/s.exec(resolved)!;
    return requestForFile(file.replaceAll("\0#", "#"), local.query || query);
  } catch (error) {
    const at = await locate(loader._compilation, body, offset, url);
    throw await explainMissingFile(loader._compilation, { url, folder, cause: error as Error }, at);
  }
}
