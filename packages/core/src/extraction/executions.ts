import { runInThisContext } from "node:vm";
import type { Compilation, Module, NormalModule } from "webpack";
import { exportsUrlByLoader } from "../probe";

type Execution = Parameters<Compilation["hooks"]["executeModule"]["call"]>;

const NAME = "DecantExecutions";
const instances = new WeakMap<Compilation, Executions>();

const publicPathOf = ({ chunk }: Execution[1]): unknown => chunk.getEntryOptions()?.publicPath;

/**
 * webpack takes whatever `new URL()` names for an asset, even the line of JavaScript that
 * file-loader leaves. This gives the URL in that line, and keeps the line from being emitted.
 */
function unwrapLoaderUrl(
  ...[{ module, moduleObject, codeGenerationResult }, context]: Execution
): void {
  const code = String(module.originalSource()?.source());
  const [, expression] = /^(?:export default|module\.exports =) ([^]*?);?\s*$/.exec(code) ?? [];
  if (!expression) return;
  const urlFrom = runInThisContext(`(__webpack_public_path__) => ${expression}`);
  moduleObject!.exports = urlFrom(publicPathOf(context));

  const name = codeGenerationResult.data?.get("filename") as string;
  const { assets, assetsInfo } = module.buildInfo!;
  const source = assets?.[name];
  if (source) context.assets.set(name, { source, info: assetsInfo?.get(name) });
  else context.assets.delete(name);
}

/** Older loaders' output joins what `require()` gives to a string, be it an ES module or not. */
function readAsDefaultExport(exports: unknown): void {
  const module = Object(exports) as { __esModule?: boolean; default?: unknown };
  if (!module.__esModule || Object.hasOwn(module, "toString")) return;
  Reflect.defineProperty(module, "toString", { value: () => String(module.default ?? {}) });
}

/** Watches the modules that run for a text, and makes those that stand for a URL give one. */
export class Executions {
  private readonly modulesByPublicPath = new Map<unknown, Module[]>();

  static of(compilation: Compilation): Executions {
    if (!instances.has(compilation)) instances.set(compilation, new Executions(compilation));
    return instances.get(compilation)!;
  }

  private constructor({ hooks }: Compilation) {
    // Before webpack's own taps, which throw for an asset that did not build.
    hooks.prepareModuleExecution.tap({ name: NAME, stage: -100 }, ({ module }, context) => {
      this.modulesByPublicPath.get(publicPathOf(context))?.push(module);
    });
    // After webpack's own taps, which run the module.
    hooks.executeModule.tap({ name: NAME, stage: 100 }, (argument, context) => {
      if (!this.modulesByPublicPath.has(publicPathOf(context))) return;
      const module = argument.module as NormalModule;
      if (!module.type.startsWith("asset")) readAsDefaultExport(argument.moduleObject?.exports);
      else if (exportsUrlByLoader(module)) unwrapLoaderUrl(argument, context);
    });
  }

  /** The list that will hold the modules of the execution with this public path, its root first. */
  track(publicPath: string): Module[] {
    const modules: Module[] = [];
    this.modulesByPublicPath.set(publicPath, modules);
    return modules;
  }
}
