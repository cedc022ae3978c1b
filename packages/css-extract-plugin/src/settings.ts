import { contractOf, dependOnBuildValue, lazy, provideBuildValue } from "@decant/core";
import type { Compilation, Compiler, NormalModule } from "webpack";
import type { PluginOptions } from "./plugin/options";

const browserslist = lazy<typeof import("./transform/browsers")>(() =>
  require("./transform/browsers"),
);

/** What the plugin's options and the config ask of the loader. It is plain data, for the cache. */
export interface BuildSettings {
  /** Which sheets are minified: "own" leaves those of css-loader as they are. */
  minify: "all" | "own" | "none";
  /** The browsers to lower CSS for, as in "chrome 90". */
  targets?: string[];
  isLibrary: boolean;
  /** Sets the names of this build's CSS Modules apart from those of the builds that it is federated with. */
  federationSalt?: string;
}

/** Whether to minify some CSS. `hasOwn` says that not all of it came through css-loader. */
export const minifies = ({ minify }: BuildSettings, hasOwn: boolean): boolean =>
  minify === "all" || (minify === "own" && hasOwn);

const KEY = "decant css settings";
const settingsByCompiler = new WeakMap<Compiler, BuildSettings>();

function federationSaltOf({ options }: Compiler): string | undefined {
  type Federation = Partial<Record<"options" | "_options", { name?: string }>>;
  const plugin = options.plugins.find((each) =>
    /Federation|^Container(?:Reference)?Plugin$/.test((each as object).constructor.name),
  ) as Federation | undefined;
  return plugin && `${options.output.uniqueName}/${(plugin.options ?? plugin._options)?.name}`;
}

function settingsFrom(compiler: Compiler, options: PluginOptions): BuildSettings {
  const { minify, targets, library = false } = options;
  const { minimize, minimizeOptions } = compiler.options.optimization;
  const byDefault = minimize && minimizeOptions?.css !== false ? "own" : "none";
  return {
    minify: minify === undefined ? byDefault : minify ? "all" : "none",
    targets: targets ? browserslist.targetBrowsers(compiler, targets) : undefined,
    isLibrary: library,
    federationSalt: federationSaltOf(compiler),
  };
}

/** Call it from `apply`. The settings are worked out for each build, when the config has its defaults. */
export function installSettings(compiler: Compiler, options: PluginOptions): void {
  if (options.targets) contractOf(compiler).lowersCss = true;
  if (options.minify === false) contractOf(compiler).leavesCssUnminified = true;
  compiler.hooks.thisCompilation.tap({ name: KEY, stage: -1 }, () => {
    settingsByCompiler.set(compiler, settingsFrom(compiler, options));
  });
  compiler.hooks.compilation.tap(KEY, (compilation) => {
    provideBuildValue(compilation, KEY, JSON.stringify(settingsOf(compilation)));
  });
}

/** A child compiler has the settings of its parent. With no plugin, the config alone decides. */
export function settingsOf({ compiler }: Compilation): BuildSettings {
  const settings = settingsByCompiler.get(compiler) ?? settingsByCompiler.get(compiler.root);
  return settings ?? settingsFrom(compiler.root, {});
}

/** The same for a loader, whose module then leaves the cache when they change. */
export function settingsFor(loader: {
  _compilation: Compilation;
  _module: NormalModule;
}): BuildSettings {
  dependOnBuildValue(loader._compilation, loader._module, KEY);
  return settingsOf(loader._compilation);
}
