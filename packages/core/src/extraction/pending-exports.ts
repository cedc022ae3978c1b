import type { Compilation } from "webpack";
import { memoizeWeakly } from "../memoize";

const FIRST_CHECK_MS = 500;
const LONGEST_WAIT_MS = 30_000;
const SLOW_MS = 5000;

interface Wait {
  /** Weak, so that only code that could still settle the promise keeps it alive. */
  promise: WeakRef<Promise<unknown>>;
  start: number;
  onSlow?(): void;
  onStuck(): void;
}

async function collectGarbage(): Promise<void> {
  if (!process.features.inspector) return;
  const { Session } = require("node:inspector") as typeof import("node:inspector");
  const session = new Session();
  session.connect();
  await new Promise((resolve) => session.post("HeapProfiler.collectGarbage", resolve));
  // Node hangs if a session ends while it is still handing over an answer.
  setImmediate(() => session.disconnect());
}

/**
 * Tells a promise that can never settle from one that is slow. There are two proofs: Node has
 * nothing left to run, or the promise has been collected as garbage. A watcher keeps Node running,
 * so there only the second can come. Time only decides when to look.
 */
export class PendingExports {
  private readonly waits = new Set<Wait>();
  private timer?: NodeJS.Timeout;

  static readonly of = memoizeWeakly((_: Compilation) => new PendingExports());

  /** Calls `onStuck` if `promise` can never settle. The caller must keep no reference to it. */
  watch(promise: Promise<unknown>, listeners: Pick<Wait, "onSlow" | "onStuck">): void {
    const wait = { ...listeners, promise: new WeakRef(promise), start: Date.now() };
    if (this.waits.size === 0) process.on("beforeExit", this.failAll);
    this.waits.add(wait);
    this.checkAfter(FIRST_CHECK_MS);
    const end = (): void => this.end(wait);
    promise.then(end, end);
  }

  private end(wait: Wait): void {
    this.waits.delete(wait);
    if (this.waits.size > 0) return;
    clearTimeout(this.timer);
    process.off("beforeExit", this.failAll);
  }

  private fail(wait: Wait): void {
    this.end(wait);
    // As a new task, so that Node emits `beforeExit` again if the next module is stuck too.
    setImmediate(wait.onStuck);
  }

  private readonly failAll = (): void => this.waits.forEach((wait) => this.fail(wait));

  private checkAfter(delay: number): void {
    clearTimeout(this.timer);
    if (this.waits.size === 0) return;
    const checkAgain = (): void => this.checkAfter(Math.min(delay * 2, LONGEST_WAIT_MS));
    this.timer = setTimeout(() => this.check().then(checkAgain), delay).unref();
  }

  private async check(): Promise<void> {
    // Node's permission model refuses the inspector. The wait then goes on, as for a slow module.
    await collectGarbage().catch(() => {});
    for (const wait of this.waits) {
      if (!wait.promise.deref()) {
        this.fail(wait);
      } else if (Date.now() - wait.start > SLOW_MS) {
        wait.onSlow?.();
        wait.onSlow = undefined;
      }
    }
  }
}
