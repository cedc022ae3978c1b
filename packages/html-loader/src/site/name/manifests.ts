import { readFileSync } from "node:fs";
import path from "node:path";
import { urlOfOutput } from "@decant/core";
import { imagesIn, pageUrlsIn } from "../analyze/manifest";
import { isRootRelative, withBasePath } from "../base-path";
import { assetOf, type BuiltSite } from "../entries/built-site";
import type { WebManifest } from "../discover/site-graph";
import { placeOf, withoutExtension } from "../resolve/places";
import type { FinalFiles } from "./final-files";
import { type NamedFile, namedFile } from "./name-template";
import { publicPathOfFile } from "./public-path";
import { hashInName } from "./site-names";

function withFinalUrls(site: BuiltSite, files: FinalFiles, manifest: WebManifest): string {
  const { compilation, graph } = site;
  const { file, text, images } = manifest;
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch {
    return text;
  }
  const before = JSON.stringify(json);
  for (const image of imagesIn(json)) {
    const found = images.get(image.src);
    const target = found && "request" in found && assetOf(site, { kind: "asset", asset: found });
    if (target) {
      const publicPath = publicPathOfFile(compilation, placeOf(graph.root, file));
      image.src = (target.isPublic ? publicPath : "") + files.urlOf(target);
    } else if (found && "place" in found && isRootRelative(image.src) && graph.basePath !== "/") {
      image.src = graph.basePath + urlOfOutput(found.place);
    }
  }
  for (const [holder, name] of pageUrlsIn(json)) {
    holder[name] = withBasePath(holder[name]!, graph.basePath);
  }
  return JSON.stringify(json) === before ? text : JSON.stringify(json, null, 2);
}

/** A web manifest keeps its folder, since `start_url` and `scope` are relative to it. */
export function nameManifest(site: BuiltSite, files: FinalFiles, manifest: WebManifest): NamedFile {
  const { compilation, graph, mirror } = site;
  const isKept = site.policy.isKept(manifest.file);
  const content = isKept ? readFileSync(manifest.file) : withFinalUrls(site, files, manifest);
  const mirrored = mirror?.files.get(manifest.file);
  if (mirrored) return { name: mirrored.own.place, content };
  const place = placeOf(graph.root, manifest.file);
  const template = `[name]${hashInName(site)}${path.posix.extname(place)}`;
  return namedFile(compilation, template, withoutExtension(place), content);
}
