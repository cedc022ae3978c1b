import { addRuntimeCode, PREPARE_CHUNK_TAG } from "@decant/core";
import type { Chunk, Entrypoint } from "webpack";
import { type BuiltSite, entryChunkTest } from "../entries/built-site";
import { importIfRefused, INTEGRITY_ATTRIBUTE, prepareChunkTags } from "./chunk-tags-runtime";

const runtimeOf = (entry: Entrypoint): Chunk | null => entry.getRuntimeChunk();

/** Lets lazy chunks load under Trusted Types, which a header may require with no sign in the page. */
export function allowTrustedTypes(site: BuiltSite): (chunk: Chunk) => void {
  const { compilation, graph } = site;
  // A classic bundle may be meant for a browser that cannot parse `import()`.
  const isRequired = graph.pages.some(({ analysis }) => analysis.csp.requiresTrustedTypes);
  const isOfPage = entryChunkTest(site, isRequired ? ["module", "classic"] : ["module"], runtimeOf);
  const code = (): string =>
    `(${String(importIfRefused)})(__webpack_require__, document, ${PREPARE_CHUNK_TAG});`;
  const stage = compilation.compiler.webpack.RuntimeModule.STAGE_ATTACH + 2;
  return (chunk) => {
    if (compilation.outputOptions.trustedTypes || !isOfPage(chunk)) return;
    addRuntimeCode(compilation, chunk, { name: "trusted types", stage, code });
  };
}

/** Gives the tags of lazy chunks their page's nonce, and their integrity. */
export class LazyChunkTags {
  private readonly prepared = new Set<Chunk>();
  private readonly needsCode?: (chunk: Chunk) => boolean;

  constructor(private readonly site: BuiltSite) {
    const { graph, options } = site;
    if (options.integrity || graph.pages.some(({ analysis }) => analysis.csp.styleNonce))
      this.needsCode = entryChunkTest(site, ["module", "classic"], runtimeOf);
  }

  addCode(chunk: Chunk): void {
    const { compilation } = this.site;
    if (this.prepared.has(chunk) || !this.needsCode?.(chunk)) return;
    this.prepared.add(chunk);
    addRuntimeCode(compilation, chunk, {
      name: "chunk tags",
      // After webpack has set its own nonce to `undefined`.
      stage: compilation.compiler.webpack.RuntimeModule.STAGE_ATTACH + 1,
      code: () =>
        `${PREPARE_CHUNK_TAG} = (${String(prepareChunkTags)})(__webpack_require__, "${INTEGRITY_ATTRIBUTE}", document);`,
    });
  }

  /** Adds a call to webpack's code that makes a tag, and holds it in the variable `tag`. */
  callFor(tag: "script" | "link"): (source: string, chunk: Chunk) => string {
    return (source, chunk) =>
      this.prepared.has(chunk) ? `${source}\n${PREPARE_CHUNK_TAG}(${tag});` : source;
  }
}
