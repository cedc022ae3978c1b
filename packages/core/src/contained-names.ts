import path from "node:path";
import type { Compilation, LoaderContext } from "webpack";
import { isWithin } from "./is-within";

const WAY_UP = /^(?:\.\.\/)+/;

const contained = new WeakSet<Compilation>();
const containedByPlugin = new WeakSet<Compilation>();
const namesByPath = new WeakMap<object, boolean>();

/**
 * `[path]` of a file from outside the context starts with "../", which would lead out of
 * `output.path`. Each such step becomes "_/", as with file-loader.
 */
function contain(compilation: Compilation): void {
  if (contained.has(compilation)) return;
  contained.add(compilation);
  compilation.hooks.assetPath.tap({ name: "DecantUrlAssets", stage: 100 }, (name, data) => {
    const [wayUp] = WAY_UP.exec(data.filename ?? "") ?? [];
    if (!wayUp || !WAY_UP.test(path.posix.normalize(name))) return name;
    return name.replace(wayUp, wayUp.replaceAll("..", "_"));
  });
}

/** Keeps assets inside `output.path`. For a plugin, which meets every compilation. */
export function containAssetNames(compilation: Compilation): void {
  containedByPlugin.add(compilation);
  contain(compilation);
}

function mayUsePath(template: unknown): boolean {
  return typeof template === "function" || /\[(?:path|file)\]/.test(String(template));
}

/** Looks through a list of rules, a rule or a generator's options. */
function holdsNameByPath(value: unknown): boolean {
  if (Array.isArray(value)) return value.some(holdsNameByPath);
  if (!value || typeof value !== "object") return false;
  const { filename, outputPath, generator, rules, oneOf } = value as Record<string, unknown>;
  return [filename, outputPath].some(mayUsePath) || holdsNameByPath([generator, rules, oneOf]);
}

/** Whether no plugin keeps assets inside `output.path`, and the config may name one by its path. */
export function mayLeaveOutput(compilation: Compilation): boolean {
  if (containedByPlugin.has(compilation)) return false;
  const { options } = compilation;
  if (!namesByPath.has(options)) {
    const { rules, generator } = options.module;
    const inModule = holdsNameByPath([rules, Object.values(generator)]);
    namesByPath.set(options, inModule || mayUsePath(options.output.assetModuleFilename));
  }
  return namesByPath.get(options)!;
}

/** Keeps the asset of a file that a loader requests inside `output.path`. */
export function containAssetOf(loader: LoaderContext<unknown>, file: string): void {
  const compilation = loader._compilation!;
  if (!mayLeaveOutput(compilation) || isWithin(loader.rootContext, file)) return;
  // A loader only meets the compilations that it runs in.
  loader.cacheable(false);
  contain(compilation);
}
