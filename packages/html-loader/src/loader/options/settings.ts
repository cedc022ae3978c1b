import { isDeepStrictEqual } from "node:util";
import { loaderOptions, nameInContext, validateOptions } from "@decant/core";
import type { LoaderContext } from "webpack";
import { diagnose } from "../../diagnostics";
import type { Sources } from "../../html/references";
import { defaultMinimizerOptions } from "../../minify/default-options";
import { FLAT_MINIMIZER_OPTIONS, schema } from "./schema";
import { listOfAttrs, sourcesOf } from "./source-list";
import type { MinimizerOptions, Options, Processor, SourcesOptions } from "./types";

/** The options of all three generations, in one spelling. */
export interface Settings {
  /** The file, as diagnostics name it. */
  file: string;
  sources?: Sources;
  acceptsUrl(attribute: string, url: string): boolean;
  /** Whether the inside of `<noscript>` is text, in a string and in a page. */
  scriptingEnabled: { inString: boolean; inPage: boolean };
  root?: string;
  preprocessor?: Processor;
  postprocessor?: Processor;
  interpolate: boolean | "require";
  minimize?: MinimizerOptions;
  exportAs: "export default" | "exports.default =" | "module.exports =";
  encoding?: string;
  includes: boolean;
}

/** What takes work to tell from the options, and is the same for every file of a rule. */
interface SharedSettings extends Pick<Settings, "minimize" | "exportAs"> {
  minimizesByDefault: boolean;
  sources?: SourcesOptions;
}

type Spellings<Value> = Record<string, Value | undefined>;
type Agree = <Value>(spellings: Spellings<Value>) => Value | undefined;

const NAME = "@decant/html-loader";

/** The loader's own options, over those that LoaderOptionsPlugin put on the loader context. */
function givenOptions(loader: LoaderContext<unknown>): Options {
  const own: Options = loaderOptions(loader);
  validateOptions(schema, own, NAME);
  const key = own.config ?? "htmlLoader";
  const context = loader as unknown as Spellings<Options> & { options?: Spellings<Options> };
  const shared = context.options?.[key] ?? context[key];
  if (!shared && own.config) throw diagnose("DECANT_CONFIG_NOT_FOUND", { key });
  if (!shared) return own;
  validateOptions(schema, shared, NAME);
  return { ...shared, ...own };
}

function sourcesOptions(options: Options, agree: Agree): SourcesOptions | undefined {
  const { sources, attributes, attrs } = options;
  if ((sources ?? attributes ?? attrs) === undefined) return { root: options.root };
  const fromAttrs =
    attrs === undefined || typeof attrs === "boolean" ? attrs : { list: listOfAttrs(attrs) };
  const given: Spellings<boolean | SourcesOptions> = { sources, attributes, attrs: fromAttrs };
  const each = <Value>(
    read: (value: boolean | SourcesOptions) => Value,
    suffix = "",
  ): Spellings<Value> =>
    Object.fromEntries(
      Object.entries(given).map(([name, value]) => [
        name === "attrs" ? name : name + suffix,
        value === undefined ? undefined : read(value),
      ]),
    );
  const part = <Key extends keyof SourcesOptions>(key: Key): Spellings<SourcesOptions[Key]> =>
    each((value) => (typeof value === "object" ? value[key] : undefined), `.${key}`);

  if (agree(each(Boolean)) === false) return undefined;
  return {
    list: agree(part("list")),
    urlFilter: agree(part("urlFilter")),
    scriptingEnabled: agree(part("scriptingEnabled")),
    root: agree({ ...part("root"), root: options.root }),
  };
}

function minimizerOptions(
  options: Options,
  isDefault: boolean,
  agree: Agree,
): Settings["minimize"] {
  const { minimize = isDefault } = options;
  if (!minimize) return undefined;
  const nested = minimize === true ? {} : minimize;
  const merged = { ...(minimize === true ? defaultMinimizerOptions : nested) } as MinimizerOptions;
  for (const name of FLAT_MINIMIZER_OPTIONS) {
    const flat = (options as MinimizerOptions)[name];
    if (flat !== undefined)
      merged[name] = agree({ [`minimize.${name}`]: nested[name], [name]: flat });
  }
  return merged;
}

function exportStatement(options: Options, agree: Agree): Settings["exportAs"] {
  const { esModule, exportAsDefault, exportAsEs6Default } = options;
  const isModule = agree({
    esModule,
    exportAsEs6Default: exportAsEs6Default || undefined,
    exportAsDefault: exportAsDefault ? false : undefined,
  });
  if (isModule !== false) return "export default";
  return exportAsDefault ? "exports.default =" : "module.exports =";
}

function readOptions(options: Options, minimizesByDefault: boolean, file: string): SharedSettings {
  const agree: Agree = (spellings) => {
    const [first, ...others] = Object.entries(spellings).filter(([, value]) => value !== undefined);
    const other = others.find(([, value]) => !isDeepStrictEqual(value, first![1]));
    if (other)
      throw diagnose("DECANT_OPTIONS_CONFLICT", { one: first![0], other: other[0] }, { file });
    return first?.[1];
  };
  return {
    minimizesByDefault,
    sources: sourcesOptions(options, agree),
    minimize: minimizerOptions(options, minimizesByDefault, agree),
    exportAs: exportStatement(options, agree),
  };
}

/** Kept for one build only, since a program may change an options object between two. */
const sharedByBuild = new WeakMap<object, WeakMap<Options, SharedSettings>>();

function sharedSettings(
  loader: LoaderContext<unknown>,
  options: Options,
  file: string,
): SharedSettings {
  const { minimize, mode } = loader as typeof loader & { minimize?: boolean };
  const minimizesByDefault = minimize ?? (!mode || mode === "production");
  const build = loader._compilation ?? loader;
  const byOptions = sharedByBuild.get(build) ?? new WeakMap<Options, SharedSettings>();
  const known = byOptions.get(options);
  if (known?.minimizesByDefault === minimizesByDefault) return known;
  const shared = readOptions(options, minimizesByDefault, file);
  sharedByBuild.set(build, byOptions.set(options, shared));
  return shared;
}

export function settingsOf(loader: LoaderContext<unknown>): Settings {
  const options = givenOptions(loader);
  const { resourcePath } = loader;
  const file = nameInContext(loader.rootContext, resourcePath);
  const { sources, minimize, exportAs } = sharedSettings(loader, options, file);
  return {
    file,
    sources: sources && sourcesOf(sources.list, resourcePath),
    acceptsUrl: (attribute, url) =>
      !sources?.urlFilter || Boolean(sources.urlFilter(attribute, url, resourcePath)),
    scriptingEnabled: {
      // html-loader 5's default, which depends on the form of the option.
      inString: sources?.scriptingEnabled ?? typeof options.sources === "object",
      // A visitor with no scripts sees the inside, so its files are part of the site.
      inPage: sources?.scriptingEnabled ?? false,
    },
    root: sources?.root,
    preprocessor: options.preprocessor,
    postprocessor: options.postprocessor,
    interpolate: options.interpolate ?? false,
    minimize,
    exportAs,
    encoding: options.encoding,
    includes: options.includes ?? false,
  };
}
