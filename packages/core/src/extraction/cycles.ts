import type { Compilation, Module, NormalModule } from "webpack";
import { nameInContext } from "../file-name";

const FIRST_CHECK_MS = 50;
const LONGEST_WAIT_MS = 1600;

const instances = new WeakMap<Compilation, CycleWatch>();

export function dependenciesOf({ moduleGraph }: Compilation, module: Module): Module[] {
  return Array.from(moduleGraph.getOutgoingConnections(module), (to) => to.module).filter(Boolean);
}

/** The files on the shortest way from `start` back to itself. */
function cycleThrough(
  compilation: Compilation,
  start: Module,
  next: (module: Module) => Module[],
): string[] | undefined {
  const cameFrom = new Map<Module, Module | undefined>([[start, undefined]]);
  for (const module of cameFrom.keys()) {
    const targets = next(module);
    for (const target of targets) if (!cameFrom.has(target)) cameFrom.set(target, module);
    if (!targets.includes(start)) continue;
    const way: Module[] = [];
    for (let step: Module | undefined = module; step; step = cameFrom.get(step)) way.push(step);
    const names = way
      .reverse()
      .map((step) => nameInContext(compilation.compiler.context, step.nameForCondition() ?? ""));
    // An extracted file is two modules of one name.
    return [...new Set(names), names[0]!];
  }
  return undefined;
}

export function importCycleThrough(compilation: Compilation, module: Module): string[] | undefined {
  return cycleThrough(compilation, module, (from) => dependenciesOf(compilation, from));
}

/**
 * Two extracted files that name each other would wait for ever, each for the other's build.
 * webpack has no hook for the dependency that closes such a cycle, so this looks for one whenever
 * no wait has ended for a while. Time only decides when to look: a slow build is never failed.
 */
export class CycleWatch {
  private readonly waits = new Map<Module, { request: string; end(cycle: string[]): void }>();
  private timer?: NodeJS.Timeout;

  static of(compilation: Compilation): CycleWatch {
    if (!instances.has(compilation)) instances.set(compilation, new CycleWatch(compilation));
    return instances.get(compilation)!;
  }

  private constructor(private readonly compilation: Compilation) {}

  /** Waits while `module` has `request` run. Gives the files of the cycle, if it is in one. */
  async wait(
    module: Module,
    request: string,
    running: Promise<unknown>,
  ): Promise<string[] | undefined> {
    const { buildQueue, hooks } = this.compilation;
    // Older versions of webpack let waiting modules take every slot from those that they wait for.
    buildQueue.increaseParallelism();
    const settled = running.then(
      () => undefined,
      () => undefined,
    );
    const found = new Promise<string[]>((end) => this.waits.set(module, { request, end }));
    this.checkAfter(FIRST_CHECK_MS);
    const cycle = await Promise.race([settled, found]);
    buildQueue.decreaseParallelism();
    this.waits.delete(module);
    this.checkAfter(FIRST_CHECK_MS);
    // The run goes on once this module has failed, and must not overlap with sealing.
    if (cycle) hooks.finishModules.tapPromise("DecantCycleWatch", () => settled);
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
