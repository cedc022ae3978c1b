import type { Compilation, Module, NormalModule } from "webpack";
import { memoizeWeakly } from "../memoize";
import { nameInContext } from "../paths/name-in-context";
import { freeBuildSlotDuring } from "../webpack/build-queue";
import { shortestCycle } from "./shortest-cycle";

const FIRST_CHECK_MS = 50;
const LONGEST_WAIT_MS = 1600;

/** The modules that a module requests. `module.exports` links a module to itself, with no request. */
export function dependenciesOf({ moduleGraph }: Compilation, module: Module): Module[] {
  return [...moduleGraph.getOutgoingConnections(module)]
    .filter((to) => to.module && to.dependency && "request" in to.dependency)
    .map((to) => to.module);
}

/** The files on the shortest way from `start` back to itself. */
function cycleThrough(
  compilation: Compilation,
  start: Module,
  next: (module: Module) => Module[],
): string[] | undefined {
  const { context } = compilation.compiler;
  const names = shortestCycle(start, next)?.map((module) =>
    nameInContext(context, module.nameForCondition() ?? ""),
  );
  // An extracted file is two modules of one name.
  return names && [...new Set(names), names[0]!];
}

export function importCycleThrough(compilation: Compilation, module: Module): string[] | undefined {
  return cycleThrough(compilation, module, (from) => dependenciesOf(compilation, from));
}

/**
 * Two extracted files that name each other would wait forever, each for the other's build.
 * webpack has no hook for the dependency that closes such a cycle, so this looks for one whenever
 * no wait has ended for a while. Time only decides when to look: a slow build is never failed.
 */
export class CycleWatch {
  private readonly waits = new Map<Module, { request: string; end(cycle: string[]): void }>();
  private timer?: NodeJS.Timeout;

  static readonly of = memoizeWeakly((compilation: Compilation) => new CycleWatch(compilation));

  private constructor(private readonly compilation: Compilation) {}

  /** Waits while `module` has `request` run. Gives the files of the cycle, if it is in one. */
  async wait(
    module: Module,
    request: string,
    running: Promise<unknown>,
  ): Promise<string[] | undefined> {
    const { compilation } = this;
    const settled = running.then(
      () => undefined,
      () => undefined,
    );
    const found = new Promise<string[]>((end) => this.waits.set(module, { request, end }));
    this.checkAfter(FIRST_CHECK_MS);
    const cycle = await freeBuildSlotDuring(compilation, Promise.race([settled, found]));
    this.waits.delete(module);
    this.checkAfter(FIRST_CHECK_MS);
    // The run goes on once this module has failed, and must not overlap with sealing.
    if (cycle) compilation.hooks.finishModules.tapPromise("DecantCycleWatch", () => settled);
    return cycle;
  }

  private checkAfter(delay: number): void {
    clearTimeout(this.timer);
    if (this.waits.size === 0) return;
    this.timer = setTimeout(() => {
      this.endCycles();
      this.checkAfter(Math.min(delay * 2, LONGEST_WAIT_MS));
    }, delay);
  }

  private endCycles(): void {
    const { compilation, waits } = this;
    const byRequest = new Map(
      Array.from(compilation.modules, (module) => [(module as NormalModule).rawRequest, module]),
    );
    const next = (module: Module): Module[] => {
      const wait = waits.get(module);
      if (!wait) return dependenciesOf(compilation, module);
      return byRequest.has(wait.request) ? [byRequest.get(wait.request)!] : [];
    };
    for (const [module, { end }] of waits) {
      const cycle = cycleThrough(compilation, module, next);
      if (cycle) end(cycle);
    }
  }
}
