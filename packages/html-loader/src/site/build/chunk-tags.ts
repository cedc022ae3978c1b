import { oncePerWebpack, PREPARE_CHUNK_TAG } from "@decant/core";
import type { Chunk, RuntimeModule } from "webpack";
import type { BuiltSite } from "./built-site";
import { importIfRefused, INTEGRITY_ATTRIBUTE, prepareChunkTags } from "./chunk-tags-runtime";

const NAME = "HtmlEntryPlugin";

const codeModuleClass = oncePerWebpack(
  (webpack): new (name: string, stage: number, code: string) => RuntimeModule =>
    class CodeRuntimeModule extends webpack.RuntimeModule {
      constructor(
        name: string,
        stage: number,
        private readonly code: string,
      ) {
        super(name, stage);
      }

      override generate(): string {
        return this.code;
      }
    },
);

/** A test for the chunks that hold the runtime of an entry of one of `kinds`. */
function runtimeTest(
  { compilation, build }: BuiltSite,
  kinds: string[],
): (chunk: Chunk) => boolean {
  let runtimes: Set<Chunk | null | undefined> | undefined;
  return (chunk) => {
    runtimes ??= new Set(
      [...build.entries]
        .filter(([{ kind }]) => kinds.includes(kind))
        .map(([, { name }]) => compilation.entrypoints.get(name)?.getRuntimeChunk()),
    );
    return runtimes.has(chunk);
  };
}

/** Lets lazy chunks load under Trusted Types, which a header may require with no sign in the page. */
export function allowTrustedTypes(site: BuiltSite): void {
  const { compilation, graph } = site;
  if (compilation.outputOptions.trustedTypes) return;
  const { webpack } = compilation.compiler;
  // A classic bundle may be meant for a browser that cannot parse `import()`.
  const isRequired = graph.pages.some(({ analysis }) => analysis.policy.requiresTrustedTypes);
  const isOfPage = runtimeTest(site, isRequired ? ["module", "classic"] : ["module"]);
  const code = `(${String(importIfRefused)})(__webpack_require__, document, ${PREPARE_CHUNK_TAG});`;
  const stage = webpack.RuntimeModule.STAGE_ATTACH + 2;
  compilation.hooks.runtimeRequirementInTree
    .for(webpack.RuntimeGlobals.loadScript)
    .tap({ name: NAME, stage: -1 }, (chunk) => {
      if (!isOfPage(chunk)) return;
      compilation.addRuntimeModule(
        chunk,
        new (codeModuleClass(webpack))("trusted types", stage, code),
      );
    });
}

/** Gives the tags of lazy chunks their page's nonce, and their integrity. */
export function prepareLazyChunks(site: BuiltSite): void {
  const { compilation, graph, options } = site;
  if (!options.integrity && !graph.pages.some(({ analysis }) => analysis.policy.styleNonce)) return;

  const { webpack } = compilation.compiler;
  const isOfPage = runtimeTest(site, ["module", "classic"]);
  const code = `${PREPARE_CHUNK_TAG} = (${String(prepareChunkTags)})(__webpack_require__, "${INTEGRITY_ATTRIBUTE}", document);`;
  // After webpack has set its own nonce to `undefined`.
  const stage = webpack.RuntimeModule.STAGE_ATTACH + 1;
  const prepared = new Set<Chunk>();
  for (const need of [webpack.RuntimeGlobals.ensureChunk, webpack.RuntimeGlobals.scriptNonce]) {
    compilation.hooks.runtimeRequirementInTree.for(need).tap({ name: NAME, stage: -1 }, (chunk) => {
      if (prepared.has(chunk) || !isOfPage(chunk)) return;
      prepared.add(chunk);
      compilation.addRuntimeModule(
        chunk,
        new (codeModuleClass(webpack))("chunk tags", stage, code),
      );
    });
  }
  const prepare = (source: string, chunk: Chunk, tag: string): string =>
    prepared.has(chunk) ? `${source}\n${PREPARE_CHUNK_TAG}(${tag});` : source;
  const { createScript } = webpack.runtime.LoadScriptRuntimeModule.getCompilationHooks(compilation);
  createScript.tap(NAME, (source, chunk) => prepare(source, chunk, "script"));
  const links = webpack.web.JsonpChunkLoadingRuntimeModule.getCompilationHooks(compilation);
  links.linkPreload.tap(NAME, (source, chunk) => prepare(source, chunk, "link"));
  links.linkPrefetch.tap(NAME, (source, chunk) => prepare(source, chunk, "link"));
}
