import { isComposedWithLoaders } from "../imports/parts";
import type { Loader, LoaderOptions } from "../options";
import type { Mode, ModulesOptions } from "./options";

/** How one file is a CSS Module, with every spelling and default settled. */
export interface ModulesSettings extends ModulesOptions {
  mode: Mode;
  namedExport: boolean;
  /** The names that JavaScript knows a class or a value by. */
  exportedNames(name: string): string[];
}

/** Whether an option scopes more than classes, ids and keyframes. */
export const scopesOtherNames = (settings: ModulesSettings): boolean =>
  Boolean(settings.dashedIdents || settings.grid || settings.container || settings.customIdents);

const MODULE_FILE = /\.modules?\.\w+$/i;
const ICSS_FILE = /\.icss\.\w+$/i;

/** Nothing for a file that is plain CSS. The defaults are css-loader 7's. */
export function modulesSettings(
  loader: Loader,
  { modules = { auto: true }, esModule = true, exportType, defaultExport }: LoaderOptions,
): ModulesSettings | undefined {
  if (modules === false) return undefined;
  const options: ModulesOptions =
    typeof modules === "object" ? modules : { mode: modules === true ? "local" : modules };
  const mode = modeOf(loader, options);
  if (!mode) return undefined;

  const defaultIsTaken = exportType === "text" || exportType === "css-style-sheet";
  const namedExport = defaultIsTaken || (options.namedExport ?? options.namedExports ?? esModule);
  const convention =
    options.exportLocalsConvention ??
    options.exportsConvention ??
    (namedExport ? "as-is" : "camel-case-only");
  const exportedNames = (name: string): string[] => {
    if (name.startsWith("--") && options.dashedIdents) return [name];
    const names = typeof convention === "function" ? convention(name) : convert(name, convention);
    // css-loader has only `_default`. The class's own name works too, where it is free.
    const forDefault = defaultIsTaken || defaultExport ? ["_default"] : ["_default", "default"];
    return [names]
      .flat()
      .flatMap((alias) => (namedExport && alias === "default" ? forDefault : alias));
  };
  return { ...options, mode, namedExport, exportedNames };
}

function modeOf(loader: Loader, { auto, mode = "local" }: ModulesOptions): Mode | undefined {
  const { resourcePath, resourceQuery, resourceFragment } = loader;
  const file = loader._module.matchResource ?? resourcePath;
  if (typeof auto === "boolean") {
    const isModule = auto && (MODULE_FILE.test(file) || isComposedWithLoaders(loader));
    if (!isModule) return ICSS_FILE.test(file) ? "icss" : undefined;
  } else if (typeof auto === "function") {
    if (!auto(file, resourceQuery, resourceFragment)) return undefined;
  } else if (auto && file.search(auto) < 0) {
    return undefined;
  }
  return typeof mode === "function" ? mode(resourcePath, resourceQuery, resourceFragment) : mode;
}

function convert(name: string, convention: string): string[] {
  if (convention.startsWith("as")) return [name];
  const converted = convention.startsWith("dashes")
    ? name.replace(/(?<!-)-+(\w)/g, (_, letter: string) => letter.toUpperCase())
    : (require("camelcase") as typeof import("camelcase"))(name);
  return /only$/i.test(convention) ? [converted] : [name, converted];
}
