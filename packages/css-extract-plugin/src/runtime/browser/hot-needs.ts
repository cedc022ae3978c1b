import type { Build, HotRequire, HotState, LazyOrder, TagsOfChunk } from "./hot-types";
import type { ChunkId } from "./types";

/** The chunks whose files a page would link after a reload and the same tour, in order. */
export interface Needs {
  initial: ChunkId[];
  lazy: ChunkId[];
}

export function noteImport(state: HotState, chunkId: ChunkId): void {
  if (state.imported.indexOf(chunkId) < 0) state.imported.push(chunkId);
}

/**
 * What the page needs under each of two builds. The first pair is for the scripts that have run. One
 * more follows for each entry or `import()` of which the page has only the stylesheet.
 */
export function compareNeeds(
  webpack: HotRequire,
  state: HotState,
  order: LazyOrder,
  builds: [Build, Build],
  tagsOf: TagsOfChunk,
): [before: Needs, after: Needs][] {
  var scripts = webpack.hmrS_jsonp || webpack.hmrS_module || {};
  var ran = Object.keys(scripts).filter(function (id) {
    return scripts[id] === 0;
  });

  function needsOf(mainChunks: ChunkId[], build: Build): Needs {
    var seen: Record<ChunkId, boolean> = Object.create(null);
    function collect(table: Build["entries"]): ChunkId[] {
      var ids: ChunkId[] = [];
      mainChunks.forEach(function (main) {
        (table[main] || []).forEach(function (id) {
          if (!seen[id]) ids.push(id);
          seen[id] = true;
        });
      });
      return ids;
    }
    var initial = collect(build.entries);
    var lazy = collect(build.imports);
    return { initial: initial, lazy: order === "reversed" ? lazy.reverse() : lazy };
  }

  function compare(mainChunks: ChunkId[]): [Needs, Needs] {
    return [needsOf(mainChunks, builds[0]), needsOf(mainChunks, builds[1])];
  }

  var ofScripts = compare(state.imported.concat(ran));
  var explained = ofScripts[0].initial.concat(ofScripts[0].lazy).map(String).concat(ran);
  var linkedAlone = Object.keys(builds[1].entries)
    .concat(Object.keys(builds[1].imports))
    .filter(function (main) {
      var tag = tagsOf(main)[0];
      return tag && tag.media !== "not all" && explained.indexOf(main) < 0;
    });
  return [ofScripts].concat(
    linkedAlone.map(function (main) {
      return compare([main]);
    }),
  );
}
