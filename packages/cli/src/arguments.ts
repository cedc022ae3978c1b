import fs from "node:fs";
import { isIP } from "node:net";
import path from "node:path";
import { parseArgs } from "node:util";
import { ANY_HOST, OPTIONS, OPTIONS_OF, type Options, OUR_OPTION } from "./options";
import { UsageError } from "./usage-error";

/** What the command line and decant.config.json ask for. Paths are absolute. */
export interface Call {
  command: SiteCommand | "help" | "version";
  /** The folder that the command was called from. */
  cwd: string;
  folder?: string;
  out?: string;
  siteUrl?: string;
  port?: number;
  host?: string;
  /** The origin that answers for each path. */
  proxies: { path: string; target: string }[];
  fallback?: string;
  sourceMaps: boolean;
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

const FLAGS = {
  ...OPTIONS,
  help: { type: "boolean", short: "h" },
  version: { type: "boolean", short: "v" },
} as const;

/** What other tools call `decant serve`. */
const SERVES = ["dev", "start", "watch", "--watch"];

const SEE_HELP = 'Run "decant --help" for the commands and their options.';

function unknown(kind: string, name: string): UsageError {
  const option = name.startsWith("-") && OUR_OPTION.get(name.replace(/^--?/, ""));
  const ours = SERVES.includes(name) ? "decant serve" : option && `--${option}`;
  const remedy = ours ? `Did you mean "${ours}"?` : SEE_HELP;
  return new UsageError(`"${name}" is not ${kind} of decant.`, remedy);
}

/** `--host` may stand alone, even before the folder. */
function withHost(parameter: string, next = ""): string {
  const isAddress =
    isIP(next) > 0 || (/^localhost$|^\w[\w-]*\.[\w.-]+$/.test(next) && !fs.existsSync(next));
  return parameter === "--host" && !isAddress ? `--host=${ANY_HOST}` : parameter;
}

interface CommandLine {
  values: Options & { help?: boolean; version?: boolean };
  positionals: string[];
}

function parse(parameters: string[]): CommandLine {
  // `--no-prune` overrules `"prune": true` in decant.config.json.
  const switchedOff = Object.entries(OPTIONS)
    .filter(([name, { type }]) => type === "boolean" && parameters.includes(`--no-${name}`))
    .map(([name]) => name);
  const args = parameters
    .map((parameter, index) => withHost(parameter, parameters[index + 1]))
    .filter((parameter) => !switchedOff.some((name) => parameter === `--no-${name}`));
  const { tokens } = parseArgs({ args, options: FLAGS, strict: false, tokens: true });
  for (const token of tokens) {
    if (token.kind !== "option") continue;
    if (!Object.hasOwn(FLAGS, token.name)) throw unknown("an option", token.rawName);
    if (token.value === "") throw new UsageError(`${token.rawName} has an empty value.`, SEE_HELP);
  }
  try {
    const { values, positionals } = parseArgs({ args, options: FLAGS, allowPositionals: true });
    const off = Object.fromEntries(switchedOff.map((name) => [name, false]));
    return { values: { ...values, ...off }, positionals };
  } catch (error) {
    throw new UsageError((error as Error).message, SEE_HELP);
  }
}

function commandOf(name: string | undefined, options: string[]): SiteCommand {
  if (name === undefined)
    throw new UsageError("Name a command: build, check, serve, preview or config.", SEE_HELP);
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

function proxyOf(written: string): Call["proxies"][number] {
  const [, from, target = ""] = /^(\/[^=]*)=((?:http|ws)s?:\/\/.+)$/.exec(written) ?? [];
  if (from && URL.canParse(target)) return { path: from.replace(/\/$/, ""), target };
  throw new UsageError(
    `"${written}" is not a path and a server.`,
    "Write --proxy /api=http://127.0.0.1:3000.",
  );
}

/** A flag overrules a setting. Only `exclude` adds up, so that no flag publishes the drafts. */
function withSettings(flags: Options, folder: string | undefined, cwd: string): Options {
  const { settingsOf } =
    require("./project/settings-file") as typeof import("./project/settings-file");
  const settings = settingsOf(folder, cwd);
  return {
    ...settings,
    ...flags,
    exclude: [...(settings.exclude ?? []), ...(flags.exclude ?? [])],
  };
}

export function parseArguments(parameters: string[]): Call {
  const { values: flags, positionals } = parse(parameters);
  const [name, named, ...more] = positionals;
  const cwd = process.cwd();
  const folder = named && path.resolve(named);
  const asksHelp = flags.help || name === "help";
  const question = asksHelp ? "help" : flags.version && "version";
  const command = question || commandOf(name, Object.keys(flags));
  if (!question && more.length > 0) {
    throw new UsageError(
      `Name one folder, not ${more.length + 1}: ${[named, ...more].join(", ")}.`,
      'Put quotes around a name with spaces, and around a glob: --exclude "drafts/*".',
    );
  }
  const values = question ? {} : withSettings(flags, folder, cwd);
  if (values.keep?.length && values.prune) {
    throw new UsageError(
      "--keep is for a site that is published whole, and --prune publishes a part.",
      "Leave --prune out, or move the files to public/, where they keep their names and bytes.",
    );
  }
  return {
    command,
    cwd,
    folder,
    out: values.out && path.resolve(values.out),
    siteUrl: siteUrlOf(values["site-url"]),
    port: portOf(values.port),
    host: values.host,
    proxies: (values.proxy ?? []).map(proxyOf),
    fallback: values.fallback?.replace(/^\.?\//, ""),
    sourceMaps: values["source-maps"] ?? false,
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
