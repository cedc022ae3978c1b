import type { OptionsSchema } from "@decant/core";
import type { PathData } from "webpack";

export interface HtmlEntryPluginOptions {
  /** Pages beside the entries: a folder, a glob, a file, or a list of those. */
  pages?: string | string[];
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
  /** Where the output folder is served. Makes `og:image` and its like absolute. */
  siteUrl?: string;
}

const name = { type: "string", minLength: 1 };
const callback = { instanceof: "Function" };

export const schema = {
  type: "object",
  additionalProperties: false,
  properties: {
    pages: { anyOf: [name, { type: "array", items: name }] },
    filename: { anyOf: [name, callback] },
    scripts: { anyOf: [{ enum: ["auto", "bundle"] }, callback] },
    integrity: { enum: [true, false, "sha256", "sha384", "sha512"] },
    hints: { type: "boolean" },
    inline: { anyOf: [{ type: "boolean" }, { type: "number", minimum: 0 }] },
    siteUrl: { description: "An absolute URL.", type: "string", pattern: "^https?://[^/\\s]" },
  },
} as OptionsSchema;
