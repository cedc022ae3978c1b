#!/usr/bin/env node
// Images are encoded in Node's pool of threads, which has four unless it is told otherwise before its first use.
process.env.UV_THREADPOOL_SIZE ??= String(require("node:os").availableParallelism() + 4);
// npm links a command only if its file exists at install time, which dist/ does not in a clone.
require("../dist/main.js").main(process.argv.slice(2));
