export const MANIFEST_VERSION = 1;

/** Output file names, each list in load order. */
export interface FileSet {
  js: string[];
  css: string[];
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
}
