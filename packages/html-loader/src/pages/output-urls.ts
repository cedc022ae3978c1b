import path from "node:path";
import { publicPathFrom, urlOfOutput } from "@decant/core";
import type { Compilation } from "webpack";

const isRelative = (publicPath: unknown): boolean =>
  ["auto", "", "./"].includes(publicPath as string);

export const hasRelativeUrls = (compilation: Compilation): boolean =>
  isRelative(compilation.outputOptions.publicPath);

/** An empty public path cannot be right for files in several folders, so it counts as "auto". */
export function publicPathOfFile(compilation: Compilation, from: string): string {
  return publicPathFrom(compilation, from, hasRelativeUrls(compilation) ? "auto" : undefined);
}

/** The shortest URL from one output file to another. */
export function relativeUrl(from: string, to: string): string {
  const [, name, query] = /^([^?]*)([^]*)/.exec(to)!;
  const way = urlOfOutput(path.posix.relative(path.posix.dirname(`/${from}`), `/${name}`) + query);
  return /^[^/]*:/.test(way) ? `./${way}` : way;
}
