export const COSTS_VERSION = 1;

/** What one of the listed modules brings with it. Costs are bytes of output. */
export interface EntrypointCost {
  name: string;
  /** The module itself and all that it imports, not counting lazy imports. */
  downstreamCost: number;
  /** The part that none of the other listed modules needs. */
  uniqueDownstreamCost: number;
  dependencyNames: string[];
  uniqueDependencyNames: string[];
  /** Imported, but with no bytes in the output. */
  missingModuleNames: string[];
}

export interface Sizes {
  size: number;
  gzipSize: number;
}

export interface ChunkCost extends Sizes {
  /** The chunk's name, or else its id. */
  name: string;
  files: (Sizes & { name: string })[];
}

/** The contents of costs.json. */
export interface CostReport {
  version: number;
  /** Whether any file had no source map, so that its bytes were divided by module size. */
  estimated: boolean;
  entrypoints: EntrypointCost[];
  modules: Record<string, { individualCost: number }>;
  /** The modules whose cost no source map gave. */
  estimatedModuleNames: string[];
  chunks: ChunkCost[];
}
