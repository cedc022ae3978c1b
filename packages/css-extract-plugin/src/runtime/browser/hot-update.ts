import type { earlyUpdates } from "./hot-early";
import type { indexTags, reloadTag } from "./hot-tags";
import type { ChunkFile, HotRequire, HotState, StyleTag } from "./hot-types";
import type { AddSheet, ChunkId } from "./types";

type ApplyHandler = () => { apply(): void };
type TagsOf = ReturnType<typeof indexTags>;

/** The functions of other files, which reach the browser as arguments. */
interface Parts {
  addSheet: AddSheet;
  earlyUpdates: typeof earlyUpdates;
  indexTags: typeof indexTags;
  reloadTag: typeof reloadTag;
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
  parts: Parts,
): (c: unknown, r: unknown, m: unknown, promises: unknown, applyHandlers: ApplyHandler[]) => void {
  /** The files that the page's tags stand for. One that is gone stays here until its tags have left. */
  var shown = Object.assign({}, state.build.files);
  var applyEarlyUpdates = parts.earlyUpdates(state, compiler, tagsOfChunk, updatePage);

  function tagsOfChunk(id: ChunkId): StyleTag[] {
    var file = shown[id];
    return file ? parts.indexTags(state, webpack.p)(file.name) : [];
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
      });
    });
  }

  /** A chunk that has its first CSS file gets a link, if this page uses the chunk. */
  function addLink(id: ChunkId, file: ChunkFile, tagsOf: TagsOf): void {
    var scripts = webpack.hmrS_jsonp || webpack.hmrS_module || {};
    var userTag: StyleTag | undefined;
    var isUsed = file.users.some(function (user) {
      userTag = shown[user] && tagsOf(shown[user].name)[0];
      return userTag || scripts[user] === 0;
    });
    if (!isUsed || tagsOf(file.name).length > 0) return;
    var done!: (outcome?: unknown) => void;
    var load = new Promise(function (resolve) {
      done = resolve;
    });
    var link: StyleTag & HTMLLinkElement = parts.addSheet(
      id,
      webpack.p + file.name,
      done,
      done,
      done,
    );
    link.decantLoad = load;
    state.links.push(link);
    // What is split off a chunk comes before it.
    if (userTag) userTag.before(link);
  }

  function reloadIfChanged(id: ChunkId, file: ChunkFile, tagsOf: TagsOf): void {
    var old = shown[id];
    if (!old) return;
    var hasChanged = old.hash !== file.hash || old.name !== file.name;
    tagsOf(old.name).forEach(function (tag) {
      if (!hasChanged && !tag.decantIsStale) return;
      parts.reloadTag(state, tag, webpack.p + file.name, applyEarlyUpdates.bind(null, id));
    });
  }

  function removeLinksOfGoneFiles(): void {
    var tagsOf = parts.indexTags(state, webpack.p);
    Object.keys(shown).forEach(function (id) {
      if (state.build.files[id]) return;
      tagsOf(shown[id]!.name).forEach(function (tag) {
        tag.remove();
      });
      delete shown[id];
      delete state.loads[id];
    });
  }

  function updatePage(): Promise<unknown> | undefined {
    var build = state.build;
    if (build.hasErrors) return undefined;
    var ids = Object.keys(build.files);
    var tagsOf = parts.indexTags(state, webpack.p);
    followChangedIds(build.files);
    ids.forEach(function (id) {
      if (!shown[id]) addLink(id, build.files[id]!, tagsOf);
    });
    ids.forEach(function (id) {
      reloadIfChanged(id, build.files[id]!, tagsOf);
    });
    Object.assign(shown, build.files);

    // Rules may have moved from one file to another, so old files leave only once the new ones are in.
    var loads = state.links.map(function (link: StyleTag) {
      return link.hasAttribute("disabled") || link.decantLoad;
    });
    return Promise.all(loads)
      .then(function () {
        return state.build === build && webpack.miniCssO && webpack.miniCssO();
      })
      .then(function () {
        if (state.build === build) removeLinksOfGoneFiles();
      });
  }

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
