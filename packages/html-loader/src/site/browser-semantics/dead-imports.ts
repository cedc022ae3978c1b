import { readFileSync } from "node:fs";
import path from "node:path";
import {
  explainMissingFile,
  nameInContext,
  probe,
  reportMissingFile,
  siteSettingsOf,
} from "@decant/core";
import type { Compilation, Module, ResolveData } from "webpack";
import { isPathSpecifier } from "../resolve/import-map";
import { pathOfUrl } from "../resolve/resolver";

/**
 * With `missing: "warn"`, a bundle's import of a URL that names no file is left to the browser, which
 * fails on it as it did before the build. A package that is not installed stays an error.
 */
export async function leaveDeadImport(
  compilation: Compilation,
  data: ResolveData,
): Promise<Module | undefined> {
  const { compiler } = compilation;
  const site = siteSettingsOf(compiler)!;
  const { request, context, contextInfo, dependencies, dependencyType } = data;
  const { issuer } = contextInfo;
  const [dependency] = dependencies;
  // A probe's dependency has no place in a file.
  const isImport =
    dependencyType === "esm" && issuer && dependency && "range" in dependency && dependency.range;
  if (!isImport || !isPathSpecifier(request) || request.includes("!")) return;
  const found = await probe(compilation, { request, context, issuer, category: "esm" });
  if (!found.error) return;
  data.missingDependencies.addAll(found.missingDependencies);
  data.cacheable = false;
  const text = readFileSync(issuer, "utf8");
  const offset = Math.max(0, text.indexOf(request));
  const at = { file: nameInContext(compiler.context, issuer), text, offset };
  const problem = await explainMissingFile(compilation, { url: request, folder: context }, at);
  const file = pathOfUrl(request.replace(/[?#].*/s, ""), context, site.root);
  reportMissingFile(compilation, problem, { file });
  const url = request.startsWith("/")
    ? request
    : site.basePath + nameInContext(site.root, path.join(context, request));
  return new compiler.webpack.ExternalModule(url, "import", request);
}
