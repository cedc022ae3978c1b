import type { AddSheet, ChunkHandler, ChunkId, Loads, WebpackRequire } from "./types";

/** Makes the handler that webpack calls for each chunk of an `import()`. */
export function chunkHandler(
  webpack: WebpackRequire,
  hasCss: Record<ChunkId, 1>,
  loads: Loads,
  addSheet: AddSheet,
): ChunkHandler {
  function load(chunkId: ChunkId, resolve: () => void, reject: (error: Error) => void): void {
    var name = webpack.miniCssF(chunkId);
    var url = webpack.p + name;
    // The server may have linked or inlined it.
    var tags = document.querySelectorAll<HTMLLinkElement>("link[rel=stylesheet],style");
    for (var index = 0; index < tags.length; index++) {
      var tag = tags[index]!;
      var href = tag.getAttribute("data-href") || tag.getAttribute("href");
      if (href === name || href === url || tag.href === url) return resolve();
    }
    var link = addSheet(
      chunkId,
      url,
      function (event) {
        link.onload = link.onerror = null;
        if (event.type === "load") return resolve();
        var error: Error & { code?: string; type?: string; request?: string } = new Error(
          "Loading CSS chunk " + chunkId + " failed.\n(" + event.type + ": " + link.href + ")",
        );
        error.name = "ChunkLoadError";
        error.code = "CSS_CHUNK_LOAD_FAILED";
        error.type = event.type;
        error.request = link.href;
        if (link.parentNode) link.parentNode.removeChild(link);
        reject(error);
      },
      resolve,
      reject,
    );
  }

  return function (chunkId, promises) {
    if (!hasCss[chunkId]) return;
    loads[chunkId] =
      loads[chunkId] ||
      new Promise<void>(load.bind(null, chunkId)).catch(function (error) {
        delete loads[chunkId];
        throw error;
      });
    promises.push(loads[chunkId]);
  };
}
