import type { ImageEncoder } from "@decant/core";
import { readFileSync } from "node:fs";
import path from "node:path";
import { runJob } from "./jobs";

/** Raise it when the same request gives other bytes, so that no older cache entry is read. */
const RESULT_VERSION = 1;

function versionOfSharp(): string {
  const manifest = path.join(require.resolve("sharp"), "../../package.json");
  return (JSON.parse(readFileSync(manifest, "utf8")) as { version: string }).version;
}

export const encoder: ImageEncoder = {
  version: `${RESULT_VERSION} ${versionOfSharp()}`,
  inspect: (read) => runJob("inspect", read),
  encode: (read, request) => runJob("encode", read, request),
};
