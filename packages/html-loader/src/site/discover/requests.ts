import path from "node:path";
import {
  getOrInsert,
  type LocalUrl,
  memoize,
  positionAt,
  relativeRequest,
  requestForUrl,
  rulesTestIssuer,
  withLinkedMark,
} from "@decant/core";
import type { Compilation } from "webpack";
import type { PageHole } from "../analyze/page-analysis";
import { withoutExtension } from "../resolve/places";
import { importsFromBase } from "./import-calls";
import {
  type AssetRequest,
  type EntryRequest,
  type FoundPage,
  type ImportMap,
  locationOf,
} from "./site-graph";

const INLINE_MODULE_LOADER = require.resolve("./inline-module-loader");
/** A query that only defeats caches, which the hash in the name now does. */
const VERSION_QUERY = /^\?(?:(?:v|ver|version|rev|t|_|hash)=[^&]*|v?[\d.a-f]*)$/i;

/** A request for `code`, which the rules see as the file `name` and which imports from `resource`. */
function requestForCode(
  code: string,
  name: string,
  resource: string,
  { line, column } = { line: 1, column: 1 },
): string {
  const loader = `${INLINE_MODULE_LOADER}?${line},${column},${Buffer.from(code).toString("base64url")}`;
  const source = relativeRequest(path.dirname(name), resource);
  return `./${path.basename(name).replace(/[!?#]/g, "_")}!=!${loader}!${source}`;
}

export function assetRequest(url: LocalUrl, issuer: string, file?: string): AssetRequest {
  const context = path.dirname(issuer);
  const request = file ? relativeRequest(context, file, url.query) : requestForUrl(url, context);
  return { request, context, issuer };
}

const sortedByKey = <Value>(map: Map<string, Value>): Value[] =>
  [...map.keys()].sort().map((key) => map.get(key)!);

/** What webpack has to build for the pages. Equal requests are one object, and are built once. */
export class Requests {
  private readonly entryByKey = new Map<string, EntryRequest>();
  /** By the folder that asks, or the file if the rules tell files apart, and then by URL. */
  private readonly assetsByScope = new Map<string, Map<string, AssetRequest>>();
  private readonly folderOf = memoize((file: string) => path.dirname(file));
  private readonly dependsOnIssuer: boolean;

  constructor(private readonly compilation: Compilation) {
    this.dependsOnIssuer = rulesTestIssuer(compilation);
  }

  get entries(): EntryRequest[] {
    return sortedByKey(this.entryByKey);
  }

  get assets(): AssetRequest[] {
    return sortedByKey(this.assetsByScope).flatMap(sortedByKey);
  }

  /** Without the `file` that the URL leads to, webpack looks for it. */
  asset(url: LocalUrl, issuer: string, file?: string): AssetRequest {
    const scope = this.dependsOnIssuer ? issuer : this.folderOf(issuer);
    const assets = getOrInsert(this.assetsByScope, scope, () => new Map());
    const name = file ? `\0${file}` : url.path;
    const key = url.query ? `${name}\0${url.query}` : name;
    return getOrInsert(assets, key, () => assetRequest(url, issuer, file));
  }

  stylesheet(file: string, query: string, pageEncoding = "utf-8"): EntryRequest {
    const own = VERSION_QUERY.test(query) ? "" : query;
    const fallbackEncoding = pageEncoding === "utf-8" ? undefined : pageEncoding;
    const { context } = this.compilation.compiler;
    const request = relativeRequest(context, file, withLinkedMark(own, { fallbackEncoding }));
    return this.entry({ kind: "stylesheet", request, context, file });
  }

  /** A module's identity is its whole URL, so even a query that only defeats caches stays. */
  script(
    kind: "classic" | "module",
    file: string,
    query: string,
    importMap?: ImportMap,
    fragment = "",
  ): EntryRequest {
    const { context } = this.compilation.compiler;
    const request = relativeRequest(context, file, query) + fragment.replaceAll("!", "%21");
    return this.entry({ kind, request, context, file, importMap });
  }

  inlineModule(page: FoundPage, hole: PageHole, importMap?: ImportMap): EntryRequest {
    const inline = page.analysis.holes.filter(({ role }) => role === "inline-module");
    const file = `${withoutExtension(page.file)}-inline-${inline.indexOf(hole) + 1}.js`;
    const { text, offset } = locationOf(page, hole);
    const code = importsFromBase(hole.written, page.analysis.base);
    const request = requestForCode(code, file, page.file, positionAt(text!, offset!));
    return this.entry({ kind: "module", request, context: path.dirname(file), file, importMap });
  }

  /** The entry that answers the calls of `import()` in a classic script or a page. */
  importer(issuer: string, code: string, importMap?: ImportMap): EntryRequest {
    const file = `${withoutExtension(issuer)}-imports.js`;
    const request = requestForCode(code, file, issuer);
    return this.entry({ kind: "classic", request, context: path.dirname(file), file, importMap });
  }

  private entry(entry: EntryRequest): EntryRequest {
    const key = JSON.stringify([entry.file, entry.kind, entry.request, entry.importMap?.id]);
    return getOrInsert(this.entryByKey, key, () => entry);
  }
}
