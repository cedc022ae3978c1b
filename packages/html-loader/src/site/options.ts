import { is } from "@decant/core";
import type { PathData } from "webpack";

/** Globs count from the site's folder. */
export interface MirrorOptions {
  /** Files to leave out. */
  exclude?: string | string[];
  /** The same as the plugin's own `include`. */
  include?: string | string[];
  /** Files that keep their name and their bytes, whatever the build would guess. */
  keep?: string | string[];
  /** `false` leaves out the Sass, TypeScript and templates that the build has compiled. */
  sources?: boolean;
}

/** Each part is on unless it is `false`. */
export interface OptimizeOptions {
  /** Lighter formats, widths for phones, dimensions, and lazy loading. Needs @decant/image-loader. */
  images?: boolean;
  /** Puts the rules that a page needs into it, and has the whole sheet follow. */
  css?: boolean;
  /** Splits fonts by `unicode-range`. */
  fonts?: boolean;
}

export interface HtmlEntryPluginOptions {
  /** Pages beside the entries: a folder, a glob, a file, or a list of those. */
  pages?: string | string[];
  /** Keeps every file of the site's folder at its URL, whether a page names it or not. */
  mirror?: boolean | MirrorOptions;
  /** What a URL that names no file is. The default is "error", and "warn" under `mirror`. */
  missing?: "error" | "warn";
  /** A folder whose files go to the output's root as they are. */
  public?: string;
  /** Globs of files to publish, although they seem private or nothing names them. */
  include?: string | string[];
  /** A page's output name, with `[name]` and `[contenthash]`. */
  filename?: string | ((page: PathData & { name: string }) => string);
  /** Which classic scripts to bundle, beyond those that cannot run as they are. */
  scripts?: "auto" | "bundle" | ((file: string) => boolean | "auto" | "bundle" | undefined);
  /** Adds Subresource Integrity to scripts and stylesheets. `true` is "sha384". */
  integrity?: boolean | "sha256" | "sha384" | "sha512";
  /** Preloads the fonts of a page's CSS and the scripts that it needs at start. */
  hints?: boolean;
  /** Stylesheets and scripts below this many bytes go into the page. `true` is 4096. */
  inline?: boolean | number;
  /** Makes pages light, and keeps their look. A development server goes without it. */
  optimize?: boolean | OptimizeOptions;
  /** Where the output folder is served. Its path goes before URLs that start with "/". */
  siteUrl?: string;
}

const mirror = { exclude: is.texts, include: is.texts, keep: is.texts, sources: is.boolean };

export const schema = is.object({
  pages: is.texts,
  mirror: is.anyOf(is.boolean, is.object(mirror)),
  missing: is.oneOf("error", "warn"),
  public: is.text,
  include: is.texts,
  filename: is.anyOf(is.text, is.callback),
  scripts: is.anyOf(is.oneOf("auto", "bundle"), is.callback),
  integrity: is.oneOf(true, false, "sha256", "sha384", "sha512"),
  hints: is.boolean,
  inline: is.anyOf(is.boolean, { type: "number", minimum: 0 }),
  optimize: is.anyOf(
    is.boolean,
    is.object({ images: is.boolean, css: is.boolean, fonts: is.boolean }),
  ),
  siteUrl: { description: "An absolute URL.", type: "string", pattern: "^https?://[^/\\s]" },
});

/** The `mirror` option as an object, or nothing if it is off. */
export function mirrorOptionsOf({ mirror }: HtmlEntryPluginOptions): MirrorOptions | undefined {
  return mirror === true ? {} : mirror || undefined;
}

/** The parts of `optimize` that are on, or nothing if all are off. */
export function optimizeOptionsOf({
  optimize,
}: HtmlEntryPluginOptions): Required<OptimizeOptions> | undefined {
  if (!optimize) return undefined;
  const { images = true, css = true, fonts = true } = optimize === true ? {} : optimize;
  return images || css || fonts ? { images, css, fonts } : undefined;
}

export function includeOf(options: HtmlEntryPluginOptions): string[] {
  return [options.include ?? [], mirrorOptionsOf(options)?.include ?? []].flat();
}

/** The URL path at which the output is served. It starts and ends with "/". */
export function basePathOf({ siteUrl }: HtmlEntryPluginOptions): string {
  return siteUrl ? new URL(siteUrl).pathname.replace(/\/?$/, "/") : "/";
}
