import { fileOfModule, isRspack, probe, rulesFor } from "@decant/core";
import type { Compilation, LoaderContext } from "webpack";

type Loader = LoaderContext<unknown>;

/** As in a rule's `dependency`: how the generated code asks for the file. */
export type Category = "url" | "commonjs";

/** The module that a request would become. */
export interface Found {
  /** An external has none. */
  file?: { path: string; query: string };
  /** A worker cannot see the rules, and so knows neither this nor the loaders. */
  type?: string;
  /** Names or paths, in the order of a `use` array. */
  loaders: string[];
  /** The loaders and the file as one request, where webpack can tell it. */
  request?: string;
  /** `resolve.alias` maps it to `false`. */
  isIgnored?: boolean;
}

export type FoundFile = Found & Required<Pick<Found, "file">>;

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

/** What the rules make of a file that `loader` asks for. */
export function byRules(loader: Loader, file: FoundFile["file"], category: Category): FoundFile {
  const compilation = compilationOf(loader);
  if (!compilation) return { file, loaders: [] };
  const requested = { query: file.query, dependency: category, issuer: loader.resourcePath };
  const { type = "javascript/auto", loaders } = rulesFor(compilation, file.path, requested);
  return { file, type, loaders: loaders.map((item) => item.loader) };
}

/** On Rspack and in a worker the module factory is out of reach, so this only resolves. */
async function askResolver(
  loader: Loader,
  request: string,
  category: Category,
): Promise<Found | Error> {
  const unknown: Found = { loaders: [] };
  // The resolver does not take file URLs, and knows nothing of externals. Rspack checks those.
  if (request.startsWith("file:")) return unknown;
  const resolve = loader.getResolve({ dependencyType: category });
  let resource: string | false | undefined;
  try {
    resource = await resolve(loader.context, request);
  } catch {
    // Rspack keeps a loader's errors with the compilation, so a cached module would lose them.
    loader.cacheable(false);
    return compilationOf(loader)?.options.externals
      ? unknown
      : new Error(`Can't resolve '${request}'`);
  }
  if (!resource) return { ...unknown, isIgnored: true };
  const [path = "", query = ""] = resource.replaceAll("\0#", "#").split(/(?=\?)/);
  return byRules(loader, { path, query }, category);
}

/** Finds what a request from the loader's file would become, and watches what that depends on. */
export function lookUp(
  loader: Loader,
  request: string,
  category: Category,
): Promise<Found | Error> {
  const ask = compilationOf(loader) && !isRspack(loader._compiler!) ? askWebpack : askResolver;
  return ask(loader, request, category);
}
