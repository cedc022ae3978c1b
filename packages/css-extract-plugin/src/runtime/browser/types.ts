/*
 * The functions in this folder reach the browser as their own text. So each stands alone, with no
 * imports but types, and keeps to ES5 syntax, since nothing transpiles a runtime module. A block
 * comment inside one must fit on a line, because webpack starts each line with a comment of its own.
 */

export type ChunkId = string | number;

export interface WebpackRequire {
  /** The public path. */
  p: string;
  miniCssF(chunkId: ChunkId): string;
}

/** `null` is a chunk that has only been hinted at. */
export type Loads = Record<ChunkId, Promise<void> | null>;

/** webpack calls it for each chunk of an `import()`, and waits for what it adds to `promises`. */
export type ChunkHandler = (chunkId: ChunkId, promises: Promise<void>[]) => void;

/** A link that some runtime on the page has made, which may be that of another build. */
export type LazyLink = HTMLLinkElement & {
  /** Until its last attempt has ended. Its `sheet` may be there before its `@import`s are. */
  decantIsLoading?: boolean;
};

export type Page = Document & {
  /** The URLs that are of no use to ask for again. All the runtimes on a page share the list. */
  decantSpoiledUrls?: Record<string, boolean>;
};

/** Gives the tags that stand for a chunk's file. */
export type FindTags = (chunkId: ChunkId) => LazyLink[];

export type OnDone = (event: { type: string }) => void;

/** Puts a new `<link>` in the document. `resolve` and `reject` are there for plugins' code. */
export type AddSheet = (
  chunkId: ChunkId,
  url: string,
  onDone: OnDone,
  resolve: () => void,
  reject: (error: Error) => void,
) => HTMLLinkElement;
