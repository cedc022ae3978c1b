import type { Compiler } from "webpack";
import { diagnose } from "./diagnostics";

/** Rspack imitates `compiler.webpack`, and adds `compiler.rspack`. */
export function isRspack(compiler: Compiler): boolean {
  return "rspack" in compiler;
}

/**
 * Call it first in a plugin's `apply`. Rspack keeps its modules and chunks in Rust, where a plugin
 * cannot add kinds of its own, so the plugin would otherwise fail later with a TypeError.
 * `alternative` completes the sentence "With Rspack, use …".
 */
export function requireWebpack(compiler: Compiler, pluginName: string, alternative: string): void {
  if (isRspack(compiler)) throw diagnose("DECANT_NEEDS_WEBPACK", { pluginName, alternative });
}

/**
 * The compiler itself, for a plugin's `apply`. speed-measure-webpack-plugin hands a plugin stand-ins
 * for the compiler and its compilations, which are not the objects that the loaders meet.
 */
export function unwrapCompiler(compiler: Compiler): Compiler {
  return compiler.isChild() ? compiler : compiler.root;
}
