import path from "node:path";
import { relativeRequest } from "@decant/core";
import type { Compilation } from "webpack";
import { isRemote } from "../analyze/script-syntax";
import type { SiteGraph } from "../discover/site-graph";
import { mapSpecifier, normalizeSpecifier } from "../resolve/import-map";

const NAME = "HtmlEntryPlugin";

/**
 * Has webpack resolve a bundle's imports by its page's import map. The modules under each distinct
 * map are built in a layer of their own, since one file may import different things under two maps.
 */
export function applyImportMaps(compilation: Compilation, { entries, root }: SiteGraph): void {
  const maps = entries.flatMap(({ importMap }) => importMap ?? []);
  if (maps.length === 0) return;
  const mapByLayer = new Map(maps.map((map) => [map.id, map]));
  const remote = new WeakSet<object>();
  const { hooks } = compilation.params.normalModuleFactory;
  hooks.beforeResolve.tap(NAME, (data) => {
    const { issuer, issuerLayer } = data.contextInfo;
    const map = mapByLayer.get(issuerLayer ?? "");
    if (!map || !issuer || data.dependencyType !== "esm") return;
    const specifier = normalizeSpecifier(data.request, data.context, root);
    const mapped = mapSpecifier(map.scopes, specifier, issuer);
    if (mapped === undefined) return;
    const isFile = path.isAbsolute(mapped) ? !mapped.startsWith("//") : !isRemote(mapped);
    data.request = isFile ? relativeRequest(data.context, mapped, map.queries.get(mapped)) : mapped;
    if (/^(?:https?:)?\/\//.test(mapped)) remote.add(data);
  });
  // webpack's externals test the specifier as written, so they would miss a remote address.
  const { ExternalModule } = compilation.compiler.webpack;
  hooks.factorize.tap({ name: NAME, stage: -1 }, (data) =>
    remote.has(data) ? new ExternalModule(data.request, "import", data.request) : undefined,
  );
}
