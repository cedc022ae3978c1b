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

/** The imports that start on one line. */
export interface SplitPoint extends FileSet {
  requests: string[];
  /** For an import by expression: the files of each request that it can come to. */
  choices?: Record<string, FileSet>;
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
  entries: Record<string, FileSet>;
  /** The split points of each module that has any, in source order. */
  modules: Record<string, SplitPoint[]>;
  /** By file name. */
  integrity: Record<string, string>;
}
