/*
 * The functions in this folder reach the browser as their own text. So each stands alone, with no
 * imports but types, and keeps to ES5 syntax, since nothing transpiles a runtime module.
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

export type OnDone = (event: { type: string }) => void;

/** Puts a new `<link>` in the document. `resolve` and `reject` are there for plugins' code. */
export type AddSheet = (
  chunkId: ChunkId,
  url: string,
  onDone: OnDone,
  resolve: () => void,
  reject: (error: Error) => void,
) => HTMLLinkElement;
