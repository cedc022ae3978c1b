import path from "node:path";
import { fileURLToPath } from "node:url";
import { nameInContext } from "@decant/core";
import type { SourceMap } from "../css-module";
import type { Loader } from "./options";

export function parseSourceMap(map: string | SourceMap | undefined): SourceMap | undefined {
  return typeof map === "string" ? (JSON.parse(map) as SourceMap) : (map ?? undefined);
}

/** A source as css-loader names it, with no trace of where the project lies. */
export function sourceName(loader: Loader, source: string, sourceRoot = ""): string {
  const file = source.startsWith("file:") ? fileURLToPath(source) : source;
  if (/^(?:<|[a-z][a-z\d+.-]+:|\/\/)/i.test(file)) return file;
  const absolute = path.resolve(loader.context, sourceRoot, file);
  return `webpack://./${nameInContext(loader.rootContext, absolute)}`;
}

export function portableSourceMap(loader: Loader, map: SourceMap): SourceMap {
  const { version, names = [], mappings, sourcesContent, sourceRoot } = map;
  const sources = map.sources.map((source) => sourceName(loader, source, sourceRoot));
  return { version, sources, sourcesContent, names, mappings };
}
