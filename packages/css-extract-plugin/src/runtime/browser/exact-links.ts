import type { ChunkHandler, ChunkId, FindTags } from "./types";

// Under `order: "exact"`, the links of an `import()` load with `media="not all"`, and so have no
// effect. They are switched on together, in order, just before the imported module runs.

/** Loads and shows the stylesheets of some chunks. */
export interface OrderedLinks {
  /** Requests the files that the page lacks. */
  load(chunkIds: ChunkId[]): Promise<unknown>;
  isHidden(chunkId: ChunkId): boolean;
  /** Switches the loaded links on, after all that are on already. */
  show(chunkIds: ChunkId[]): Promise<void>;
}

export function hideLink(link: HTMLLinkElement): void {
  link.setAttribute("data-media", link.media);
  link.media = "not all";
  // Browsers give a sheet that does not apply their lowest priority.
  if (!link.hasAttribute("fetchpriority")) link.setAttribute("fetchpriority", "high");
}

/** Appends to the head, unless the body has a stylesheet: the new one must come after that too. */
export function appendLast(link: HTMLLinkElement): void {
  var isAfterHead = document.querySelector("body link[rel~=stylesheet],body style,html>link");
  // Scripts replace what is in the body, but leave what follows it.
  (isAfterHead ? document.documentElement : document.head).appendChild(link);
}

/** A stylesheet that a page links may have a chunk's CSS in it. Its tag then lists that chunk. */
export function withIncludingTags(
  tagsOf: FindTags,
  attribute: string,
  includedChunks: ChunkId[],
): FindTags {
  return function (chunkId) {
    var tags = document.querySelectorAll("[" + attribute + "]");
    // Another build on the page may have a chunk of the same id.
    if (includedChunks.indexOf(chunkId) < 0) return tagsOf(chunkId);
    return ([] as HTMLLinkElement[]).filter
      .call(tags, function (tag) {
        return JSON.parse(tag.getAttribute(attribute)!).indexOf(chunkId) >= 0;
      })
      .concat(tagsOf(chunkId));
  };
}

/** `made` has the last link that `loadChunk` made for each chunk; `loads` is `loadChunk`'s record. */
export function orderedLinks(
  loadChunk: ChunkHandler,
  loads: Record<ChunkId, unknown>,
  made: Record<ChunkId, HTMLLinkElement | undefined>,
  tagsOf: FindTags,
): OrderedLinks {
  var lastMade: Element | undefined;
  var lastShown: Element | undefined;

  function find(chunkId: ChunkId): Element | undefined {
    // The `insert` option may have put it in a shadow root.
    if (made[chunkId] && made[chunkId]!.parentNode) return made[chunkId];
    var tags = tagsOf(chunkId);
    // A hidden one is a hot update's copy of ours, unless another runtime is loading the file too.
    var visible = tags.filter(function (tag) {
      return tag.media !== "not all";
    });
    return visible[0] || tags[0];
  }

  function precedes(a: Element, b: Element | undefined): boolean {
    // 4 says that b follows, and 1 that the two are in different trees.
    return !!b && (a.compareDocumentPosition(b) & 5) === 4;
  }

  function isHidden(chunkId: ChunkId): boolean {
    var tag = find(chunkId);
    return !!tag && tag.hasAttribute("data-media");
  }

  function load(chunkIds: ChunkId[]): Promise<unknown> {
    var loading: Promise<void>[] = [];
    chunkIds.forEach(function (chunkId) {
      var old = made[chunkId];
      loadChunk(chunkId, loading);
      var link = made[chunkId];
      if (!link || link === old) return;
      // An `insert` option that names one element would reverse the links.
      if (precedes(link, lastMade)) lastMade!.parentNode!.insertBefore(link, lastMade!.nextSibling);
      lastMade = link;
    });
    return Promise.all(loading);
  }

  /** Takes out the hidden links that another import() has placed or overtaken. Tells if there were any. */
  function dropMisplaced(chunkIds: ChunkId[]): boolean {
    var hasDropped = false;
    var previous = lastShown;
    chunkIds.filter(isHidden).forEach(function (chunkId) {
      var link = find(chunkId)!;
      if (!hasDropped && !precedes(link, previous)) {
        previous = link;
        return;
      }
      // A browser loads a moved link again, so it may as well be a new one.
      link.parentNode!.removeChild(link);
      delete loads[chunkId];
      hasDropped = true;
    });
    if (previous && !precedes(previous, lastMade)) lastMade = previous;
    return hasDropped;
  }

  function switchOn(chunkId: ChunkId): void {
    var link = find(chunkId)!;
    var media = link.getAttribute("data-media");
    link.removeAttribute("data-media");
    lastShown = link;
    // A plugin or the `insert` option has set a media query of its own.
    if (link.getAttribute("media") !== "not all") return;
    if (media) link.setAttribute("media", media);
    else link.removeAttribute("media");
  }

  // While it waits for a file, other imports go on. They may overtake its links or replace one that
  // they share, so it looks again after each wait. `placedAfter` is what it last placed them after.
  function show(chunkIds: ChunkId[], placedAfter: Element | undefined | null): Promise<void> {
    var loading = load(chunkIds);
    var awaited = chunkIds.map(function (chunkId) {
      return loads[chunkId];
    });
    return loading.then(function () {
      var isReplaced = chunkIds.some(function (chunkId, index) {
        return loads[chunkId] !== awaited[index];
      });
      if (isReplaced) return show(chunkIds, null);
      if (placedAfter !== lastShown && dropMisplaced(chunkIds)) return show(chunkIds, lastShown);
      chunkIds.filter(isHidden).forEach(switchOn);
      return undefined;
    });
  }

  return {
    load: load,
    isHidden: isHidden,
    show: function (chunkIds) {
      return show(chunkIds, null);
    },
  };
}
