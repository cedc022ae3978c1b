import { createHash } from "node:crypto";
import { deserialize } from "node:v8";
import type { Compilation } from "webpack";
import type { ProcessedScript, ReadOptions } from "./read-script";
import { readInPool } from "./worker-pool";

/** Raise it when the same script gives another result, so that no older cache entry is read. */
const RESULT_VERSION = 2;

/** A script's facts and its minified text, from one parse. It is cached by the script's content. */
export async function processScript(
  compilation: Compilation,
  code: string,
  { minify, isModule }: Omit<ReadOptions, "isInline">,
): Promise<ProcessedScript> {
  const hash = createHash("sha1").update(code).digest("hex");
  const etag = `${RESULT_VERSION}|${process.versions.v8}`;
  // The result is kept as a buffer, since webpack warns of long strings in its cache.
  const result = await compilation
    .getCache("Decant/script")
    .providePromise(`${hash}|${minify}|${isModule}`, etag, () =>
      readInPool(code, { minify, isModule }),
    );
  return deserialize(result) as ProcessedScript;
}
