import { runInThisContext } from "node:vm";
import type { Compilation, Module, NormalModule } from "webpack";
import { memoizeWeakly } from "../memoize";
import { isRspack } from "./require-webpack";
import { exportsUrlByLoader } from "./url-loaders";

type HookArguments = Parameters<Compilation["hooks"]["executeModule"]["call"]>;

/** What one call of `importModule` ran. */
export interface Execution {
  /** The requested module comes first. Rspack does not give its modules, so there it is empty. */
  modules: Module[];
  /** The modules' identifiers, on Rspack only. */
  ids: string[];
  /** Reads the code of each module. */
  sources: (() => string)[];
}

/** Each execution that is watched has a public path of its own, which tells it from the others. */
type Executions = Map<unknown, Execution>;

const NAME = "DecantExecutions";
const BEFORE_WEBPACK = { name: NAME, stage: -100 };
const AFTER_WEBPACK = { name: NAME, stage: 100 };

const executionsOf = memoizeWeakly((compilation: Compilation): Executions => {
  const executions: Executions = new Map();
  (isRspack(compilation.compiler) ? tapRspack : tapWebpack)(compilation, executions);
  return executions;
});

const publicPathOf = ({ chunk }: HookArguments[1]): unknown => chunk.getEntryOptions()?.publicPath;

/**
 * webpack takes whatever `new URL()` names for an asset, even the line of JavaScript that
 * file-loader returns. This exports the URL in that line, and keeps the line from being emitted.
 */
function unwrapLoaderUrl(
  ...[{ module, moduleObject, codeGenerationResult }, context]: HookArguments
): void {
  const code = String(module.originalSource()?.source());
  const [, expression] =
    /^(?:export default|module\.exports =) ([^]*?);?$/.exec(code.trimEnd()) ?? [];
  if (!expression) return;
  const urlFrom = runInThisContext(`(__webpack_public_path__) => ${expression}`);
  moduleObject!.exports = urlFrom(publicPathOf(context));

  const name = codeGenerationResult.data?.get("filename") as string;
  const { assets, assetsInfo } = module.buildInfo!;
  const source = assets?.[name];
  if (source) context.assets.set(name, { source, info: assetsInfo?.get(name) });
  else context.assets.delete(name);
}

/** Older loaders write `"<img src=" + require("./a.png")`, even if a.png is an ES module. */
function stringifyAsDefaultExport(exports: unknown): void {
  const module = Object(exports) as { __esModule?: boolean; default?: unknown };
  if (!module.__esModule || Object.hasOwn(module, "toString")) return;
  Reflect.defineProperty(module, "toString", { value: () => String(module.default ?? {}) });
}

function tapWebpack({ hooks }: Compilation, executions: Executions): void {
  // webpack's own tap throws for an asset that did not build.
  hooks.prepareModuleExecution.tap(BEFORE_WEBPACK, ({ module }, context) => {
    const execution = executions.get(publicPathOf(context));
    execution?.modules.push(module);
    execution?.sources.push(() => String(module.originalSource()?.source()));
  });
  hooks.executeModule.tap(AFTER_WEBPACK, (argument, context) => {
    if (!executions.has(publicPathOf(context))) return;
    const module = argument.module as NormalModule;
    if (!module.type.startsWith("asset")) stringifyAsDefaultExport(argument.moduleObject?.exports);
    else if (exportsUrlByLoader(module)) unwrapLoaderUrl(argument, context);
  });
}

/** Rspack's hook gives only a module's code, its identifier and its exports. */
function tapRspack({ hooks }: Compilation, executions: Executions): void {
  hooks.executeModule.tap(AFTER_WEBPACK, ({ moduleObject, codeGenerationResult }, context) => {
    const execution = executions.get((context.__webpack_require__ as { p?: string }).p);
    if (!execution) return;
    const { id, exports } = moduleObject!;
    const code = (codeGenerationResult as unknown as Map<string, string>).get("javascript");
    execution.ids.push(String(id));
    execution.sources.push(() => code ?? "");
    stringifyAsDefaultExport(exports);
  });
}

/**
 * Watches the call of `importModule` that has this public path, and makes each module in it that
 * stands for a URL give one. The result fills up as the modules run.
 *
 * Not documented: the hooks `prepareModuleExecution` and `executeModule`.
 */
export function watchExecution(compilation: Compilation, publicPath: string): Execution {
  const executions = executionsOf(compilation);
  const execution: Execution = { modules: [], ids: [], sources: [] };
  executions.set(publicPath, execution);
  return execution;
}
