import type { earlyUpdates } from "./hot-early";
import type { compareNeeds, noteImport } from "./hot-needs";
import type { arrangeLinks, Links } from "./hot-order";
import type { joinPage, NeededTags } from "./hot-page";
import type { indexTags, reloadTag, reloadTwins } from "./hot-tags";
import type {
  ChunkFile,
  HotRequire,
  HotState,
  LazyOrder,
  StyleTag,
  TagsOfChunk,
} from "./hot-types";
import type { AddSheet, ChunkId, Page } from "./types";

type ApplyHandler = () => { apply(): void };

/** The functions of other files, which reach the browser as arguments. */
interface Parts {
  addSheet: AddSheet;
  arrangeLinks: typeof arrangeLinks;
  compareNeeds: typeof compareNeeds;
  earlyUpdates: typeof earlyUpdates;
  indexTags: typeof indexTags;
  joinPage: typeof joinPage;
  noteImport: typeof noteImport;
  reloadTag: typeof reloadTag;
  reloadTwins: typeof reloadTwins;
}

/**
 * Makes the handler that webpack calls for each hot update. The update brings a new list of CSS
 * files, and the handler makes the page agree with it. So it needs no module of a file's chunk to be
 * in the page. No update waits for an earlier one, so a link that never loads holds nothing up.
 */
export function updateHandler(
  webpack: HotRequire,
  state: HotState,
  compiler: string,
  order: LazyOrder,
  parts: Parts,
): (c: unknown, r: unknown, m: unknown, promises: unknown, applyHandlers: ApplyHandler[]) => void {
  /** The files that the page's tags stand for. One that is gone stays here until its tags have left. */
  var shown = Object.assign({}, state.build.files);
  /** The build that the page's links were last arranged by. */
  var arranged = state.build;
  /** The chunks that the page has stopped needing, and whose tags have yet to leave. */
  var unneeded: ChunkId[] = [];
  var page = parts.joinPage(neededTags);
  var applyEarlyUpdates = parts.earlyUpdates(
    state,
    compiler,
    function (id) {
      return indexChunks()(id);
    },
    updatePage,
  );

  /** Searches the page once. */
  function indexChunks(): TagsOfChunk {
    var tagsOf = parts.indexTags(state, webpack.p);
    return function (id) {
      var file = shown[id] || state.build.files[id];
      return file ? tagsOf(file.name) : [];
    };
  }

  function neededTags(): ReturnType<NeededTags> {
    var tagsOf = indexChunks();
    var all = { initial: [] as StyleTag[], lazy: [] as StyleTag[] };
    parts
      .compareNeeds(webpack, state, order, [arranged, arranged], tagsOf)
      .forEach(function (pair) {
        (["initial", "lazy"] as const).forEach(function (kind) {
          pair[1][kind].forEach(function (id) {
            all[kind] = all[kind].concat(tagsOf(id));
          });
        });
      });
    return all;
  }

  /** A chunk's id can change while its file keeps its name. */
  function followChangedIds(files: Record<ChunkId, ChunkFile>): void {
    Object.keys(shown).forEach(function (oldId) {
      if (files[oldId]) return;
      Object.keys(files).forEach(function (id) {
        if (!shown[oldId] || files[id]!.name !== shown[oldId].name) return;
        shown[id] = shown[oldId];
        delete shown[oldId];
        delete state.loads[oldId];
        state.imported = state.imported.map(function (each) {
          return String(each) === oldId ? id : each;
        });
      });
    });
  }

  function addLink(id: ChunkId, url: string): StyleTag {
    var done!: (outcome?: unknown) => void;
    var load = new Promise(function (resolve) {
      done = resolve;
    });
    // The page may have had an older file at this URL, which Firefox would use again.
    var query = (url.indexOf("?") < 0 ? "?" : "&") + "hot=" + Date.now();
    var link = parts.addSheet(id, url + query, done, done, done);
    link.setAttribute("data-href", url);
    state.links.push(link);
    return Object.assign(link, { decantLoad: load });
  }

  function reload(id: ChunkId, tag: StyleTag): void {
    var url = webpack.p + state.build.files[id]!.name;
    parts.reloadTag(state, tag, url, applyEarlyUpdates.bind(null, id));
  }

  /** An edit to imports can move sheets between files, and change the order of those. */
  function arrange(tagsOf: TagsOfChunk): void {
    var made: Record<ChunkId, StyleTag | undefined> = Object.create(null);
    var links: Links = {
      placeFirst: page.placeFirst,
      find: function (id) {
        return made[id] || tagsOf(id)[0];
      },
      make: function (id, old) {
        if (!old) return (made[id] = addLink(id, webpack.p + state.build.files[id]!.name));
        while (old.decantReplacement && old.decantReplacement.isConnected)
          old = old.decantReplacement;
        reload(id, old);
        return (made[id] = old.decantReplacement || old);
      },
    };
    var pairs = parts.compareNeeds(webpack, state, order, [arranged, state.build], tagsOf);
    pairs.forEach(function (pair) {
      var after = pair[1].initial.concat(pair[1].lazy);
      parts.arrangeLinks(links, pair[0], pair[1]);
      pair[0].initial.concat(pair[0].lazy).forEach(function (id) {
        if (after.indexOf(id) < 0) unneeded.push(id);
      });
    });
    arranged = state.build;
  }

  /** An `import()` may want the file later, when the browser's copy of it is out of date. */
  function removeTag(tag: StyleTag): void {
    var owner: Page = document;
    var url = tag.getAttribute("data-href") || (tag as HTMLLinkElement).href;
    owner.decantSpoiledUrls = owner.decantSpoiledUrls || {};
    owner.decantSpoiledUrls[new URL(url, document.baseURI).href] = true;
    tag.remove();
  }

  function removeLeftovers(): void {
    var tagsOf = indexChunks();
    var gone: ChunkId[] = Object.keys(shown).filter(function (id) {
      return !state.build.files[id];
    });
    gone.concat(unneeded.splice(0)).forEach(function (id) {
      var tags = tagsOf(id);
      if (!state.build.files[id]) delete shown[id];
      if (tags.some(page.isNeeded)) return;
      tags.forEach(removeTag);
      delete state.loads[id];
    });
  }

  function updatePage(): Promise<unknown> | undefined {
    var build = state.build;
    if (build.hasErrors) return undefined;
    followChangedIds(build.files);
    var tagsOf = indexChunks();
    var hasAnyChanged: boolean | undefined;
    arrange(tagsOf);
    Object.keys(build.files).forEach(function (id) {
      var old = shown[id];
      var file = build.files[id]!;
      var hasChanged = old && (old.hash !== file.hash || old.name !== file.name);
      tagsOf(id).forEach(function (tag) {
        if (hasChanged || tag.decantIsStale) reload(id, tag);
      });
      hasAnyChanged = hasAnyChanged || hasChanged;
    });
    if (hasAnyChanged) parts.reloadTwins(state, webpack.p, parts.reloadTag);
    Object.assign(shown, build.files);

    // Rules may have moved from one file to another, so old files leave only once the new ones are in.
    var loads = state.links.map(function (link: StyleTag) {
      return link.hasAttribute("disabled") || link.decantLoad;
    });
    return Promise.all(loads).then(function () {
      if (state.build === build) removeLeftovers();
    });
  }

  // A chunk that has no CSS today may get some, so all are noted.
  if (webpack.f && order !== "exact") webpack.f.miniCssH = parts.noteImport.bind(null, state);

  return function (_chunks, _removedChunks, _removedModules, _promises, applyHandlers) {
    applyHandlers.push(function () {
      return {
        apply: function () {
          // webpack runs the code with the new list of files in this same task.
          Promise.resolve().then(updatePage).catch(console.error);
        },
      };
    });
  };
}
