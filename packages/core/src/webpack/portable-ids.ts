import { createHash } from "node:crypto";
import path from "node:path";
import type { Chunk, Compilation, Compiler, Module } from "webpack";
import { isWithin } from "../paths/is-within";
import { nameInContext } from "../paths/name-in-context";

/** Before webpack's own plugins, which pass over what has an id. */
const EARLY = { name: "DecantPortableIds", stage: -1 };

/** A file outside the project goes by its name in its package, or else by its last two steps. */
function portablePath(context: string, file: string): string {
  const steps = nameInContext(context, file).split("/");
  const inPackage = steps.lastIndexOf("node_modules");
  if (inPackage >= 0) return steps.slice(inPackage).join("/");
  return steps.slice(isWithin(context, file) ? 0 : -2).join("/");
}

/** Not documented: the form of an identifier, and the `rootModule` of concatenated modules. */
function portableName(context: string, module: Module): string {
  const parts = ((module as { rootModule?: Module }).rootModule ?? module).identifier();
  return parts.replace(/[^!|?]+/g, (part) =>
    path.isAbsolute(part) ? portablePath(context, part) : part,
  );
}

/** Gives each item a short number that depends on its name, and on no other item's but by a clash. */
function assignIds<Item>(
  items: readonly Item[],
  idOf: (item: Item) => string | number | null,
  nameOf: (item: Item) => string,
  assign: (item: Item, id: number) => void,
): void {
  const taken = new Set(items.map((item) => String(idOf(item))));
  const range = Math.max(1000, 10 ** Math.ceil(Math.log10(items.length * 20)));
  const named = items
    .filter((item) => idOf(item) === null)
    .map((one) => [nameOf(one), one] as const);
  for (const [name, item] of named.sort(([a], [b]) => Number(a > b) - Number(a < b))) {
    let id = createHash("sha1").update(name).digest().readUInt32BE() % range;
    while (taken.has(String(id))) id = (id + 1) % range;
    taken.add(String(id));
    assign(item, id);
  }
}

function install(compilation: Compilation): void {
  const { hooks, options, compiler } = compilation;
  const nameOf = (module: Module): string => portableName(compiler.context, module);
  hooks.moduleIds.tap(EARLY, (modules) => {
    if (options.optimization.moduleIds !== "deterministic") return;
    const { chunkGraph } = compilation;
    assignIds(
      [...modules].filter((one) => one.needId && chunkGraph.getNumberOfModuleChunks(one) > 0),
      (module) => chunkGraph.getModuleId(module),
      nameOf,
      (module, id) => chunkGraph.setModuleId(module, id),
    );
  });
  hooks.chunkIds.tap(EARLY, (chunks) => {
    if (options.optimization.chunkIds !== "deterministic") return;
    const rootsOf = (chunk: Chunk): Module[] => compilation.chunkGraph.getChunkRootModules(chunk);
    assignIds(
      [...chunks],
      (chunk) => chunk.id,
      (chunk) => chunk.name ?? rootsOf(chunk).map(nameOf).sort().join(),
      (chunk, id) => Object.assign(chunk, { id, ids: [id] }),
    );
  });
}

/**
 * webpack's "deterministic" ids hash the way from the project to each loader and package. So a project
 * gives other bytes when it lies one folder deeper below them. These ids leave that way out.
 */
export function usePortableIds(compiler: Compiler): void {
  compiler.hooks.thisCompilation.tap(EARLY.name, install);
}
