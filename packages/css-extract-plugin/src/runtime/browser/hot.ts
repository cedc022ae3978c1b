import type { AddSheet, ChunkId, HotState, Sheet, SheetTable, WebpackRequire } from "./types";

type Tag = HTMLLinkElement | HTMLStyleElement;
type ApplyHandler = () => { apply(): void };

/** The tags that show a stylesheet, however the page spells its URL. */
export function findTags(state: HotState, publicPath: string, name: string): Tag[] {
  function fileOf(url: string): string {
    var anchor = document.createElement("a");
    anchor.href = url;
    // Good enough to compare by, and unlike decodeURI it takes a stray "%".
    return unescape(anchor.href.split(/[?#]/)[0]!);
  }

  var file = fileOf(publicPath + name);
  var tags: Tag[] = [].slice.call(
    document.querySelectorAll("link[rel~=stylesheet],style[data-href]"),
  );
  state.links = state.links.filter(function (link) {
    return link.isConnected;
  });
  return tags.concat(state.links).filter(function (tag, index, all) {
    var stated = tag.getAttribute("data-href");
    // After pushState a relative href resolves elsewhere, but the sheet knows where it came from.
    var url = stated || (tag.sheet && tag.sheet.href) || (tag as HTMLLinkElement).href;
    return (stated === name || fileOf(url) === file) && all.indexOf(tag) === index;
  });
}

/** Loads `url` beside the old tag, which goes only then: the page is never unstyled. */
export function swapTag(state: HotState, old: Tag, url: string, hash: string): Promise<void> {
  return new Promise(function (resolve) {
    var link = (
      old.tagName === "LINK" ? old.cloneNode() : document.createElement("link")
    ) as HTMLLinkElement;
    link.rel = link.rel || "stylesheet";
    if (old.nonce) link.nonce = old.nonce;
    link.removeAttribute("integrity");
    link.href = url + (url.indexOf("?") < 0 ? "?" : "&") + "hot=" + hash;
    // Whichever of the two stays, the next update finds it by the new name.
    link.setAttribute("data-href", url);
    old.setAttribute("data-href", url);
    link.addEventListener("load", function () {
      // An import() may still be waiting for the old one.
      if (!old.sheet) old.dispatchEvent(new Event("load"));
      old.remove();
      resolve();
    });
    link.addEventListener("error", function () {
      console.warn("[HMR] Could not load " + url + ". The old styles stay.");
      link.remove();
      resolve();
    });
    old.after(link);
    state.links.push(link);
  });
}

/**
 * Makes the handler that webpack calls for each hot update. The update brings a new table of
 * stylesheets, and the handler makes the document agree with it. So it needs no module of the
 * sheet's chunk to be in the page.
 */
export function updateHandler(
  webpack: WebpackRequire,
  state: HotState,
  find: typeof findTags,
  swap: typeof swapTag,
  addSheet: AddSheet,
): (c: unknown, r: unknown, m: unknown, promises: unknown, applyHandlers: ApplyHandler[]) => void {
  var shown = state.sheets;
  var queue: Promise<unknown> = Promise.resolve();

  function tagsOf(sheet: Sheet | undefined): Tag[] {
    return sheet ? find(state, webpack.p, sheet.name) : [];
  }

  /** A chunk that has its first sheet gets a link, if this page uses the chunk. */
  function add(chunkId: ChunkId, sheet: Sheet, before: SheetTable): Promise<unknown> | undefined {
    var scripts = webpack.hmrS_jsonp || webpack.hmrS_module || {};
    var follower: Tag | undefined;
    var isUsed = sheet.users.some(function (user) {
      follower = tagsOf(before[user])[0];
      return follower || scripts[user] === 0;
    });
    if (!isUsed || tagsOf(sheet).length > 0) return undefined;
    return new Promise<unknown>(function (resolve) {
      var link = addSheet(chunkId, webpack.p + sheet.name, resolve, resolve as () => void, resolve);
      state.links.push(link);
      // What is split off a chunk comes before it.
      if (follower) follower.before(link);
    });
  }

  function catchUp(): Promise<unknown> | undefined {
    if (state.isBroken) return undefined;
    var before = shown;
    var now = (shown = state.sheets);
    var ids = Object.keys(now);
    var loads: unknown[] = [];
    var gone: Tag[] = [];
    Object.keys(before).forEach(function (id) {
      // A chunk's id can change while its file keeps its name.
      var heir = now[id]
        ? id
        : ids.filter(function (other) {
            return now[other]!.name === before[id]!.name;
          })[0];
      if (!heir) gone = gone.concat(tagsOf(before[id]));
      else if (heir !== id) before[heir] = before[id]!;
    });
    ids.forEach(function (id) {
      if (!before[id]) loads.push(add(id, now[id]!, before));
    });
    ids.forEach(function (id) {
      var old = before[id];
      var sheet = now[id]!;
      if (!old || (old.hash === sheet.hash && old.name === sheet.name)) return;
      tagsOf(old).forEach(function (tag) {
        loads.push(swap(state, tag, webpack.p + sheet.name, sheet.hash));
      });
    });
    return Promise.all(loads).then(function () {
      gone.forEach(function (tag) {
        tag.remove();
      });
      Object.keys(before).forEach(function (id) {
        if (!now[id]) delete state.loads[id];
      });
    });
  }

  return function (_chunks, _removedChunks, _removedModules, _promises, applyHandlers) {
    applyHandlers.push(function () {
      return {
        // One round at a time, and not before webpack has run the code with the new table.
        apply: function () {
          queue = queue.then(catchUp).catch(console.error);
        },
      };
    });
  };
}
