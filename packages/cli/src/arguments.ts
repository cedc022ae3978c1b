import path from "node:path";
import { parseArgs } from "node:util";
import { UsageError } from "./usage-error";

/** What the command line asks for. Paths are absolute. */
export interface Call {
  command: SiteCommand | "help" | "version";
  /** The folder that the command was called from. */
  cwd: string;
  folder?: string;
  out?: string;
  siteUrl?: string;
  port?: number;
  exclude: string[];
  include: string[];
  keep: string[];
  prune: boolean;
  /** Nothing without --optimize. */
  optimize?: { images: boolean; css: boolean; fonts: boolean };
  overwrite: boolean;
  verbose: boolean;
  open: boolean;
  pages: string[];
  json: boolean;
  report?: string;
  browser?: string;
  online: boolean;
}

type SiteCommand = keyof typeof OPTIONS_OF;

const OPTIONS = {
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
  overwrite: { type: "boolean" },
  verbose: { type: "boolean" },
  port: { type: "string" },
  open: { type: "boolean" },
  pages: { type: "string", multiple: true },
  json: { type: "boolean" },
  report: { type: "string" },
  browser: { type: "string" },
  online: { type: "boolean" },
  help: { type: "boolean", short: "h" },
  version: { type: "boolean", short: "v" },
} as const;

const OF_OPTIMIZE = ["optimize", "no-optimize-images", "no-optimize-css", "no-optimize-fonts"];
const OF_SITE = ["site-url", "prune", "exclude", "include", "keep", ...OF_OPTIMIZE];
const OPTIONS_OF = {
  build: [...OF_SITE, "out", "overwrite", "verbose"],
  check: [...OF_SITE, "out", "pages", "json", "report", "browser", "online", "verbose"],
  serve: [...OF_SITE, "port", "open"],
  config: [...OF_SITE, "out"],
};

/** What the same thing is called in Vite, Parcel and webpack. */
const OUR_NAME = new Map([
  ...["dev", "start", "watch", "preview"].map((name) => [name, "decant serve"] as const),
  ...["-o", "--output", "--outDir", "--outdir", "--out-dir", "--dist-dir", "--output-path"].map(
    (name) => [name, "--out"] as const,
  ),
  ...["--base", "--public-url", "--siteUrl"].map((name) => [name, "--site-url"] as const),
  ["--watch", "decant serve"],
  ["-p", "--port"],
]);

const SEE_HELP = 'Run "decant --help" for the commands and their options.';

function unknown(kind: string, name: string): UsageError {
  const ours = OUR_NAME.get(name);
  const remedy = ours ? `Did you mean "${ours}"?` : SEE_HELP;
  return new UsageError(`"${name}" is not ${kind} of decant.`, remedy);
}

function parse(
  args: string[],
): ReturnType<typeof parseArgs<{ options: typeof OPTIONS; allowPositionals: true }>> {
  const { tokens } = parseArgs({ args, options: OPTIONS, strict: false, tokens: true });
  for (const token of tokens) {
    if (token.kind !== "option") continue;
    if (!Object.hasOwn(OPTIONS, token.name)) throw unknown("an option", token.rawName);
    if (token.value === "") throw new UsageError(`${token.rawName} has an empty value.`, SEE_HELP);
  }
  try {
    return parseArgs({ args, options: OPTIONS, allowPositionals: true });
  } catch (error) {
    throw new UsageError((error as Error).message, SEE_HELP);
  }
}

function commandOf(name: string | undefined, options: string[]): SiteCommand {
  if (name === undefined)
    throw new UsageError("Name a command: build, check, serve or config.", SEE_HELP);
  if (!Object.hasOwn(OPTIONS_OF, name)) throw unknown("a command", name);
  const command = name as SiteCommand;
  const stray = options.find((option) => !OPTIONS_OF[command].includes(option));
  if (stray) throw new UsageError(`"decant ${command}" does not take --${stray}.`, SEE_HELP);
  return command;
}

function portOf(written: string | undefined): number | undefined {
  if (written === undefined) return undefined;
  if (/^\d+$/.test(written) && Number(written) <= 65535) return Number(written);
  throw new UsageError(`"${written}" is not a port.`, "Give --port a number up to 65535.");
}

function siteUrlOf(written: string | undefined): string | undefined {
  if (written === undefined) return undefined;
  if (/^https?:\/\/[^/\s]/.test(written) && URL.canParse(written)) return written;
  throw new UsageError(
    `"${written}" is not a whole URL.`,
    "Give --site-url the site's address with its host, such as https://example.com/repo/.",
  );
}

export function parseArguments(parameters: string[]): Call {
  const { values, positionals } = parse(parameters);
  const [name, folder, ...more] = positionals;
  const cwd = process.cwd();
  const asksHelp = values.help || name === "help";
  const question = asksHelp ? "help" : values.version && "version";
  const command = question || commandOf(name, Object.keys(values));
  if (!question && more.length > 0) {
    throw new UsageError(
      `Name one folder, not ${more.length + 1}: ${[folder, ...more].join(", ")}.`,
      'Put quotes around a name with spaces, and around a glob: --exclude "drafts/*".',
    );
  }
  if (!question && values.keep && values.prune) {
    throw new UsageError(
      "--keep is for a site that is published whole, and --prune publishes a part.",
      "Leave --prune out, or move the files to public/, where they keep their names and bytes.",
    );
  }
  return {
    command,
    cwd,
    folder: folder && path.resolve(folder),
    out: values.out && path.resolve(values.out),
    siteUrl: siteUrlOf(values["site-url"]),
    port: portOf(values.port),
    exclude: values.exclude ?? [],
    include: values.include ?? [],
    keep: values.keep ?? [],
    prune: values.prune ?? false,
    optimize: values.optimize
      ? {
          images: !values["no-optimize-images"],
          css: !values["no-optimize-css"],
          fonts: !values["no-optimize-fonts"],
        }
      : undefined,
    overwrite: values.overwrite ?? false,
    verbose: values.verbose ?? false,
    open: values.open ?? false,
    pages: values.pages ?? [],
    json: values.json ?? false,
    report: values.report && path.resolve(values.report),
    browser:
      values.browser && /[\\/]/.test(values.browser)
        ? path.resolve(values.browser)
        : values.browser,
    online: values.online ?? false,
  };
}
