import type { ChunkHandler, ChunkId, WebpackRequire } from "./types";

// Under `order: "exact"`, the links of an `import()` load with `media="not all"`, and so have no
// effect. They are switched on together, in order, just before the imported module runs.

type FindTag = (chunkId: ChunkId) => Element | undefined;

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

/** The tag that gives the page a chunk's CSS, whoever wrote it and however its URL is spelled. */
export function findTag(
  webpack: WebpackRequire,
  includedAttribute: string,
  chunkId: ChunkId,
): Element | undefined {
  var name = webpack.miniCssF(chunkId);
  var anchor = document.createElement("a");
  anchor.href = webpack.p + name;
  var tags = document.querySelectorAll<HTMLLinkElement>("link[rel=stylesheet],style");
  for (var index = 0; index < tags.length; index++) {
    var tag = tags[index]!;
    var included: ChunkId[] = JSON.parse(tag.getAttribute(includedAttribute) || "[]");
    var stated = tag.getAttribute("data-href");
    // After pushState a relative href resolves elsewhere, but the sheet knows where it came from.
    var url = (tag.sheet && tag.sheet.href) || tag.href || "";
    var isFile = url.split("?")[0] === anchor.href.split("?")[0];
    if (isFile || stated === name || stated === webpack.p + name) return tag;
    if (included.indexOf(chunkId) >= 0) return tag;
  }
  return undefined;
}

/** `made` has the last link that `loadChunk` made for each chunk; `loads` is `loadChunk`'s record. */
export function orderedLinks(
  loadChunk: ChunkHandler,
  loads: Record<ChunkId, unknown>,
  made: Record<ChunkId, HTMLLinkElement | undefined>,
  findInDocument: FindTag,
): OrderedLinks {
  var lastMade: Element | undefined;
  var lastShown: Element | undefined;

  function find(chunkId: ChunkId): Element | undefined {
    // The `insert` option may have put it in a shadow root.
    return made[chunkId] && made[chunkId]!.parentNode ? made[chunkId] : findInDocument(chunkId);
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
      if (loads[chunkId] || !find(chunkId)) loadChunk(chunkId, loading);
      var link = made[chunkId];
      if (!link || link === old) return;
      // An `insert` option that names one element would reverse the links.
      if (precedes(link, lastMade)) lastMade!.parentNode!.insertBefore(link, lastMade!.nextSibling);
      lastMade = link;
    });
    return Promise.all(loading);
  }

  function show(chunkIds: ChunkId[]): Promise<void> {
    var hidden = chunkIds.filter(isHidden);
    var misplaced: ChunkId[] = [];
    var previous = lastShown;
    hidden.forEach(function (chunkId) {
      var link = find(chunkId)!;
      if (misplaced.length === 0 && !precedes(link, previous)) {
        previous = link;
        return;
      }
      // Another import() placed it, or has overtaken it. A browser loads a moved link again, so
      // it may as well be a new one.
      link.parentNode!.removeChild(link);
      delete loads[chunkId];
      misplaced.push(chunkId);
    });
    if (previous && (!lastMade || !lastMade.parentNode)) lastMade = previous;
    return load(misplaced).then(function () {
      hidden.filter(isHidden).forEach(function (chunkId) {
        var link = find(chunkId)!;
        var media = link.getAttribute("data-media");
        link.removeAttribute("data-media");
        lastShown = link;
        // A plugin or the `insert` option has set a media query of its own.
        if (link.getAttribute("media") !== "not all") return;
        if (media) link.setAttribute("media", media);
        else link.removeAttribute("media");
      });
    });
  }

  return { load: load, isHidden: isHidden, show: show };
}
