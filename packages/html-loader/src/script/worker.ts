// The entry of a worker thread; see worker-pool.ts.
import { serialize } from "node:v8";
import { parentPort } from "node:worker_threads";
import { type ReadOptions, readScript } from "./read-script";

parentPort!.on("message", ({ code, options }: { code: string; options: ReadOptions }) => {
  parentPort!.postMessage(serialize(readScript(code, options)));
});
