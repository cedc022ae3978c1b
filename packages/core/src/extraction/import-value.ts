import type { LoaderContext } from "webpack";
import { nameInContext } from "../paths/name-in-context";
import { diagnose } from "./diagnostics";
import { PendingExports } from "./pending-exports";

type Loader = LoaderContext<unknown>;

export interface ImportOptions {
  publicPath: string;
  baseUri: string;
  layer?: string;
}

/** A module that has been built and started. */
export interface Started {
  /** What it exports by default, once its promises have settled. */
  value: Promise<unknown>;
}

function mainExport(exports: unknown): unknown {
  const module = exports as { __esModule?: boolean; default?: unknown } | undefined;
  return module?.__esModule || (module && Object.hasOwn(module, "default"))
    ? module.default
    : exports;
}

const isThenable = (value: unknown): boolean => typeof Object(value).then === "function";

/** A function of its own, since closures that were made beside the exports would keep them alive. */
function listenersFor(
  loader: Loader,
  reject: (error: Error) => void,
): Parameters<PendingExports["watch"]>[1] {
  const at = { file: nameInContext(loader.rootContext, loader.resourcePath) };
  const logger = loader._compiler!.getInfrastructureLogger("decant");
  return {
    // The compilation's warnings would show only once it has ended.
    onSlow: () => logger.warn(diagnose("DECANT_EVALUATION_SLOW", undefined, at).message),
    onStuck: () => reject(diagnose("DECANT_EVALUATION_STUCK", undefined, at)),
  };
}

/** A promise may be the whole of the exports, or the default export. */
function valueOf(loader: Loader, exports: unknown): Promise<unknown> {
  return new Promise((resolve, reject) => {
    if (!isThenable(exports) && !isThenable(mainExport(exports))) {
      return resolve(mainExport(exports));
    }
    const pending = Promise.resolve(exports).then(mainExport);
    pending.then(resolve, reject);
    PendingExports.of(loader._compilation!).watch(pending, listenersFor(loader, reject));
  });
}

/** Has webpack build and run `request`. Its `importModule` would wait for a promise without end. */
export function importValue(
  loader: Loader,
  request: string,
  options: ImportOptions,
): Promise<Started> {
  return new Promise((resolve, reject) => {
    loader.importModule(request, options, (error, exports) => {
      if (error) return reject(error);
      const value = valueOf(loader, exports);
      // A caller that has failed in the meantime never reads it.
      value.catch(() => {});
      resolve({ value });
    });
  });
}
