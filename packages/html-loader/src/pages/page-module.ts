import { oncePerWebpack, requestForUrl, urlDependencyClass } from "@decant/core";
import type { Compilation, Dependency, Module, NormalModule, ParserState, sources } from "webpack";
import { PAGE_TYPE, type PageHole, pageOf } from "./page";

type Factory = NonNullable<ReturnType<Compilation["dependencyFactories"]["get"]>>;

const LOADER = require.resolve("../index");

export const isHtmlFile = (file: string): boolean => /\.x?html?$/i.test(file);

export const requestOf = (hole: PageHole, page: Module): string =>
  requestForUrl(hole.url, page.context!);

const pageClasses = oncePerWebpack((webpack) => {
  const UrlDependency = urlDependencyClass(webpack);
  const noTypes = new Set<string>();

  /** The loader did the parsing. Assets hang on the page, so that they are cached and watched with it. */
  class PageParser extends webpack.Parser {
    override parse(_source: unknown, state: ParserState): ParserState {
      const assets = pageOf(state.module)!.holes.filter(({ role }) => role === "asset");
      for (const request of new Set(assets.map((hole) => requestOf(hole, state.module)))) {
        state.module.addDependency(new UrlDependency(request));
      }
      return state;
    }
  }

  /** A page is in no chunk, and gives no code. */
  class PageGenerator extends webpack.Generator {
    override getTypes(): Set<string> {
      return noTypes;
    }

    override getSize(module: NormalModule): number {
      return module.originalSource()?.size() ?? 0;
    }

    override generate(): sources.Source {
      return new webpack.sources.RawSource("");
    }
  }

  return { parser: new PageParser(), generator: new PageGenerator() };
});

/** The page for a module that the rules end with our loader, or that is HTML and has no rule. */
function asPage(compilation: Compilation, module: NormalModule): NormalModule | undefined {
  const file = module.resourceResolveData?.path;
  const hasNoRule = module.loaders?.length === 0 && file && isHtmlFile(file);
  if (!hasNoRule && module.loaders?.[0]?.loader !== LOADER) return undefined;
  const { layer, request, userRequest, rawRequest, resource, resourceResolveData } = module;
  const { context, matchResource, resolveOptions } = module;
  return new compilation.compiler.webpack.NormalModule({
    ...{ layer, request, userRequest, rawRequest, resource, resourceResolveData },
    ...{ context, matchResource, resolveOptions },
    ...pageClasses(compilation.compiler.webpack),
    type: PAGE_TYPE,
    extractSourceMap: false,
    loaders: hasNoRule ? [{ loader: LOADER }] : module.loaders,
  } as ConstructorParameters<typeof NormalModule>[0]);
}

/**
 * Gives HTML that is an entry a module type of its own. The same file stays a string for a script
 * that imports it. Call it after the entry plugins have registered their factory.
 */
export function makeEntriesPages(compilation: Compilation): void {
  const { webpack } = compilation.compiler;
  const { normalModuleFactory } = compilation.params;
  const { parser, generator } = pageClasses(webpack);
  normalModuleFactory.hooks.createParser.for(PAGE_TYPE).tap("HtmlEntryPlugin", () => parser);
  normalModuleFactory.hooks.createGenerator.for(PAGE_TYPE).tap("HtmlEntryPlugin", () => generator);
  const create: Factory["create"] = (data, callback) =>
    normalModuleFactory.create(data, (error, result) => {
      const page = result?.module && asPage(compilation, result.module as NormalModule);
      callback(error, page ? { ...result, module: page } : result);
    });
  const EntryDependency = webpack.EntryPlugin.createDependency("", {}).constructor;
  compilation.dependencyFactories.set(EntryDependency as never, { create });
}

/** Builds a module that no entry or other module asks for. webpack reports it if that fails. */
export function buildLoose(
  compilation: Compilation,
  context: string,
  dependency: Dependency,
): Promise<Module | undefined> {
  return new Promise((resolve, reject) => {
    compilation.addModuleTree({ context, dependency }, (error, module) =>
      error ? reject(error) : resolve(module ?? undefined),
    );
  });
}
