import type { Compiler } from "webpack";

/** What HtmlEntryPlugin tells Decant's other plugins, which it may not import. */
export interface SiteSettings {
  /** The source folder that "/" means in a URL. */
  root: string;
  /** The URL path at which the output is served: "/", or "/repo/" for a `siteUrl` with that path. */
  basePath: string;
  /** The names that the config leaves open get a content hash. */
  hashesNames: boolean;
  /** A URL that names no file stays as written, with a warning in place of an error. */
  toleratesMissingFiles: boolean;
}

/**
 * A function in the bundle's runtime that gives a lazy chunk's `<script>` or `<link>` the page's
 * nonce and the file's `integrity`. It exists only in a site, and not in every one: test for it.
 */
export const PREPARE_CHUNK_TAG = "__webpack_require__.prepareTag";

const settingsByCompiler = new WeakMap<Compiler, SiteSettings>();

export function announceSite(compiler: Compiler, settings: SiteSettings): void {
  settingsByCompiler.set(compiler, settings);
}

/** Nothing without HtmlEntryPlugin. Ask once every plugin is applied: they come in any order. */
export function siteSettingsOf(compiler: Compiler): SiteSettings | undefined {
  return settingsByCompiler.get(compiler);
}

export function prefersHashedNames(compiler: Compiler): boolean {
  return siteSettingsOf(compiler)?.hashesNames ?? false;
}
