export type { ChunkManifest } from "../manifest/format";
export { ChunkCollector, type ChunkCollectorOptions, type TagOptions } from "./collector";
