import { hashOf, memoize, memoizeWeakly } from "@decant/core";
import { assetOf, type BuiltSite } from "../entries/built-site";
import { hashOfPage } from "./full-hash";
import { holdsCss } from "../entries/stylesheet-chunks";
import type { Page, Target } from "../discover/site-graph";

function describe(site: BuiltSite, target: Target): unknown {
  const { compilation, build } = site;
  const asset = assetOf(site, target);
  if (asset) return [asset.url, asset.files.map(({ source }) => source.size())];
  switch (target.kind) {
    case "entry": {
      const name = build.entries.get(target.entry)?.name ?? "";
      const chunks = compilation.entrypoints.get(name)?.chunks ?? [];
      return chunks.map((chunk) => [chunk.name ?? chunk.id, holdsCss(compilation, chunk)]);
    }
    case "script":
      return hashOf(target.script.content);
    case "manifest":
      return target.manifest.text;
    case "copy":
    case "preload":
      return target.copy.digest;
    default:
      return target.kind;
  }
}

const fingerprintsOf = memoizeWeakly((site: BuiltSite) =>
  memoize(({ analysis, targets }: Page) => {
    const described = Array.from(targets.values(), (target) => describe(site, target));
    return hashOf(hashOfPage(analysis) + JSON.stringify(described), 8);
  }),
);

/** Changes when an open page needs a reload, and not when hot updates can do the work. */
export const fingerprintOf = (site: BuiltSite, page: Page): string => fingerprintsOf(site)(page);
