import type { Compilation, LoaderContext } from "webpack";
import { nameInContext } from "../../paths/name-in-context";
import { diagnose } from "../diagnostics";
import { shortestCycle } from "../shortest-cycle";

const waitsByCompilation = new WeakMap<Compilation, Map<string, string[]>>();

/**
 * Notes that the loader's file waits for the `awaited` files to be extracted, and throws if that
 * closes a cycle, in which each would wait forever. Rspack's own graph cannot be read this early.
 */
export function refuseCycle(loader: LoaderContext<unknown>, awaited: string[]): void {
  if (awaited.length === 0) return;
  const waits = waitsByCompilation.get(loader._compilation!) ?? new Map<string, string[]>();
  waitsByCompilation.set(loader._compilation!, waits);
  const own = loader.resourcePath + loader.resourceQuery;
  waits.set(own, awaited);

  const cycle = shortestCycle(own, (file) => waits.get(file) ?? []);
  if (!cycle) return;
  const files = [...cycle, own].map((file) => nameInContext(loader.rootContext, file));
  throw diagnose("DECANT_EXTRACTION_CYCLE", { files }, { file: files[0]! });
}
