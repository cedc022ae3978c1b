import type {
  AddSheet,
  ChunkHandler,
  ChunkId,
  FindTags,
  LazyLink,
  Loads,
  WebpackRequire,
} from "./types";

/** The tags for a chunk's file, whoever wrote them and however they spell its URL. */
export function findTags(webpack: WebpackRequire, chunkId: ChunkId): LazyLink[] {
  var name = webpack.miniCssF(chunkId);
  var url = webpack.p + name;
  var anchor = document.createElement("a");
  anchor.href = url;
  var tags = document.querySelectorAll("link[rel=stylesheet],style[data-href]");
  return ([] as LazyLink[]).filter.call(tags, function (tag) {
    var stated = tag.getAttribute("data-href");
    // After pushState a relative href resolves elsewhere, but the sheet knows where it came from.
    var source = (tag.sheet && tag.sheet.href) || tag.href;
    // A server may add a version, as a query.
    var isFile = (source + "?").indexOf(anchor.href + "?") === 0;
    var written = stated || tag.getAttribute("href");
    return isFile || stated === name || written === url || written === anchor.href;
  });
}

/**
 * Makes the handler that webpack calls for each chunk of an `import()`.
 *
 * A server or another runtime may have linked the file already. If that link is still loading or has
 * failed, there is no telling which, and its event may be past. So a second link goes beside it, whose
 * events are sure to come. The browser makes one request for both.
 */
export function chunkHandler(
  webpack: WebpackRequire,
  hasCss: Record<ChunkId, 1>,
  loads: Loads,
  addSheet: AddSheet,
  tagsOf: FindTags,
): ChunkHandler {
  /** NaN while it is loading. A sheet of another origin cannot be read, and is taken on trust. */
  function countRules(link: LazyLink): number {
    if (!link.sheet || link.decantIsLoading) return NaN;
    try {
      return link.sheet.cssRules.length;
      // eslint-disable-next-line @typescript-eslint/no-unused-vars -- ES5 needs the name
    } catch (_error) {
      return link.href.indexOf(location.origin + "/") === 0 ? 0 : Infinity;
    }
  }

  function load(chunkId: ChunkId, resolve: () => void, reject: (error: Error) => void): void {
    var other: LazyLink | undefined;
    var isThere = tagsOf(chunkId).some(function (tag) {
      // Under `order: "exact"`, another runtime has yet to switch it on.
      if (tag.media === "not all") return false;
      other = tag;
      return !tag.href || tag.disabled || countRules(tag) > 0;
    });
    if (isThere) return resolve();

    function remove(): void {
      if (link.parentNode) link.parentNode.removeChild(link);
    }

    function removeIfSpare(): void {
      if (other && other.parentNode && countRules(other) === countRules(link)) remove();
    }

    function onDone(event: { type: string }): void {
      removeIfSpare();
      if (event.type === "load") return resolve();
      remove();
      var error: Error & { code?: string; type?: string; request?: string } = new Error(
        "Loading CSS chunk " + chunkId + " failed.\n(" + event.type + ": " + link.href + ")",
      );
      error.name = "ChunkLoadError";
      error.code = "CSS_CHUNK_LOAD_FAILED";
      error.type = event.type;
      error.request = link.href;
      reject(error);
    }

    var link = addSheet(chunkId, webpack.p + webpack.miniCssF(chunkId), onDone, resolve, reject);
    if (!other) return;
    other.parentNode!.insertBefore(link, other.nextSibling);
    other.addEventListener("load", removeIfSpare);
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
