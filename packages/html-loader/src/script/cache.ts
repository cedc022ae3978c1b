import { deserialize, serialize } from "node:v8";
import { hashOf } from "@decant/core";
import type { Compilation } from "webpack";

/** Raise it when the same work gives another result, so that no older cache entry is read. */
const RESULT_VERSION = 3;

/** Has `work` run on a script, unless webpack's cache has the result. `key` is all else that it depends on. */
export async function runCached<Result>(
  compilation: Compilation,
  code: string,
  key: unknown[],
  work: (code: string) => Result,
): Promise<Result> {
  const etag = [RESULT_VERSION, process.versions.v8].join();
  // The result is kept as a buffer, since webpack warns of long strings in its cache.
  const result = await compilation
    .getCache("Decant/script")
    .providePromise(hashOf(code) + JSON.stringify(key), etag, () => serialize(work(code)));
  return deserialize(result) as Result;
}
