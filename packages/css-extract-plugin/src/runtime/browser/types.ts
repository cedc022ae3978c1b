/*
 * The functions in this folder reach the browser as their own text. So each stands alone, with no
 * imports but types, and keeps to ES5 syntax, since nothing transpiles a runtime module.
 */

export type ChunkId = string | number;

export interface WebpackRequire {
  /** The public path. */
  p: string;
  miniCssF(chunkId: ChunkId): string;
  /** In hot builds, the state of each chunk's script: 0 once it has run. */
  hmrS_jsonp?: Record<ChunkId, unknown>;
  hmrS_module?: Record<ChunkId, unknown>;
}

/** `null` is a chunk that has only been hinted at. */
export type Loads = Record<ChunkId, Promise<void> | null>;

export type OnDone = (event: { type: string }) => void;

/** Puts a new `<link>` in the document. `resolve` and `reject` are there for plugins' code. */
export type AddSheet = (
  chunkId: ChunkId,
  url: string,
  onDone: OnDone,
  resolve: () => void,
  reject: (error: Error) => void,
) => HTMLLinkElement;

export interface Sheet {
  name: string;
  hash: string;
  /** The main chunk of each entry point or `import()` that needs it. */
  users: ChunkId[];
}

export type SheetTable = Record<ChunkId, Sheet>;

export interface HotState {
  sheets: SheetTable;
  /** The build had errors, so `sheets` may lack some. */
  isBroken: boolean;
  loads: Loads;
  /** The links that the runtime made. `insert` may have put them outside the document's own tree. */
  links: HTMLLinkElement[];
}
