import path from "node:path";
import { type Diagnostic, parseLocalUrl, siteSettingsOf } from "@decant/core";
import type { Compiler } from "webpack";
import { isRelative } from "./dead-url";
import type { Block, UrlHole } from "./sheet";

const PARTIAL_REMEDY =
  "If the URL is written in a partial and counts from that partial's folder, set " +
  "`sourceMap: true` in the options of the loader that compiles it, so that the partial can be " +
  'found. With css-loader, put "resolve-url-loader" between the two in `use`.';

/** The path that a URL leads to, by which missing files are told apart. */
export function pathOfMissingUrl(compiler: Compiler, block: Block, { url }: UrlHole): string {
  const name = parseLocalUrl(url)?.path ?? url;
  const root = siteSettingsOf(compiler)?.root ?? compiler.context;
  return path.join(name.startsWith("/") ? root : path.dirname(block.resource), name);
}

/** Sass and Less copy a partial's URLs unchanged, which is the usual reason that one is not found. */
export function withPartialRemedy(diagnostic: Diagnostic, block: Block, hole: UrlHole): Diagnostic {
  if (!block.partials || !isRelative(hole.url)) return diagnostic;
  return diagnosticOf(`${diagnostic.message}\n\n${PARTIAL_REMEDY}`);
}

/** A diagnostic from its message, which is the form in which one is kept with a cached module. */
export function diagnosticOf(message: string): Diagnostic {
  const code = message.slice(0, message.indexOf(":"));
  return Object.assign(new Error(message), { code, stack: message, hideStack: true as const });
}
