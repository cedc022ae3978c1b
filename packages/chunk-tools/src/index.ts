export { type ChunkCostOptions, ChunkCostPlugin } from "./cost/plugin";
export type { CostReport } from "./cost/format";
export type { ChunkManifest } from "./manifest/format";
export { type ChunkManifestOptions, ChunkManifestPlugin } from "./manifest/plugin";
export type { ChunkPlanOptions, ChunkRule } from "./plan/options";
export { ChunkPlanPlugin } from "./plan/plugin";
