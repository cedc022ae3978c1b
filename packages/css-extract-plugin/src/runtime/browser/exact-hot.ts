import type { indexTags, reloadTag } from "./hot-tags";
import type { HotRequire, HotState, StyleTag } from "./hot-types";
import type { AddSheet, ChunkId } from "./types";

/** The chunks with CSS of each entry and each `import()`, in order, by the id of its main chunk. */
export interface FileOrders {
  entries: Record<ChunkId, ChunkId[]>;
  imports: Record<ChunkId, ChunkId[]>;
}

interface OrderState extends HotState {
  /** The `import()`s that have run, in order. */
  imported?: ChunkId[];
  /** What the page's links were last arranged by. */
  orders?: FileOrders;
}

export function noteImport(state: OrderState, chunkId: ChunkId): void {
  state.imported = state.imported || [];
  if (state.imported.indexOf(chunkId) < 0) state.imported.push(chunkId);
}

/**
 * Makes the function that runs after a hot update. An edit to imports can move sheets between files
 * and change their order, so it gives the page the links that a reload and the same tour would.
 */
export function linkArranger(
  webpack: HotRequire,
  state: OrderState,
  orders: FileOrders,
  parts: { addSheet: AddSheet; indexTags: typeof indexTags; reloadTag: typeof reloadTag },
): () => Promise<unknown> {
  state.orders = state.orders || orders;

  function chunksOnPage(by: FileOrders): ChunkId[] {
    var scripts = webpack.hmrS_jsonp || webpack.hmrS_module || {};
    var all: ChunkId[] = [];
    Object.keys(scripts).forEach(function (id) {
      all = all.concat(by.entries[id] || []);
    });
    (state.imported || []).forEach(function (id) {
      all = all.concat(by.imports[id] || []);
    });
    return all.filter(function (id, index) {
      return all.indexOf(id) === index && state.build.files[id];
    });
  }

  function newLink(id: ChunkId, url: string): StyleTag {
    var done!: (outcome?: unknown) => void;
    var load = new Promise(function (resolve) {
      done = resolve;
    });
    var link = parts.addSheet(id, url, done, done, done);
    state.links.push(link);
    return Object.assign(link, { decantLoad: load });
  }

  return function () {
    var tagsOf = parts.indexTags(state, webpack.p);
    var wanted = chunksOnPage(orders);
    var unwanted = chunksOnPage(state.orders!).filter(function (id) {
      return wanted.indexOf(id) < 0;
    });
    state.orders = orders;

    var previous: StyleTag | undefined;
    var loads = wanted.map(function (id) {
      var name = state.build.files[id]!.name;
      var tag = tagsOf(name)[0] || newLink(id, webpack.p + name);
      // 4 says that `previous` follows, and 1 that the two are in different trees.
      if (previous && (tag.compareDocumentPosition(previous) & 5) === 4) {
        // A moved link has no effect until it has loaded again, so a copy moves in its place.
        if (tag.sheet) parts.reloadTag(state, tag, webpack.p + name, function () {});
        tag = tag.decantReplacement || tag;
        previous.after(tag);
      }
      previous = tag;
      return tag.decantLoad;
    });
    return Promise.all(loads).then(function () {
      unwanted.forEach(function (id) {
        tagsOf(state.build.files[id]!.name).forEach(function (tag) {
          tag.remove();
        });
        delete state.loads[id];
      });
    });
  };
}
