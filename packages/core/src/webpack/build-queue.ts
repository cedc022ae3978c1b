import type { Compilation } from "webpack";

/**
 * Lets another module build while a loader waits for `result`. webpack builds `parallelism` modules
 * at a time, and older versions count a module that waits in `importModule`. Enough of those would
 * take every slot from the modules that they wait for.
 *
 * Not documented: `compilation.buildQueue`.
 */
export async function freeBuildSlotDuring<Result>(
  { buildQueue }: Compilation,
  result: Promise<Result>,
): Promise<Result> {
  buildQueue.increaseParallelism();
  try {
    return await result;
  } finally {
    buildQueue.decreaseParallelism();
  }
}
