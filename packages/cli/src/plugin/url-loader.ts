import path from "node:path";
import { hashOf, isWithin, nameInContext, siteSettingsOf, urlOfOutput } from "@decant/core";
import type { LoaderContext } from "webpack";
import { addWorker } from "./workers";

type Loader = LoaderContext<unknown>;

function compiledUrl(loader: Loader): string {
  const { resourcePath, rootContext } = loader;
  const root = siteSettingsOf(loader._compiler!)?.root ?? rootContext;
  const name = nameInContext(root, resourcePath);
  const isInSite = isWithin(root, resourcePath) && !name.includes("node_modules/");
  const place = `${isInSite ? name : `${hashOf(name, 8)}-${path.basename(name)}`}.js`;
  addWorker(loader._compilation!, resourcePath, place);
  // Each build has to hear of its workers anew.
  loader.cacheable(false);
  return `__webpack_public_path__ + ${JSON.stringify(urlOfOutput(place))}`;
}

/** Stands in for a file that is imported with `?url` or `?worker`. */
export function pitch(this: Loader): string {
  const query = new URLSearchParams(this.resourceQuery);
  const isWorker = query.has("worker") || query.has("sharedworker");
  if (query.has("url") && (isWorker || /\.m?tsx?$/i.test(this.resourcePath)))
    return `export default ${compiledUrl(this)};`;

  const others = this.resourceQuery
    .slice(1)
    .split("&")
    .filter((word) => !/^(?:url|(?:no-)?inline|(?:shared)?worker)$/.test(word));
  const name = urlOfOutput(path.basename(this.resourcePath));
  const href = `./${name}${others.length > 0 ? `?${others.join("&")}` : ""}`;
  const url = `new URL(${JSON.stringify(href)}, import.meta.url)`;
  if (!isWorker) return `export default ${url}.href;`;
  const kind = query.has("worker") ? "Worker" : "SharedWorker";
  return `export default function (options) { return new ${kind}(${url}, options); }`;
}
