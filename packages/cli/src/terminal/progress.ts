import type { Compiler } from "webpack";

/** On a terminal, one line that is rewritten. In a log, a line for each step. */
export function showProgress(compiler: Compiler): void {
  const shownSteps = new Set([""]);
  new compiler.webpack.ProgressPlugin((fraction, step) => {
    const line = `${Math.floor(fraction * 100)}% ${step}`;
    if (process.stderr.isTTY) {
      process.stderr.write(`\r\x1b[K${fraction < 1 ? line : ""}`);
    } else if (!shownSteps.has(step) && fraction < 0.99) {
      shownSteps.add(step);
      console.error(line);
    }
  }).apply(compiler);
}
