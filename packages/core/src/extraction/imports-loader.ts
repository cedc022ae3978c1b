import path from "node:path";
import type { LoaderContext } from "webpack";
import { fillHoles } from "../text/holes";
import { relativeRequest } from "../url/url-request";
import { requestWithType } from "../webpack/request-with-type";
import { isRspack } from "../webpack/require-webpack";
import { APART } from "../webpack/resolve-apart";
import { rulesFor } from "../webpack/rules-for";
import { isUrlLoader } from "../webpack/url-loaders";
import { asJavaScript } from "./javascript-request";
import { isFromEarlierBuild } from "./rspack/build-mark";
import { prepareForRspack } from "./rspack/prepare-code";
import { findImports } from "./script-imports";

type Loader = LoaderContext<unknown>;

/** css-loader's and html-loader's imports stand on lines of their own, before the user's text. */
const END_OF_IMPORTS = /^(?:var ___CSS_LOADER_EXPORT___|var code = )/m;
const GENERATED_IMPORT =
  /^((?:import|var) (?=[^"\n]*___(?:CSS|HTML)_LOADER_)[^"\n]*)(".*")(\)?;)$/gm;
const RUNTIME_FILE = /^[^!]*\/dist\/runtime\/(?:api|getUrl|(?:noS|s)ourceMaps)\.js$/;
const HTML_OR_CSS_LOADER = /[\\/](?:html|css)-loader[^\\/]*[\\/]/;

/** Keeps the rules away from what css-loader and html-loader import in order to run. */
function protectGeneratedImports(loader: Loader, code: string): string {
  const protect = (request: string): string => {
    if (RUNTIME_FILE.test(request)) {
      return requestWithType(path.resolve(loader.context, request), "javascript/auto", request);
    }
    // css-loader asks for an `@import`ed sheet with "-!", which turns off the rules' loaders but
    // not their `type`. Under `type: "asset/resource"` it would get a URL in place of the sheet.
    if (!request.startsWith("-!")) return request;
    const file = request.slice(request.lastIndexOf("!") + 1).replace(/\?.*/, "");
    return asJavaScript(file, request.slice("-!".length));
  };
  const end = Math.max(0, code.search(END_OF_IMPORTS));
  const imports = code
    .slice(0, end)
    .replace(
      GENERATED_IMPORT,
      (_, before: string, literal: string, after: string) =>
        before + JSON.stringify(protect(JSON.parse(literal) as string)) + after,
    );
  return imports + code.slice(end);
}

/** Whether importing a script would give its URL or its text, and not its exports. */
function rulesMakeAssetOf(loader: Loader, file: string): boolean {
  const { type, loaders } = rulesFor(loader._compilation!, file, { issuer: loader.resourcePath });
  return Boolean(type?.startsWith("asset")) || isUrlLoader(loaders[0]?.loader ?? "");
}

/** Makes the `.js` files that other code imports run, as they do under extract-loader 5.1. */
async function protectScriptImports(loader: Loader, code: string): Promise<string> {
  if (!/\b(?:require|import|from)\b/.test(code)) return code;
  const resolve = loader.getResolve({ dependencyType: "commonjs", ...APART });
  const imports = findImports(code).filter(
    ({ request, dependency }) => dependency !== "url" && !request.includes("!"),
  );
  const holes = await Promise.all(
    imports.map(async (found) => {
      // webpack reports a request that does not resolve.
      const file = await resolve(loader.context, found.request).catch(() => undefined);
      if (typeof file !== "string" || !/\.[cm]?js$/.test(file)) return [];
      return rulesMakeAssetOf(loader, file) ? [{ ...found, file }] : [];
    }),
  );
  return fillHoles(code, holes.flat(), ({ file }) =>
    JSON.stringify(asJavaScript(file, relativeRequest(loader.context, file))),
  );
}

async function prepare(loader: Loader, source: string): Promise<string> {
  let code = protectGeneratedImports(loader, source);
  // In their output, an import of the user's script is a `<script src>`, which does want a URL.
  const isGenerated = loader.loaders.some((item) => HTML_OR_CSS_LOADER.test(item.path));
  if (!isGenerated) code = await protectScriptImports(loader, code);
  return isRspack(loader._compiler!) ? prepareForRspack(loader, code) : code;
}

/**
 * The last loader of each module that is run for its text. A config may have rules that emit
 * scripts and stylesheets as files, and this keeps them from the imports that have to be code.
 */
function importsLoader(this: Loader, source: string, map?: string): void {
  const callback = this.async();
  prepare(this, source).then((code) => callback(null, code, map), callback);
}

importsLoader.pitch = function pitch(this: Loader): string | undefined {
  return isFromEarlierBuild(this) ? "" : undefined;
};

export = importsLoader;
