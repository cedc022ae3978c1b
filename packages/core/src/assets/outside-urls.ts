import { existsSync } from "node:fs";
import path from "node:path";
import type { Compiler } from "webpack";
import type { Diagnostic, Location } from "../diagnostics/diagnostic";
import { isWithin } from "../paths/is-within";
import { diagnose } from "./diagnostics";
import { siteSettingsOf } from "../contract";

/** A URL of a site that names a file which no server of the project would give. */
export interface OutsideUrl {
  /** A path of this machine works in no browser that gets the site from a server. */
  readonly staysAsWritten: boolean;
  warning(at: Location): Diagnostic;
}

const MACHINE_URL = /^\s*(?:file:|[a-z]:[\\/])/i;

/**
 * Nothing for an ordinary URL, and outside a site. `urlPath` counts from `folder`. A package may lie
 * anywhere.
 */
export function outsideUrlOf(
  compiler: Compiler,
  url: string,
  urlPath: string,
  folder: string,
): OutsideUrl | undefined {
  const site = siteSettingsOf(compiler);
  if (!site) return undefined;
  const ofMachine: OutsideUrl = {
    staysAsWritten: true,
    warning: (at) => diagnose("DECANT_URL_OF_MACHINE", { url }, at),
  };
  if (MACHINE_URL.test(url)) return ofMachine;
  const isAbsolute = urlPath.startsWith("/");
  if (!isAbsolute && !urlPath.includes("../")) return undefined;
  const file = path.resolve(folder, urlPath);
  const isOwn = (one: string): boolean =>
    isWithin(compiler.context, one) || isWithin(site.root, one);
  if (isOwn(file) || /[\\/]node_modules[\\/]/.test(file) || !existsSync(file)) return undefined;
  if (isAbsolute) {
    const isOfSite = (root: string): boolean => existsSync(path.join(root, urlPath));
    const isServed = compiler.options.resolve.roots?.some(isOfSite) || isOfSite(site.root);
    // "/home" and "/lib" are routes more often than paths.
    return isServed || !path.extname(file) ? undefined : ofMachine;
  }
  // A file that is outside already, as a linked package is, names its own neighbours.
  if (!isOwn(folder)) return undefined;
  return {
    staysAsWritten: false,
    warning: (at) => diagnose("DECANT_URL_LEAVES_PROJECT", { url }, at),
  };
}
