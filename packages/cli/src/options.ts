// The command's options. decant.schema.json has the same ones, in camel case.

export const OPTIONS = {
  out: { type: "string" },
  "site-url": { type: "string" },
  prune: { type: "boolean" },
  optimize: { type: "boolean" },
  "no-optimize-images": { type: "boolean" },
  "no-optimize-css": { type: "boolean" },
  "no-optimize-fonts": { type: "boolean" },
  exclude: { type: "string", multiple: true },
  include: { type: "string", multiple: true },
  keep: { type: "string", multiple: true },
  "source-maps": { type: "boolean" },
  overwrite: { type: "boolean" },
  verbose: { type: "boolean" },
  port: { type: "string" },
  host: { type: "string" },
  open: { type: "boolean" },
  proxy: { type: "string", multiple: true },
  fallback: { type: "string" },
  pages: { type: "string", multiple: true },
  json: { type: "boolean" },
  report: { type: "string" },
  browser: { type: "string" },
  online: { type: "boolean" },
} as const;

export type OptionName = keyof typeof OPTIONS;

/** As a command line or decant.config.json gives them. */
export type Options = {
  [Name in OptionName]?: (typeof OPTIONS)[Name] extends { multiple: true }
    ? string[]
    : (typeof OPTIONS)[Name] extends { type: "string" }
      ? string
      : boolean;
};

const OF_OPTIMIZE = ["optimize", "no-optimize-images", "no-optimize-css", "no-optimize-fonts"];
const OF_SITE = ["site-url", "prune", "exclude", "include", "keep", "source-maps", ...OF_OPTIMIZE];
const OF_SERVER = ["port", "host", "open", "proxy", "fallback"];

export const OPTIONS_OF = {
  build: [...OF_SITE, "out", "overwrite", "verbose"],
  check: [...OF_SITE, "out", "pages", "json", "report", "browser", "online", "verbose"],
  serve: [...OF_SITE, ...OF_SERVER],
  preview: ["site-url", "out", ...OF_SERVER],
  config: [...OF_SITE, "out"],
};

/** Every interface of the machine: what `--host` means with no address. */
export const ANY_HOST = "0.0.0.0";

/** What the same option is called in Vite, Parcel and webpack. */
export const OUR_OPTION = new Map([
  ...["o", "output", "outDir", "outdir", "out-dir", "distDir", "dist-dir", "output-path"].map(
    (name) => [name, "out"] as const,
  ),
  ...["base", "publicUrl", "public-url", "siteUrl"].map((name) => [name, "site-url"] as const),
  ...["sourcemap", "devtool"].map((name) => [name, "source-maps"] as const),
  ["historyApiFallback", "fallback"],
  ["p", "port"],
]);
