import type { LinkedSheet } from "@decant/core";
import {
  explainMissingFile,
  type LocalUrl,
  requestForFile,
  requestForUrl,
  withLinkedMark,
} from "@decant/core";
import { locate } from "../locate";
import type { Block } from "../sheet";
import type { Loader } from "./options";

const RESOLVE_OPTIONS = {
  dependencyType: "css",
  conditionNames: ["style"],
  mainFields: ["css", "style", "main", "..."],
  mainFiles: ["index", "..."],
  extensions: [".css", "..."],
  preferRelative: true,
};

export interface ImportTarget {
  /** As written, and where. */
  url: string;
  offset: number;
  local: LocalUrl;
  /** Set if a page links the importer, which the imported sheet inherits. */
  linked?: LinkedSheet;
}

/** The request for an imported sheet by its path. Nothing if an alias maps it to `false`. */
export async function resolveImport(
  loader: Loader,
  body: Block,
  { url, local, offset, linked }: ImportTarget,
): Promise<string | undefined> {
  const folder = loader.context;
  const request = requestForUrl({ ...local, query: "" }, folder);
  // A name with "!" comes as a `file:` URL. The resolver cannot read those, but it accepts "!".
  const name = request.startsWith("file:") ? local.path.replace(/^~/, "") : request;
  try {
    const resolved = await loader.getResolve(RESOLVE_OPTIONS)(folder, name);
    if (!resolved) return undefined;
    const [, file = "", resolvedQuery = ""] = /^([^?]*)(\?.*)?$/s.exec(resolved)!;
    const query = local.query || resolvedQuery;
    return requestForFile(
      file.replaceAll("\0#", "#"),
      linked ? withLinkedMark(query, linked) : query,
    );
  } catch (error) {
    const at = await locate(loader._compilation, body, offset, url);
    throw await explainMissingFile(loader._compilation, { url, folder, cause: error as Error }, at);
  }
}
