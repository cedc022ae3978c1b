import type { LoaderContext, Module, WebpackError } from "webpack";
import { nameInContext } from "../paths/name-in-context";
import { dependenciesOf, importCycleThrough } from "./cycles";

type Loader = LoaderContext<unknown>;

const EXECUTION_PREFIX = /^Execution of module code from module graph \(.*?\) failed: /;

/** The files under `root` that did not build, in an order that does not depend on timing. */
function failedFiles(loader: Loader, root?: Module): string[] {
  const modules = new Set(root && [root]);
  for (const module of modules) {
    for (const next of dependenciesOf(loader._compilation!, module)) modules.add(next);
  }
  const failed = [...modules].filter((module) => module.getNumberOfErrors() > 0);
  const names = failed.map((module) =>
    nameInContext(loader.rootContext, module.nameForCondition() ?? ""),
  );
  return [...new Set(names)].sort();
}

/** Why running `root` threw `error`, in a sentence. */
export function reasonForFailure(loader: Loader, error: unknown, root?: Module): string {
  // webpack itself reports the error of each module that failed to build.
  const failed = failedFiles(loader, root);
  if (failed.length > 0) return `${failed.join(", ")} did not build.`;
  const { message = String(error), module } = Object(error) as Partial<WebpackError>;
  if (!root && message.startsWith("Module build failed")) return "a file in it did not build.";
  if (module?.buildMeta?.async) {
    const name = nameInContext(loader.rootContext, module.nameForCondition() ?? "");
    return `${name} has a top-level \`await\`, which cannot run at build time. Export a promise instead.`;
  }
  const reason = message.replace(EXECUTION_PREFIX, "");
  const cycle = root && module && importCycleThrough(loader._compilation!, module);
  return cycle ? `${reason}. These files import each other: ${cycle.join(" -> ")}.` : reason;
}
