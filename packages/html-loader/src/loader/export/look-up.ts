import { fileOfModule, isRspack, probe, rulesFor } from "@decant/core";
import type { Compilation, LoaderContext } from "webpack";

type Loader = LoaderContext<unknown>;

/** As in a rule's `dependency`: how the generated code asks for the file. */
export type Category = "url" | "commonjs";

/** The module that a request would become. */
export interface Found {
  /** An external has none. */
  file?: { path: string; query: string };
  type: string;
  /** Names or paths, in the order of a `use` array. */
  loaders: string[];
  /** The loaders and the file as one request, where webpack can tell it. */
  request?: string;
  /** `resolve.alias` maps it to `false`. */
  isIgnored?: boolean;
}

/** The compilation, unless the loader runs in a worker, as under thread-loader, and has a stub. */
export function compilationOf({ _compilation: compilation }: Loader): Compilation | undefined {
  return compilation?.hooks ? compilation : undefined;
}

async function askWebpack(
  loader: Loader,
  request: string,
  category: Category,
): Promise<Found | Error> {
  const asked = { request, context: loader.context, issuer: loader.resourcePath, category };
  const answer = await probe(loader._compilation!, asked);
  for (const file of answer.fileDependencies) loader.addDependency(file);
  for (const file of answer.missingDependencies) loader.addMissingDependency(file);
  if (answer.error) return answer.error;
  const { module } = answer;
  return {
    file: fileOfModule(module),
    type: module?.type ?? "",
    loaders: module?.loaders?.map((item) => item.loader) ?? [],
    request: module?.request,
    isIgnored: module?.identifier().startsWith("ignored|"),
  };
}

/** Rspack's module factory is out of a loader's reach, so this resolves and reads the rules. */
async function askRspack(
  loader: Loader,
  request: string,
  category: Category,
): Promise<Found | Error> {
  const compilation = loader._compilation!;
  const unknown: Found = { type: "", loaders: [] };
  // The resolver does not take file URLs, and knows nothing of externals. Rspack checks those.
  if (request.startsWith("file:")) return unknown;
  const resolve = loader.getResolve({ dependencyType: category });
  let resource: string | false | undefined;
  try {
    resource = await resolve(loader.context, request);
  } catch {
    // Rspack keeps a loader's errors with the compilation, so a cached module would lose them.
    loader.cacheable(false);
    return compilation.options.externals ? unknown : new Error(`Can't resolve '${request}'`);
  }
  if (!resource) return { ...unknown, isIgnored: true };
  const [path = "", query = ""] = resource.split(/(?=\?)/);
  const requested = { query, dependency: category, issuer: loader.resourcePath };
  const { type = "javascript/auto", loaders } = rulesFor(compilation, path, requested);
  return { file: { path, query }, type, loaders: loaders.map((item) => item.loader) };
}

/** Finds what a request from the loader's file would become, and watches what that depends on. */
export function lookUp(
  loader: Loader,
  request: string,
  category: Category,
): Promise<Found | Error> {
  const ask = isRspack(loader._compiler!) ? askRspack : askWebpack;
  return ask(loader, request, category);
}
