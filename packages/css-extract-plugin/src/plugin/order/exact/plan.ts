import { getOrInsert } from "@decant/core";
import type { Compilation } from "webpack";
import type { CssModule } from "../../../css-module";
import type { ChunkGroup } from "../import-order";
import { placeFixedFile } from "./fixed-files";
import { joinFiles } from "./join-files";
import type { LinkedSheets } from "./linked-sheets";
import { PlannedFile } from "./planned-file";
import type { Usage } from "./usage";

/** The CSS files of each entry and `import()`, in the order in which a page must link them. */
export type Plan = Map<ChunkGroup, PlannedFile[]>;

interface PlanSettings {
  isHot: boolean;
  /** From `ignoreOrder: "unrelated"`. */
  relatedOnly: boolean;
}

/** With `maxSize`, the config asks for small files, so what webpack has divided stays divided. */
function limitsSize({ options }: Compilation): boolean {
  const { splitChunks } = options.optimization;
  if (!splitChunks) return false;
  return [splitChunks, ...Object.values(splitChunks.cacheGroups ?? {})].some((settings) => {
    const { maxSize, maxAsyncSize, maxInitialSize } = Object(settings) as typeof splitChunks;
    return Boolean(maxSize ?? maxAsyncSize ?? maxInitialSize);
  });
}

/**
 * Plans the files for groups that can share a page. A page links the files of each group that it
 * loads, in order, and skips those that it has. That gives the cascade of the imports because:
 *
 * 1. Each sheet is in one file, so it never comes again later.
 * 2. The sheets of a file have the same groups, so no sheet comes early or for nothing.
 * 3. In each group's files, any two sheets that conflict are in that group's import order.
 */
export function planFiles(
  compilation: Compilation,
  groups: ChunkGroup[],
  { imports, fixed }: Usage,
  linked: LinkedSheets,
  { isHot, relatedOnly }: PlanSettings,
): Plan {
  const files = new Map<unknown, PlannedFile>();
  function fileFor(key: unknown, create: () => PlannedFile): PlannedFile {
    return getOrInsert(files, key, () => create());
  }

  const lists = groups.map((group) => {
    let list = imports
      .get(group)!
      .map((sheet) => fileFor(sheet, () => new PlannedFile([sheet], relatedOnly)));
    for (const chunk of group.chunks.filter((each) => fixed.has(each))) {
      const file = fileFor(chunk, () => new PlannedFile(fixed.get(chunk)!, relatedOnly, chunk));
      list = placeFixedFile(list, file);
    }
    return list;
  });

  const kinds = kindsOf(compilation, lists, linked);
  // Under hot updates no edit to a rule may change the files, so conflicts must play no part.
  const joined = joinFiles(lists, (file) => kinds.get(file), !isHot);
  return new Map(groups.map((group, index) => [group, joined[index]!]));
}

/** Files are of one kind if the same groups load them, and the same links make them needless. */
function kindsOf(
  compilation: Compilation,
  lists: PlannedFile[][],
  linked: LinkedSheets,
): Map<PlannedFile, unknown> {
  const users = new Map<PlannedFile, string>();
  lists.forEach((list, index) => {
    for (const file of list) users.set(file, `${users.get(file) ?? ""} ${index}`);
  });
  const keepsChunks = limitsSize(compilation);
  const chunksOf = (sheet: CssModule): number[] =>
    keepsChunks ? compilation.chunkGraph.getModuleChunks(sheet).map(({ debugId }) => debugId) : [];

  // Comparing two files should not cost more when they have many users, so each kind is an object.
  const kinds = new Map<string, object>();
  return new Map(
    Array.from(users, ([file, indices]) => {
      if (file.fixedChunk) return [file, file];
      const [sheet] = file.sheets as [CssModule];
      const links = linked.linksWith(sheet);
      const key = JSON.stringify([indices, links, chunksOf(sheet)]);
      return [file, getOrInsert(kinds, key, () => ({}))];
    }),
  );
}
