import { isOfKind, urlOfOutput } from "@decant/core";
import {
  type ChunkManifest,
  type EntryFiles,
  type FileSet,
  TWINS_ATTRIBUTE,
} from "../manifest/format";
import { checkManifest, findEntry, findModule, findSplit, own, type SplitFiles } from "./lookup";
import { type Attributes, linkValue, normalizeAttributes, startTag } from "./markup";

export interface TagOptions {
  /** The response's Content-Security-Policy nonce. */
  nonce?: string;
  /** More attributes for each tag. `true` gives one with no value, and `false` takes one away. */
  attributes?: Attributes;
}

export interface ChunkCollectorOptions extends TagOptions {
  /** webpack's context. With it, a module can be named by its absolute path. */
  root?: string;
  /** Where the output is served. The default is the entry's or the build's public path, or "/" if that is "auto". */
  publicPath?: string;
  /** With "rtl", a stylesheet's right-to-left twin takes its place. */
  dir?: "ltr" | "rtl";
}

interface Tag {
  /** What the tag does with which file, whatever its other attributes are. */
  key: string;
  html: string;
}

function union(sets: FileSet[], list: Exclude<keyof FileSet, "rtl">): string[] {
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
  private readonly given = new Set<string>();

  constructor(
    private readonly manifest: ChunkManifest,
    private readonly options: ChunkCollectorOptions = {},
  ) {
    checkManifest(manifest);
  }

  /** Adds an entry's files, with those of the entries that it depends on. */
  addEntry(name: string): this {
    this.entries.set(name, this.directed(findEntry(this.manifest, name)));
    return this;
  }

  /** Adds the files of a module's `nth` split point, from 0, or those of its import with a request. */
  addChunksFrom(module: string, nth: number | string): this {
    const splits = findModule(this.manifest, module, this.options.root);
    this.splits.push(this.directed(findSplit(splits, module, nth)));
    return this;
  }

  /** Output file names with no repeats: those of the entries, then those of the split points. */
  getFiles(): string[] {
    return [...new Set(this.added.flatMap(({ js, css }) => [...css, ...js]))];
  }

  /** Forgets all that was added, and which tags were given. */
  reset(): this {
    this.entries.clear();
    this.splits = [];
    this.given.clear();
    return this;
  }

  /** The stylesheets, then the hints that `webpackPreload` and `webpackPrefetch` ask for. */
  getLinkTags(options?: TagOptions): string {
    return this.give(this.linkTags(options));
  }

  /** Deferred scripts. Lazy chunks come first, so an entry finds them loaded when it starts. */
  getScriptTags(options?: TagOptions): string {
    return this.give(this.scriptTags(options));
  }

  /** For a response that is streamed: the link and script tags that no method has given yet. */
  flush(options?: TagOptions): string {
    const tags = [...this.linkTags(options), ...this.scriptTags(options)];
    return this.give(tags.filter(({ key }) => !this.given.has(key)));
  }

  /** A `Link` header value that preloads the stylesheets and the scripts. */
  getLinkHeader(options?: TagOptions): string {
    return [...union(this.added, "css"), ...union(this.added, "js")]
      .map((file) => {
        // A browser uses a preloaded file only if the hint and the tag agree on these.
        const { integrity, crossorigin, nonce } = this.attributesOf(file, options);
        return linkValue(this.urlOf(file), {
          ...this.preload(file),
          integrity,
          crossorigin,
          nonce,
        });
      })
      .join(", ");
  }

  private give(tags: Tag[]): string {
    for (const { key } of tags) this.given.add(key);
    return tags.map(({ html }) => html).join("\n");
  }

  private linkTags(options?: TagOptions): Tag[] {
    const link = (file: string, kind: Attributes): Tag => {
      const fixed = { ...kind, href: this.urlOf(file) };
      const html = startTag("link", { ...fixed, ...this.attributesOf(file, options), ...fixed });
      return { key: `${kind.rel} ${file}`, html };
    };
    const needed = this.getFiles();
    const preload = without(union(this.added, "preload"), needed);
    const prefetch = without(union(this.added, "prefetch"), [...needed, ...preload]);
    return [
      ...union(this.added, "css").map((file) => link(file, this.stylesheet(file))),
      ...preload.map((file) => link(file, this.preload(file))),
      ...prefetch.map((file) => link(file, { rel: "prefetch", as: destinationOf(file) })),
    ];
  }

  private scriptTags(options?: TagOptions): Tag[] {
    const initial = union([...this.entries.values()], "js");
    const timing = this.manifest.module ? { type: "module" } : { defer: true };
    return [...without(union(this.splits, "js"), initial), ...initial].map((file) => {
      const src = this.urlOf(file);
      const twins = file === initial[0] && this.twins && JSON.stringify(this.twins);
      const attributes = { ...timing, src, ...this.attributesOf(file, options) };
      const tag = startTag("script", { ...attributes, src, [TWINS_ATTRIBUTE]: twins });
      return { key: `script ${file}`, html: `${tag}</script>` };
    });
  }

  /** The twins that the runtime is to load for lazy chunks. */
  private get twins(): Record<string, string> | undefined {
    return this.options.dir === "rtl" ? this.manifest.lazyRtl : undefined;
  }

  /** The files as a page of this direction needs them. */
  private directed<Files extends FileSet>(files: Files): Files {
    if (this.options.dir !== "rtl") return files;
    const twinOf = (file: string): string => own(this.twins ?? {}, file) ?? file;
    const { css, rtl = css, preload, prefetch } = files;
    return { ...files, css: rtl, preload: preload.map(twinOf), prefetch: prefetch.map(twinOf) };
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

  /** What links and scripts have alike. The options of a call overrule those of the collector. */
  private attributesOf(file: string, options?: TagOptions): Attributes {
    const integrity = own(this.manifest.integrity, file);
    const crossorigin = this.manifest.crossOrigin ?? (integrity && "anonymous");
    const chosen = ({ nonce, attributes }: TagOptions = {}): Attributes => ({
      ...normalizeAttributes(attributes),
      ...(typeof nonce === "string" && { nonce: nonce || false }),
    });
    return { integrity, crossorigin, ...chosen(this.options), ...chosen(options) };
  }
}

function destinationOf(file: string): "style" | "script" {
  return isOfKind(file, "css") ? "style" : "script";
}
