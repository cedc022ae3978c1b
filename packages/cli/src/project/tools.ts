import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { UsageError } from "../usage-error";
import { browsersOf } from "./browsers";
import { hasFile, isFolder } from "./files";
import { Tsconfigs } from "./tsconfig";

interface Manifest {
  type?: string;
  postcss?: unknown;
  dependencies?: Record<string, string>;
  devDependencies?: Record<string, string>;
}

/** What the project's own files say about how to compile it. */
export interface Tools {
  postcssConfig?: string;
  /** The project has a PostCSS config, but has not installed this package or any other. */
  uninstalledPlugin?: string;
  /** The package whose JSX runtime is used unless tsconfig.json says otherwise. */
  jsxImportSource?: string;
  /** Whether that package or tsconfig.json says what JSX turns into. */
  hasJsxRuntime: boolean;
  /** The tsconfig.json or the like that gives imports other names, with `paths` or `baseUrl`. */
  tsconfigWithPaths?: string;
  /** Those of the project's browserslist, if it has one. */
  browsers?: string[];
  /** Why its browserslist could not be read. */
  browsersProblem?: string;
  /** Whether Node reads the project's .js files as ES modules. */
  isModule: boolean;
}

const SCRIPT_EXTENSIONS = [".js", ".mjs", ".cjs", ".ts", ".mts", ".cts"];
const POSTCSS_CONFIGS = [
  ...SCRIPT_EXTENSIONS.map((extension) => `postcss.config${extension}`),
  ...["", ".json", ".yaml", ".yml", ...SCRIPT_EXTENSIONS].map((ending) => `.postcssrc${ending}`),
];

function readText(folder: string, name: string): string | undefined {
  if (!hasFile(folder, name)) return undefined;
  return fs.readFileSync(path.join(folder, name), "utf8").replace(/^\uFEFF/, "");
}

function readManifest(project: string): Manifest {
  try {
    return (JSON.parse(readText(project, "package.json") ?? "{}") as Manifest | null) ?? {};
  } catch (error) {
    throw new UsageError(
      `${path.join(project, "package.json")} is not valid JSON: ${(error as Error).message}`,
      "Correct it. JSON allows no comments, and no comma after the last item.",
    );
  }
}

export function findPostcssConfig(folder: string): string | undefined {
  const name = POSTCSS_CONFIGS.find((candidate) => hasFile(folder, candidate));
  return name && path.join(folder, name);
}

/** A downloaded template often has its author's PostCSS config beside the CSS that came of it. */
function findUninstalledPlugin(project: string, packages: string[]): string | undefined {
  if (isFolder(path.join(project, "node_modules"))) return undefined;
  const folders = createRequire(path.join(project, "package.json")).resolve.paths("postcss") ?? [];
  return packages
    .filter((name) => /postcss[-/]|\/postcss$|^(?:tailwindcss|autoprefixer|cssnano)$/.test(name))
    .find((name) => !folders.some((folder) => isFolder(path.join(folder, name))));
}

/** What is wrong with a config is said when a script needs it. */
function readTsconfigs(project: string): Tsconfigs["all"] {
  const file = Tsconfigs.pathsIn(project).find((candidate) => fs.existsSync(candidate));
  try {
    return file ? new Tsconfigs(file).all : [];
  } catch {
    return [];
  }
}

/** A downloaded template may extend the browserslist of a package that is not installed. */
function readBrowsers(project: string): Pick<Tools, "browsers" | "browsersProblem"> {
  try {
    return { browsers: browsersOf(project) };
  } catch (error) {
    return { browsersProblem: (error as Error).message.split("\n", 1)[0] };
  }
}

export function findTools(project: string): Tools {
  const manifest = readManifest(project);
  const packages = { ...manifest.dependencies, ...manifest.devDependencies };
  const inManifest = manifest.postcss ? path.join(project, "package.json") : undefined;
  const tsconfigs = readTsconfigs(project);
  const withOption = (names: RegExp): string | undefined =>
    tsconfigs.find(({ config }) => names.test(JSON.stringify(config.compilerOptions)))?.path;
  const jsxImportSource = ["react", "preact"].find((name) => name in packages);
  const postcssConfig = findPostcssConfig(project) ?? inManifest;
  const uninstalledPlugin = postcssConfig && findUninstalledPlugin(project, Object.keys(packages));
  return {
    postcssConfig: uninstalledPlugin ? undefined : postcssConfig,
    uninstalledPlugin,
    jsxImportSource,
    hasJsxRuntime: Boolean(jsxImportSource ?? withOption(/"jsx\w+":|"react-jsx/)),
    tsconfigWithPaths: withOption(/"(?:paths|baseUrl)":/),
    ...readBrowsers(project),
    isModule: manifest.type === "module",
  };
}
