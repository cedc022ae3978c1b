export const MANIFEST_VERSION = 1;

/** On a script tag of a right-to-left page: `lazyRtl` as JSON, for the runtime. */
export const TWINS_ATTRIBUTE = "data-rtl";

/** Output file names, each list in load order. */
export interface FileSet {
  js: string[];
  css: string[];
  /** Only if a sheet has a right-to-left twin: `css`, with each twin in the place of its original. */
  rtl?: string[];
  /** The files of the `webpackPreload` imports within. */
  preload: string[];
  /** The files of the `webpackPrefetch` imports within. */
  prefetch: string[];
}

export interface EntryFiles extends FileSet {
  /** Only if the entry does not use the build's public path. `null` where it is "auto". */
  publicPath?: string | null;
}

/** The imports that start on one line. */
export interface SplitPoint extends FileSet {
  requests: string[];
  /** Only if the line has several imports: the files of each of `requests` by itself. */
  byRequest?: Record<string, FileSet>;
  /** For an import by expression: the files of each request that it can evaluate to. */
  choices?: Record<string, FileSet>;
  /** Only if some entry has its own public path: the one with which each entry loads these files. */
  publicPaths?: Record<string, string | null>;
}

/** A config that has written to the manifest. It lets the next build tell its own part from others. */
export interface ConfigRecord {
  name?: string;
  mode?: string;
  /** `output.path`, from the manifest's folder. */
  folder?: string;
  /** For each entry of the config, a digest of what it is built from. */
  entries: Record<string, string>;
  /** Only if there are several configs: what this one would write alone. */
  manifest?: ChunkManifest;
}

/** The contents of chunks.json. */
export interface ChunkManifest {
  version: number;
  /** `null` where it is "auto". */
  publicPath: string | null;
  /** Whether the scripts are ES modules. */
  module: boolean;
  /** `output.crossOriginLoading`. */
  crossOrigin: string | null;
  entries: Record<string, EntryFiles>;
  /** The split points of each module that has any, in source order. */
  modules: Record<string, SplitPoint[]>;
  /** By file name. */
  integrity: Record<string, string>;
  /** Output names of images, fonts and the like, by source path. Older manifests have none. */
  assets?: Record<string, string>;
  /** Only if a lazy chunk has a right-to-left twin: each such twin, by the name of its original. */
  lazyRtl?: Record<string, string>;
  configs?: ConfigRecord[];
}

export const serializeManifest = (manifest: ChunkManifest): string =>
  `${JSON.stringify(manifest, null, 2)}\n`;
