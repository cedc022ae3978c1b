import { contractOf } from "@decant/core";
import type { Compiler } from "webpack";

/** On a terminal, one line that is rewritten. A log gets none of webpack's steps. */
export function showProgress(compiler: Compiler): void {
  contractOf(compiler).onEncoding = (done, total) => showCount(done, total, "images encoded");
  if (!process.stderr.isTTY) return;
  new compiler.webpack.ProgressPlugin((fraction, step) => {
    const line = `${Math.floor(fraction * 100)}% ${step}`;
    process.stderr.write(`\r\x1b[K${fraction < 1 ? line : ""}`);
  }).apply(compiler);
}

/** On a terminal, a bar that is redrawn. In a log, a line for each tenth of a long job. */
export function showCount(done: number, total: number, noun: string): void {
  const line = `${done} of ${total} ${noun}`;
  if (process.stderr.isTTY) {
    const bar = "#".repeat((20 * done) / (total || 1)).padEnd(20, ".");
    process.stderr.write(`\r\x1b[K${done < total ? `[${bar}] ${line}` : ""}`);
  } else if (done > 0 && done % Math.max(5, Math.ceil(total / 10)) === 0) {
    console.error(line);
  }
}
