import { fileOfModule, isStylesheet, UrlAssets, urlOfOutput } from "@decant/core";
import type { Compilation, NormalModule } from "webpack";
import type { SiteGraph } from "../discover/site-graph";
import type { Mirror } from "../mirror";

/**
 * A sheet that goes through the rules may name a file that must keep its URL: one in `public`, or a
 * mirrored one that a script may know. The URL then leads to that file, and no asset is emitted.
 */
export function keepUrlsOfCopies(
  compilation: Compilation,
  { publicFiles, basePath }: SiteGraph,
  mirror: Mirror | undefined,
): void {
  if (!mirror && publicFiles.length === 0) return;
  const publicPlaces = new Map(publicFiles.map(({ file, place }) => [file, place]));
  UrlAssets.of(compilation).redirect((dependency, module) => {
    const { path: file = "", query = "" } = fileOfModule(module) ?? {};
    const isRootRelative =
      dependency.request.startsWith("/") && !dependency.request.startsWith(file);
    const mirrored = mirror?.files.get(file);
    // A loader may turn the file into another, which only its own asset holds.
    const isPlain = (module as NormalModule).loaders?.length === 0 || query === "";
    const isKept = mirrored && isPlain && (isRootRelative || mirror!.keepsName(file));
    const place = publicPlaces.get(file) ?? (isKept ? mirrored.own.place : undefined);
    if (place === undefined || isStylesheet(file)) return undefined;
    const url = urlOfOutput(place) + query;
    return { url: isRootRelative ? basePath + url : url, isPublic: !isRootRelative, files: [] };
  });
}
