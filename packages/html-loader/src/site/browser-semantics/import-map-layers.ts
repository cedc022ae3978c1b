import path from "node:path";
import { relativeRequest } from "@decant/core";
import type { Compilation, Module, ResolveData } from "webpack";
import { isRemote } from "../analyze/script-syntax";
import type { ImportMap, SiteGraph } from "../discover/site-graph";
import { mapSpecifier, normalizeSpecifier } from "../resolve/import-map";

/**
 * Has webpack resolve a bundle's imports by its page's import map. The modules under each distinct
 * map are built in a layer of their own, since one file may import different things under two maps.
 */
export class ImportMapLayers {
  private readonly mapByLayer: Map<string, ImportMap>;
  private readonly remote = new WeakSet<ResolveData>();

  constructor(private readonly graph: SiteGraph) {
    const maps = graph.entries.flatMap(({ importMap }) => importMap ?? []);
    this.mapByLayer = new Map(maps.map((map) => [map.id, map]));
  }

  mapRequest(data: ResolveData): void {
    const { issuer, issuerLayer } = data.contextInfo;
    const map = this.mapByLayer.get(issuerLayer ?? "");
    if (!map || !issuer || data.dependencyType !== "esm") return;
    const specifier = normalizeSpecifier(data.request, data.context, this.graph.root);
    const mapped = mapSpecifier(map.scopes, specifier, issuer);
    if (mapped === undefined) return;
    const isFile = path.isAbsolute(mapped) ? !mapped.startsWith("//") : !isRemote(mapped);
    data.request = isFile ? relativeRequest(data.context, mapped, map.queries.get(mapped)) : mapped;
    if (/^(?:https?:)?\/\//.test(mapped)) this.remote.add(data);
  }

  externalFor({ compiler }: Compilation, data: ResolveData): Module | undefined {
    if (!this.remote.has(data)) return undefined;
    return new compiler.webpack.ExternalModule(data.request, "import", data.request);
  }
}
