import type { ImageEncoder } from "@decant/core";
import { readFileSync } from "node:fs";
import path from "node:path";

/** Raise it when the same request gives other bytes, so that no older cache entry is read. */
const RESULT_VERSION = 1;

function versionOfSharp(): string {
  const manifest = path.join(require.resolve("sharp"), "../../package.json");
  return (JSON.parse(readFileSync(manifest, "utf8")) as { version: string }).version;
}

/** sharp is slow to load, and a build whose images are all in the cache does without it. */
export const encoder: ImageEncoder = {
  version: `${RESULT_VERSION} ${versionOfSharp()}`,
  inspect: (read) =>
    (require("./variants/inspect") as typeof import("./variants/inspect")).inspect(read),
  encode: (read, request) =>
    (require("./variants/encode") as typeof import("./variants/encode")).encode(read, request),
};
