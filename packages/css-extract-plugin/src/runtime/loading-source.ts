import type { Chunk, Compilation } from "webpack";
import { chunkHandler } from "./browser/load";
import { retryLink } from "./browser/retry";
import { getCompilationHooks } from "./hooks";
import { hotStateSource } from "./hot-source";
import { addSheetSource, makeLinkSource } from "./link-source";
import type { RuntimeSettings } from "./settings";

interface Runtime {
  chunk: Chunk;
  /** The chunks with CSS that it may have to load. */
  lazy: Chunk[];
  requirements: Set<string>;
}

function retrySource({ retry }: RuntimeSettings): string[] {
  if (!retry) return [];
  const { attempts = 3, delay = 500, timeout = 0 } = retry;
  return [`(${retryLink})(linkTag, onDone, ${attempts}, ${delay}, ${timeout});`];
}

/** Wires the code in browser/ to one runtime's chunks and to webpack's handlers. */
export function loadingSource(
  compilation: Compilation,
  settings: RuntimeSettings,
  { chunk, lazy, requirements }: Runtime,
): string {
  const { RuntimeGlobals: globals } = compilation.compiler.webpack;
  const { linkPrefetch, linkPreload } = getCompilationHooks(compilation);
  const hasCss = Object.fromEntries(lazy.filter((each) => each !== chunk).map(({ id }) => [id, 1]));
  // An update that changes the chunks runs this code again, and must not forget what is loaded.
  const hot = requirements.has(globals.hmrDownloadUpdateHandlers) && hotStateSource(compilation);
  const addSheet = addSheetSource(compilation, settings, [
    ...retrySource(settings),
    ...(hot ? [`${hot}.links.push(linkTag);`] : []),
  ]);

  const hint = (rel: string, handlers: string, hook: typeof linkPreload): string[] => {
    if (!requirements.has(handlers)) return [];
    const href = `${globals.publicPath} + ${globals.require}.miniCssF(chunkId)`;
    const handler = compilation.runtimeTemplate.basicFunction("chunkId", [
      "if (!cssChunks[chunkId] || chunkId in cssLoads) return;",
      "cssLoads[chunkId] = null;",
      hook.call(`var link = makeLink({ rel: "${rel}", as: "style" }, ${href});`, chunk),
      ";document.head.appendChild(link);",
    ]);
    return [`${handlers}.miniCss = ${handler};`];
  };

  return [
    `var cssChunks = ${JSON.stringify(hasCss)};`,
    `var cssLoads = ${hot ? `${hot}.loads` : "{}"};`,
    makeLinkSource(compilation),
    `${globals.ensureChunkHandlers}.miniCss = (${chunkHandler})(${globals.require}, cssChunks, cssLoads, ${addSheet});`,
    ...hint("prefetch", globals.prefetchChunkHandlers, linkPrefetch),
    ...hint("preload", globals.preloadChunkHandlers, linkPreload),
  ].join("\n");
}
