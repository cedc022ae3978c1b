import {
  isMediaFile,
  isScript,
  isStylesheet,
  isUrlLoader,
  KEEP_FILE_LOADER,
  mayBecomeScript,
  ownFileRequest,
} from "@decant/core";
import type { LoaderContext } from "webpack";
import { exportedUrl, mayBecomeDataUrl, requestAsFile } from "./as-file";
import type { FoundFile } from "./look-up";
import { isForScripts, isOurCssLoader, requestAsSheet } from "./sheet-request";

type Loader = LoaderContext<unknown>;

/** How the module's code gets a file's URL. */
export interface Request {
  request: string;
  form: "new URL" | "require";
}

/** Where a URL stands, as far as that changes its request. */
export interface Place {
  kind: "<use>" | "@import" | "other";
  isOptional: boolean;
}

export const givesUrl = (type: string | undefined): boolean =>
  type === "asset" || type === "asset/resource" || type === "asset/inline";

/** What goes before a request, so that no loader turns the file into JavaScript. */
export function guardFor(loader: Loader, { file, type, loaders }: FoundFile): string {
  const isAtRisk = type ? mayBecomeScript(file.path, loaders) : isMediaFile(file.path);
  return isAtRisk ? `${ownFileRequest(loader, KEEP_FILE_LOADER)}!` : "";
}

/** html-loader emits a linked sheet as its rules say, and that stays so where they give CSS. */
function needsSheetLoader({ file, type, loaders }: FoundFile, place: Place): boolean {
  if (place.kind !== "@import" && !isStylesheet(file.path)) return false;
  if (loaders.some((name) => /(?:^|[\\/])extract-loader/.test(name))) return false;
  if (type === undefined || place.isOptional) return true;
  if (givesUrl(type) && isOurCssLoader(loaders[0] ?? "")) return false;
  return !isUrlLoader(loaders[0] ?? "") && loaders.some(isForScripts);
}

/** A request whose value is the URL of the file, whatever else the rules would make of it. */
export async function requestFor(
  loader: Loader,
  { request, form }: Request,
  found: FoundFile,
  place: Place,
): Promise<Request | Error> {
  const { file, type, loaders } = found;
  if (place.kind === "@import" && isScript(file.path)) return new Error("it is a script.");
  if (needsSheetLoader(found, place)) return { request: requestAsSheet(loader, file), form };
  const guard = guardFor(loader, found);
  // Browsers refuse a data URL in `<use href>`.
  if (place.kind === "<use>" && (await mayBecomeDataUrl(loader, request, found)))
    return { request: requestAsFile(loader, found, guard), form };
  // For `new URL()`, webpack would emit file-loader's JavaScript as the file.
  if (isUrlLoader(loaders[0] ?? "")) return { request, form: "require" };
  if (givesUrl(type) || (!type && form === "new URL")) return { request: guard + request, form };

  // The module is no asset. With no rule at all, webpack's own error says so best.
  const hasNoRule = type?.startsWith("javascript/") && loaders.length === 0;
  if (!place.isOptional && (hasNoRule || !isMediaFile(file.path))) return { request, form };
  const mayExportUrl = isMediaFile(file.path) && (!type || loaders.length > 0);
  if (mayExportUrl && (await exportedUrl(loader, request))) return { request, form: "require" };
  // Only a script has any use for loaders that give JavaScript.
  return { request: requestAsFile(loader, isScript(file.path) ? found : { file, loaders }), form };
}
