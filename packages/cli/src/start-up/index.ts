import v8 from "node:v8";
import { enableCodeCache } from "./code-cache";

/** Readies Node for a process that ends within seconds. Call it before webpack is loaded. */
export function tuneForShortRun(): void {
  // Node 20's V8 optimizes so eagerly that this takes a core from Sass and the minifiers, for code
  // that is done by then. With eight times the budget, only what stays hot is optimized.
  if (process.versions.v8.startsWith("11.3.")) v8.setFlagsFromString("--interrupt-budget=1000000");
  enableCodeCache();
}
