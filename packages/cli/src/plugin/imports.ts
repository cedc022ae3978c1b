// What an import means beyond its file: its query, its `with { type }`, and a file of `public`.
import path from "node:path";
import {
  importTypeOf,
  isJavaScriptFile,
  isScriptSource,
  isStylesheet,
  kindOf,
  nameInContext,
  parseLocalUrl,
  requestForFile,
  requestWithType,
  siteSettingsOf,
  urlOfOutput,
} from "@decant/core";
import type { Compiler, ResolveData } from "webpack";

const NAME = "ProjectPlugin";
const URL_LOADER = requestForFile(require.resolve("./url-loader"));

const QUERY = /\?(?:[^?#]*&)?(raw|url|no-inline|inline|worker|sharedworker)(?:&|$)/;
const IMPORT_WITH_QUERY =
  /\b(?:from|import)\s*\(?["'][^"'\n?]*\?(?:[^"'\n]*&)?(?:raw|url|no-inline|inline|(?:shared)?worker)["'&]/;
/** Browsers have "json" and "css". */
const NEWER_TYPE = /\bwith\s*(?::\s*)?\{\s*type\s*:\s*["'](?:text|bytes)["']/;

export const usesImportFeatures = (code: string): boolean =>
  IMPORT_WITH_QUERY.test(code) || NEWER_TYPE.test(code);

/** The request for an import whose query or type says how to read the file. */
function requestFor(data: ResolveData): string | undefined {
  const { request } = data;
  const type = importTypeOf(data);
  const name = request.replace(/\?.*/s, "");
  const word = /[?&](?:shared)?worker(?:&|$)/.test(request) ? "worker" : QUERY.exec(request)?.[1];
  if (type === "text" || word === "raw") return requestWithType(name, "asset/source", request);
  if (type === "bytes") return requestWithType(name, "asset/bytes", request);
  // The rules for stylesheets know `?inline`, and those for images take a size beside it.
  if (word === "inline")
    return isStylesheet(name) || request.includes("=")
      ? undefined
      : requestWithType(name, "asset/inline", request);
  return word && requestWithType(request, "javascript/esm", `${URL_LOADER}!${request}`);
}

/** The external for a file of `public`, which a browser gets at its own URL. */
function publicExternal(compiler: Compiler, context: string, request: string): string | undefined {
  const { root = "", publicFolder, basePath = "/" } = siteSettingsOf(compiler) ?? {};
  const url = publicFolder && /^\.{0,2}\/[^!]*$/.test(request) && parseLocalUrl(request);
  if (!url) return undefined;
  const inSite = path.join(request.startsWith("/") ? root : context, url.path);
  const place = nameInContext(root, inSite);
  if (
    place.startsWith("../") ||
    kindOf(inSite) ||
    kindOf(path.join(publicFolder!, place)) !== "file"
  )
    return undefined;

  const href = basePath + urlOfOutput(place);
  const word = QUERY.exec(request)?.[1];
  const isCode = isStylesheet(place) || isScriptSource(place) || /\.html?$/i.test(place);
  if (word === "url") return `var ${JSON.stringify(href)}`;
  if (word || isCode) return undefined;
  if (isJavaScriptFile(place)) return `import ${href}${url.query}`;
  if (!place.endsWith(".json")) return url.query ? undefined : `var ${JSON.stringify(href)}`;
  return `promise fetch(${JSON.stringify(href)}).then(function (answer) { return answer.json() })`;
}

export function installImports(compiler: Compiler): void {
  compiler.hooks.normalModuleFactory.tap(NAME, ({ hooks }) =>
    // After an import map has had its say.
    hooks.beforeResolve.tap({ name: NAME, stage: 1 }, (data) => {
      if (data.dependencyType !== "esm" || /!|^[a-z]+:|^\/\//i.test(data.request)) return;
      const isPublic = !importTypeOf(data) && publicExternal(compiler, data.context, data.request);
      const request = isPublic ? undefined : requestFor(data);
      if (request) data.request = request;
    }),
  );
  new compiler.webpack.ExternalsPlugin(
    "var",
    ({ context, request, dependencyType }, done): void => {
      const isImport = dependencyType === "esm" && context && request;
      done(null, isImport ? publicExternal(compiler, context, request) : undefined);
    },
  ).apply(compiler);
}
