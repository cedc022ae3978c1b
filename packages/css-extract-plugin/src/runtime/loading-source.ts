import type { Compilation } from "webpack";
import { chunkHandler, findTags } from "./browser/load";
import { watchLink } from "./browser/watch-link";
import { exactHandlerSource, HIDE_NEW_LINK, includingTagsSource } from "./exact-source";
import { getCompilationHooks } from "./hooks";
import { hotStateSource } from "./hot-source";
import { addSheetSource, makeLinkSource, prepareTagSource } from "./link-source";
import type { Runtime, RuntimeSettings } from "./settings";

function watchSource({ outputOptions }: Compilation, { retry }: RuntimeSettings): string {
  const {
    attempts = 3,
    delay = 500,
    timeout = outputOptions.chunkLoadTimeout,
  } = retry || { attempts: 1 };
  return `(${watchLink})(linkTag, onDone, ${attempts}, ${delay}, ${timeout});`;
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
    watchSource(compilation, settings),
    ...(settings.isExact ? HIDE_NEW_LINK : []),
    ...(hot ? [`${hot}.links.push(linkTag);`] : []),
  ]);
  const loadChunk = `(${chunkHandler})(${globals.require}, cssChunks, cssLoads, ${addSheet}, cssTagsOf)`;
  const tagsOf = `(${findTags}).bind(null, ${globals.require})`;
  // An update can give CSS to an import() that had none, so under hot updates all are tracked.
  const tracked = hot ? chunk.getAllAsyncChunks() : lazy;
  const handler = settings.isExact
    ? exactHandlerSource(compilation, tracked, loadChunk, Boolean(hot))
    : loadChunk;

  const hint = (rel: string, handlers: string, hook: typeof linkPreload): string[] => {
    if (!requirements.has(handlers)) return [];
    const href = `${globals.publicPath} + ${globals.require}.miniCssF(chunkId)`;
    const addHint = compilation.runtimeTemplate.basicFunction("chunkId", [
      "if (!cssChunks[chunkId] || chunkId in cssLoads) return;",
      "cssLoads[chunkId] = null;",
      hook.call(`var link = makeLink({ rel: "${rel}", as: "style" }, ${href});`, chunk),
      // A plugin's code may end with no semicolon.
      ";",
      ...prepareTagSource(compilation, "link"),
      "document.head.appendChild(link);",
    ]);
    return [`${handlers}.miniCss = ${addHint};`];
  };

  return [
    `var cssChunks = ${JSON.stringify(hasCss)};`,
    `var cssLoads = ${hot ? `${hot}.loads` : "{}"};`,
    `var cssTagsOf = ${includingTagsSource(compilation, lazy, tagsOf)};`,
    ...(settings.isExact ? ["var cssLinks = {};"] : []),
    makeLinkSource(compilation),
    `${globals.ensureChunkHandlers}.miniCss = ${handler};`,
    ...hint("prefetch", globals.prefetchChunkHandlers, linkPrefetch),
    ...hint("preload", globals.preloadChunkHandlers, linkPreload),
  ].join("\n");
}
