import type { ChunkHandler, ChunkId, Loads, WebpackRequire } from "./types";

export interface HotRequire extends WebpackRequire {
  /** The state of each chunk's script: 0 once it has run. */
  hmrS_jsonp?: Record<ChunkId, unknown>;
  hmrS_module?: Record<ChunkId, unknown>;
  /** The handlers that webpack calls for each chunk of an `import()`. */
  f?: Record<string, ChunkHandler>;
}

/** The CSS file of one chunk. */
export interface ChunkFile {
  name: string;
  hash: string;
}

/** What one compilation made. */
export interface Build {
  hash: string;
  files: Record<ChunkId, ChunkFile>;
  /** The chunks with CSS of each entry, in the order of their links, by the id of its main chunk. */
  entries: Record<ChunkId, ChunkId[]>;
  /** The same for each `import()`. */
  imports: Record<ChunkId, ChunkId[]>;
  /** If so, `files` may lack some. */
  hasErrors: boolean;
}

/** What outlives hot updates. */
export interface HotState {
  /** The latest that the page knows of. Each hot update replaces it. */
  build: Build;
  loads: Loads;
  /** The lazy chunks that the page has asked for, in the order in which their CSS took effect. */
  imported: ChunkId[];
  /** The links that the runtime made. `insert` may have put them in a closed shadow root. */
  links: HTMLLinkElement[];
}

/** `order: "exact"`; the order of requests; or its reverse, as under a selector for `insert`. */
export type LazyOrder = "exact" | "requested" | "reversed";

/** Gives the tags that show a chunk's file. */
export type TagsOfChunk = (id: ChunkId) => StyleTag[];

/** The notes are on the element because several runtimes on one page may update the same tag. */
export type StyleTag = (HTMLLinkElement | HTMLStyleElement) & {
  /** Its rules may differ from its file's, so the next update must load the file again. */
  decantIsStale?: boolean;
  /** The link that is loading in order to take its place. */
  decantReplacement?: HTMLLinkElement;
  /** On such a link: settles once it has loaded or failed. */
  decantLoad?: Promise<unknown>;
};

/**
 * An edit to the top-level rules of a chunk's file. The rules before and after the edit are there so
 * that the page can count them: only a browser knows which rules it has dropped as invalid.
 */
export interface Patch {
  chunkId: ChunkId;
  before: string;
  removed: string;
  added: string[];
  after: string;
}

/** What the development server sends ahead of a hot update. */
export interface EarlyUpdate {
  /** Tells apart the compilers of one server. */
  compiler: string;
  /** The hash of the build whose files the patches edit. */
  base: string;
  /** `null` takes back those that were sent: the edit was undone, and no hot update will come. */
  patches: Patch[] | null;
}
