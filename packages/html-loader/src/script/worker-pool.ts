import { availableParallelism } from "node:os";
import { join } from "node:path";
import { serialize } from "node:v8";
import { Worker } from "node:worker_threads";
import { needsParser, type ReadOptions, readScript } from "./read-script";

/** A thread takes about as long to start and warm up as this many characters take to parse. */
const WORK_FOR_A_THREAD = 2 ** 20;
const IDLE_MILLISECONDS = 1000;

interface Job {
  code: string;
  options: ReadOptions;
  /** Called with nothing if the thread failed. */
  finish(result?: Uint8Array): void;
}

const threads = new Set<Thread>();
/** The characters that were parsed since the pool was last idle, in any thread. */
let recentWork = 0;
let idleTimer: NodeJS.Timeout | undefined;

/** A worker that keeps the process alive only while it has jobs. It answers them in order. */
class Thread {
  readonly jobs: Job[] = [];
  /** The characters in `jobs`. */
  load = 0;
  // With the main thread's stack size, both give up at about the same depth of nesting.
  readonly worker = new Worker(join(__dirname, "worker.js"), {
    resourceLimits: { stackSizeMb: 1 },
  });

  constructor() {
    this.worker.on("message", (result: Uint8Array) => this.finishFirst(result));
    this.worker.on("error", () => threads.delete(this));
    this.worker.on("exit", () => {
      threads.delete(this);
      while (this.jobs.length > 0) this.finishFirst();
    });
  }

  add(job: Job): void {
    this.jobs.push(job);
    this.load += job.code.length;
    this.worker.ref();
    this.worker.postMessage({ code: job.code, options: job.options });
  }

  private finishFirst(result?: Uint8Array): void {
    const job = this.jobs.shift()!;
    this.load -= job.code.length;
    if (this.jobs.length === 0) this.worker.unref();
    stopWhenIdle();
    job.finish(result);
  }
}

function stopWhenIdle(): void {
  clearTimeout(idleTimer);
  idleTimer = setTimeout(() => {
    if ([...threads].some(({ jobs }) => jobs.length > 0)) return;
    for (const { worker } of threads) void worker.terminate();
    threads.clear();
    recentWork = 0;
  }, IDLE_MILLISECONDS).unref();
}

/** The least busy thread, or nothing while there is too little work for one. */
function threadFor(code: string): Thread | undefined {
  if (!needsParser(code) || availableParallelism() < 2) return undefined;
  recentWork += code.length;
  stopWhenIdle();
  const [leastBusy] = [...threads].sort((a, b) => a.load - b.load);
  const wanted = Math.min(availableParallelism(), Math.floor(recentWork / WORK_FOR_A_THREAD));
  if (leastBusy?.load === 0 || threads.size >= wanted) return leastBusy;
  try {
    const thread = new Thread();
    threads.add(thread);
    return thread;
  } catch {
    // Node's permission model, for one, can forbid threads.
    return leastBusy;
  }
}

/** The serialized result of `readScript`, from another thread if there is enough work for one. */
export async function readInPool(code: string, options: ReadOptions): Promise<Buffer> {
  const thread = threadFor(code);
  const result =
    thread &&
    (await new Promise<Uint8Array | undefined>((finish) => thread.add({ code, options, finish })));
  return result ? Buffer.from(result) : serialize(readScript(code, options));
}
