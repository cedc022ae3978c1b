import path from "node:path";
import type { Compilation, LoaderContext } from "webpack";
import { buildContractOf } from "../contract";
import { memoizeWeakly } from "../memoize";
import { isWithin } from "../paths/is-within";
import { isRspack } from "../webpack/require-webpack";

const WAY_UP = /^(?:\.\.\/)*/;
const NAME = "DecantContainedNames";

const contained = new WeakSet<Compilation>();

const wayUpOf = (name: string): string => WAY_UP.exec(path.posix.normalize(name))![0];

/** "../../a" gives "_/_/a". */
const containSteps = (name: string): string =>
  name.replace(/^(?:\.\.(?:\/|$))+/, (steps) => steps.replaceAll("..", "_"));

/** The name templates in a list of rules, a rule or a generator's options. */
function templatesIn(value: unknown): unknown[] {
  if (Array.isArray(value)) return value.flatMap(templatesIn);
  if (!value || typeof value !== "object") return [];
  const { filename, outputPath, generator, rules, oneOf } = value as Record<string, unknown>;
  return [filename, outputPath, ...templatesIn([generator, rules, oneOf])];
}

const templatesOf = memoizeWeakly(({ module, output }: Compilation["options"]): unknown[] => {
  const inModule = templatesIn([module.rules, Object.values(module.generator)]);
  return [output.assetModuleFilename, ...inModule].filter(Boolean);
});

/** Applies `containSteps` to the folder of `file`, where a template spells that folder out. */
function containFolder(template: string, file: string): string {
  const { dir, name } = path.posix.parse(file.replace(/\?.*/s, ""));
  const start = template.lastIndexOf(dir);
  const rest = template.slice(start + dir.length);
  // "../" alone is as likely the config's own, unless the file's name comes next.
  const isOnlyWayUp = dir.endsWith("..");
  const isFilesFolder =
    start >= 0 && (!isOnlyWayUp || /^\/?$|^\/\[/.test(rest) || rest.startsWith(`/${name}`));
  return isFilesFolder ? template.slice(0, start) + containSteps(dir) + rest : template;
}

/**
 * `[path]` of a file from outside the context starts with "../". Where that would lead out of
 * `output.path`, each such step becomes "_/", as with file-loader. A "../" that the config itself
 * writes stays. For the file ../a.png:
 *
 *     [path][name][ext]        ->  _/a.png
 *     img/[path][name][ext]    ->  img/../a.png, which is inside
 *     ../img/[name][ext]       ->  ../img/a.png
 */
export function containAssetNames(compilation: Compilation): void {
  if (contained.has(compilation)) return;
  contained.add(compilation);
  const { assetPath } = compilation.hooks;
  let template: string;
  // webpack's own tap, at stage 0, turns the template into the name.
  assetPath.tap({ name: NAME, stage: -100 }, (given) => {
    template = given;
    return given;
  });
  assetPath.tap({ name: NAME, stage: 100 }, (name, data, info) => {
    if (!data.filename?.startsWith("../") || !wayUpOf(name)) return name;
    const filename = containSteps(data.filename);
    // A function in the config has run by now, and may have put the file's folder in the template.
    const isFromFunction = !templatesOf(compilation.options).includes(template);
    const neutral = isFromFunction ? containFolder(template, data.filename) : template;
    const inside = assetPath.call(neutral, { ...data, filename }, info);
    return wayUpOf(inside).length < wayUpOf(name).length ? inside : name;
  });
}

function mayUsePath(template: unknown): boolean {
  return typeof template === "function" || /\[(?:path|file)\]/.test(String(template));
}

/** Whether no plugin keeps assets inside `output.path`, and the config may name one by its path. */
export function mayLeaveOutput(compilation: Compilation): boolean {
  // Rspack names its assets in Rust, where no hook reaches.
  if (isRspack(compilation.compiler) || buildContractOf(compilation).urlFiles) return false;
  return templatesOf(compilation.options).some(mayUsePath);
}

/** Keeps the asset of a file that a loader requests inside `output.path`. */
export function containAssetOf(loader: LoaderContext<unknown>, file: string): void {
  const compilation = loader._compilation!;
  // A worker has only a stub of the compilation.
  if (!compilation.hooks || !mayLeaveOutput(compilation) || isWithin(loader.rootContext, file))
    return;
  // A loader only meets the compilations that it runs in.
  loader.cacheable(false);
  containAssetNames(compilation);
}
