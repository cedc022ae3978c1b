import type { OrderedLinks } from "./exact-links";
import type { ChunkHandler, ChunkId } from "./types";

/**
 * Makes the handler that webpack calls for each chunk of an `import()`. `imports` lists the chunks
 * of each `import()` under the id of its last one.
 *
 * With style-loader, concurrent imports run in the order in which their scripts arrive. To keep that
 * order, an import whose scripts are there waits for the CSS of those whose scripts came earlier.
 */
export function exactChunkHandler(
  imports: Record<ChunkId, ChunkId[]>,
  hasCss: Record<ChunkId, 1>,
  links: OrderedLinks,
  onShown?: (lastChunkId: ChunkId) => void,
): ChunkHandler {
  /** In milliseconds. A stylesheet that hangs must not hold up other imports for longer. */
  var LONGEST_WAIT = 2000;
  var requests: Record<ChunkId, Promise<unknown>[]> = {};
  var earlierImports: Promise<unknown> = Promise.resolve();
  var showing: Promise<unknown> = Promise.resolve();

  function after(milliseconds: number): Promise<void> {
    return new Promise(function (resolve) {
      setTimeout(resolve, milliseconds);
    });
  }

  /** Whatever the outcome, a task later: by then the imported module has run. */
  function finished(promise: Promise<unknown>): Promise<void> {
    var pause = after.bind(null, 0);
    return Promise.race([promise.then(pause, pause), after(LONGEST_WAIT)]);
  }

  function takeTurn(chunkId: ChunkId, sheets: ChunkId[], css: Promise<unknown>): Promise<void> {
    var shown = Promise.all([css, earlierImports]).then(function () {
      var own = showing
        .then(function () {
          return links.show(sheets);
        })
        .then(function () {
          if (onShown) onShown(chunkId);
        });
      showing = finished(own);
      return own;
    });
    earlierImports = finished(shown);
    return shown;
  }

  return function (chunkId, promises) {
    requests[chunkId] = promises;
    var chunkIds = imports[chunkId];
    if (!chunkIds) return;
    var sheets = chunkIds.filter(function (id) {
      return hasCss[id];
    });
    var css = links.load(sheets);
    promises.push(css as Promise<void>);
    if (!sheets.some(links.isHidden)) {
      if (onShown) onShown(chunkId);
      return;
    }
    // By the next microtask, webpack's other handlers have added their promises for every chunk.
    var shown: Promise<void> = Promise.resolve()
      .then(function () {
        var scripts: Promise<unknown>[] = [];
        chunkIds!.forEach(function (id) {
          (requests[id] || []).forEach(function (promise) {
            if (promise !== shown && promise !== css) scripts.push(promise);
          });
        });
        return Promise.all(scripts);
      })
      .then(takeTurn.bind(null, chunkId, sheets, css));
    promises.push(shown);
  };
}
