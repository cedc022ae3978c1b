#!/usr/bin/env node
// npm links a command only if its file exists at install time, which dist/ does not in a clone.
if (process.argv[2] === "build") require("../dist/start-up").tuneForShortRun();
require("../dist/main.js").main(process.argv.slice(2));
