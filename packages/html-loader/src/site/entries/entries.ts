import { memoizeWeakly } from "@decant/core";
import type { Compilation, EntryOptions, Module } from "webpack";
import { entriesOf, type EntryRequest, type Page, type SiteGraph } from "../discover/site-graph";
import { placeOf, uniqueName, withoutExtension } from "../resolve/places";
import type { BuiltEntry, SiteBuild } from "./built-site";

const isScript = ({ kind }: EntryRequest): boolean => kind !== "stylesheet";

function addEntry(
  compilation: Compilation,
  { context, request }: { context: string; request: string },
  options: EntryOptions,
): Promise<Module | undefined> {
  const dependency = compilation.compiler.webpack.EntryPlugin.createDependency(request, options);
  return new Promise((resolve, reject) => {
    compilation.addEntry(context, dependency, options, (error, module) =>
      error ? reject(error) : resolve(module ?? undefined),
    );
  });
}

const hasSeveralBundles = memoizeWeakly((page: Page): boolean => {
  const entries = entriesOf(page).map(([, entry]) => entry);
  return new Set(entries.filter(isScript)).size > 1;
});

const wantedNameOf = memoizeWeakly((entry: EntryRequest, root: string): string => {
  const place = placeOf(root, entry.file);
  return isScript(entry) ? withoutExtension(place) : place;
});

/** Two bundles on one page must share their modules, so they must share a runtime. */
function sharedRuntime(compilation: Compilation, pages: readonly Page[]): string | undefined {
  if (!pages.some((page) => hasSeveralBundles(page))) return undefined;
  // `runtimeChunk: true` would give each script its own, so the config is asked for one name.
  const { runtimeChunk } = compilation.options.optimization;
  const name = runtimeChunk && runtimeChunk.name;
  return (typeof name === "function" ? name({ name: "pages" }) : name) || "runtime";
}

/** Adds an entry for each stylesheet and each bundled script, named after its place in the site. */
export async function buildEntries(
  compilation: Compilation,
  { entries, pages, root, isServed }: SiteGraph,
  reservedNames: readonly string[],
): Promise<Omit<SiteBuild, "assets">> {
  const ofConfig = Array.from(compilation.entries.keys(), (name) => name.toLowerCase());
  const taken = new Set([...ofConfig, ...reservedNames]);
  // A lazy chunk's URL would count from the page with these, and be wrong in a subfolder.
  const isRelative = ["", "./"].includes(compilation.outputOptions.publicPath as string);
  const shared: EntryOptions = isRelative ? { publicPath: "auto" } : {};
  const liveEntry = isServed && pages.length > 0 ? uniqueName(taken, "decant-live") : undefined;
  const runtimeName = sharedRuntime(compilation, pages);
  const runtime = runtimeName && uniqueName(taken, runtimeName);

  const runtimeOf = (entry: EntryRequest): EntryOptions => {
    if (liveEntry) return { dependOn: [liveEntry] };
    if (!isScript(entry)) return { runtime: false };
    return runtime ? { runtime } : {};
  };
  const building = entries.map(async (entry): Promise<[EntryRequest, BuiltEntry]> => {
    const name = uniqueName(taken, wantedNameOf(entry, root));
    const options = { name, layer: entry.importMap?.id, ...shared, ...runtimeOf(entry) };
    return [entry, { name, module: await addEntry(compilation, entry, options) }];
  });
  if (liveEntry) {
    const empty = { context: root, request: "data:text/javascript," };
    await addEntry(compilation, empty, { name: liveEntry, ...shared });
  }
  return { entries: new Map(await Promise.all(building)), liveEntry, takenNames: taken };
}
