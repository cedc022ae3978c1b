import type { Compilation, EntryOptions, Module } from "webpack";
import { byText, claimName, placeOf, withoutExtension } from "./layout";
import { entriesOf, type SiteEntry, type SitePage } from "./site-page";

/** The entries for a site's stylesheets and bundled scripts: one for each, whoever names it. */
export class SiteEntries {
  all: SiteEntry[] = [];
  /** Under a development server, the entry that holds its client and the runtime of all others. */
  live?: string;
  /** What each entry's request became. */
  readonly modules = new Map<SiteEntry, Module | undefined>();
  /** The names in use, for `claimName`. */
  readonly taken = new Set<string>();
  private readonly byKey = new Map<string, SiteEntry>();

  constructor(private readonly compilation: Compilation) {}

  of(entry: Omit<SiteEntry, "name">): SiteEntry {
    const key = JSON.stringify([entry.file, entry.kind, entry.request, entry.layer]);
    if (!this.byKey.has(key)) this.byKey.set(key, { ...entry, name: "" });
    return this.byKey.get(key)!;
  }

  /** Names the entries and builds them. Pages ask in any order, so names are given here, sorted. */
  async build(pages: SitePage[], root: string): Promise<void> {
    const { compilation, taken } = this;
    for (const name of compilation.entries.keys()) taken.add(name.toLowerCase());
    const isServed =
      compilation.compiler.watchMode && compilation.globalEntry.dependencies.length > 0;
    if (isServed && pages.length > 0) this.live = claimName(taken, "decant-live");
    const runtime = this.sharedRuntime(pages, taken);

    this.all = [...this.byKey].sort(([a], [b]) => byText(a, b)).map(([, entry]) => entry);
    const building = this.all.map(async (entry) => {
      const place = placeOf(root, entry.file);
      entry.name = claimName(taken, isScript(entry) ? withoutExtension(place) : place);
      const { name, layer } = entry;
      const own = isScript(entry) ? runtime && { runtime } : { runtime: false as const };
      const options = { name, layer, ...(this.live ? { dependOn: [this.live] } : own) };
      this.modules.set(entry, await this.add(entry.context, entry.request, options));
    });
    if (this.live) await this.add(root, "data:text/javascript,", { name: this.live });
    await Promise.all(building);
  }

  /** Two bundles on one page must share their modules, so they must share a runtime. */
  private sharedRuntime(pages: SitePage[], taken: Set<string>): string | undefined {
    const scriptsOf = (page: SitePage): SiteEntry[] =>
      entriesOf(page)
        .map(([, entry]) => entry)
        .filter(isScript);
    if (pages.every((page) => new Set(scriptsOf(page)).size < 2)) return undefined;
    // `runtimeChunk: true` would give each script its own, so the config is asked for one name.
    const { runtimeChunk } = this.compilation.options.optimization;
    const name = runtimeChunk && runtimeChunk.name;
    return claimName(
      taken,
      (typeof name === "function" ? name({ name: "pages" }) : name) || "runtime",
    );
  }

  private add(
    context: string,
    request: string,
    options: EntryOptions,
  ): Promise<Module | undefined> {
    const { compilation } = this;
    const dependency = compilation.compiler.webpack.EntryPlugin.createDependency(request, options);
    return new Promise((resolve, reject) => {
      compilation.addEntry(context, dependency, options, (error, module) =>
        error ? reject(error) : resolve(module ?? undefined),
      );
    });
  }
}

const isScript = ({ kind }: SiteEntry): boolean => kind !== "stylesheet";
