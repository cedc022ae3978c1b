import { isOfKind, urlOfOutput } from "@decant/core";
import type { ChunkManifest, EntryFiles, FileSet } from "../manifest/format";
import { checkManifest, findEntry, findModule, findSplit, own, type SplitFiles } from "./lookup";
import { type Attributes, linkValue, startTag } from "./markup";

export interface TagOptions {
  /** The response's Content-Security-Policy nonce. */
  nonce?: string;
}

export interface ChunkCollectorOptions extends TagOptions {
  /** webpack's context. With it, a module can be named by its absolute path. */
  root?: string;
  /** Where the output is served. The default is the entry's or the build's public path, or "/" if that is "auto". */
  publicPath?: string;
}

function union(sets: FileSet[], list: keyof FileSet): string[] {
  return [...new Set(sets.flatMap((set) => set[list]))];
}

function without(files: string[], others: string[]): string[] {
  const excluded = new Set(others);
  return files.filter((file) => !excluded.has(file));
}

/** Gathers the files that one response needs. Make one for each request. */
export class ChunkCollector {
  private readonly entries = new Map<string, EntryFiles>();
  private splits: SplitFiles[] = [];

  constructor(
    private readonly manifest: ChunkManifest,
    private readonly options: ChunkCollectorOptions = {},
  ) {
    checkManifest(manifest);
  }

  /** Adds an entry's files, with those of the entries that it depends on. */
  addEntry(name: string): this {
    this.entries.set(name, findEntry(this.manifest, name));
    return this;
  }

  /** Adds the files of a module's `nth` split point, from 0, or those of its import with a request. */
  addChunksFrom(module: string, nth: number | string): this {
    this.splits.push(findSplit(findModule(this.manifest, module, this.options.root), module, nth));
    return this;
  }

  /** Output file names with no repeats: those of the entries, then those of the split points. */
  getFiles(): string[] {
    return [...new Set(this.added.flatMap(({ js, css }) => [...css, ...js]))];
  }

  /** Forgets all that was added. */
  reset(): this {
    this.entries.clear();
    this.splits = [];
    return this;
  }

  /** The stylesheets, then the hints that `webpackPreload` and `webpackPrefetch` ask for. */
  getLinkTags(options?: TagOptions): string {
    const link = (file: string, attributes: Attributes): string =>
      startTag("link", {
        ...attributes,
        href: this.urlOf(file),
        ...this.securityAttributes(file, options),
      });
    const needed = this.getFiles();
    const preload = without(union(this.added, "preload"), needed);
    const prefetch = without(union(this.added, "prefetch"), [...needed, ...preload]);
    return [
      ...union(this.added, "css").map((file) => link(file, this.stylesheet(file))),
      ...preload.map((file) => link(file, this.preload(file))),
      ...prefetch.map((file) => link(file, { rel: "prefetch", as: destinationOf(file) })),
    ].join("\n");
  }

  /** Deferred scripts. Lazy chunks come first, so an entry finds them loaded when it starts. */
  getScriptTags(options?: TagOptions): string {
    const initial = union([...this.entries.values()], "js");
    const timing = this.manifest.module ? { type: "module" } : { defer: true };
    return [...without(union(this.splits, "js"), initial), ...initial]
      .map((file) => ({
        ...timing,
        src: this.urlOf(file),
        ...this.securityAttributes(file, options),
      }))
      .map((attributes) => `${startTag("script", attributes)}</script>`)
      .join("\n");
  }

  /** A `Link` header value that preloads the stylesheets and the scripts. */
  getLinkHeader(options?: TagOptions): string {
    return [...union(this.added, "css"), ...union(this.added, "js")]
      .map((file) =>
        linkValue(this.urlOf(file), {
          ...this.preload(file),
          ...this.securityAttributes(file, options),
        }),
      )
      .join(", ");
  }

  /** Entries first: in the browser too, a lazy chunk's styles come after the entries'. */
  private get added(): FileSet[] {
    return [...this.entries.values(), ...this.splits];
  }

  /** The public path with which webpack's runtime would load a file, or `null` for "auto". */
  private publicPathOf(file: string): string | null {
    const lists = ({ js, css, preload, prefetch }: FileSet): boolean =>
      [js, css, preload, prefetch].some((files) => files.includes(file));
    const entry = [...this.entries.values()].find(lists);
    if (entry) return entry.publicPath === undefined ? this.manifest.publicPath : entry.publicPath;

    // Several entries may load a lazy chunk, each from its own place. The page's own entry counts.
    const { publicPaths = {} } = this.splits.find(lists)!;
    const names = [...this.entries.keys(), ...Object.keys(publicPaths)];
    const name = names.find((each) => Object.hasOwn(publicPaths, each));
    return name === undefined ? this.manifest.publicPath : publicPaths[name]!;
  }

  private urlOf(file: string): string {
    return (this.options.publicPath ?? this.publicPathOf(file) ?? "/") + urlOfOutput(file);
  }

  /**
   * The CSS runtime does not load a sheet again if a link has the URL that it would use, or has the
   * file's name in `data-href`. So `data-href` is added wherever our URL may differ from its own.
   */
  private stylesheet(file: string): Attributes {
    const publicPath = this.publicPathOf(file);
    const isKnown = publicPath !== null && this.urlOf(file) === publicPath + file;
    return { rel: "stylesheet", "data-href": !isKnown && file };
  }

  private preload(file: string): Attributes {
    const as = destinationOf(file);
    return as === "script" && this.manifest.module
      ? { rel: "modulepreload" }
      : { rel: "preload", as };
  }

  /** A browser uses a preloaded file only if the hint and the tag agree on these. */
  private securityAttributes(file: string, options?: TagOptions): Attributes {
    const integrity = own(this.manifest.integrity, file);
    const crossorigin = this.manifest.crossOrigin ?? (integrity && "anonymous");
    return { integrity, crossorigin, nonce: options?.nonce ?? this.options.nonce };
  }
}

function destinationOf(file: string): "style" | "script" {
  return isOfKind(file, "css") ? "style" : "script";
}
