// Pixels are handled in a process of their own. It can have settings that Node takes only at its start,
// it goes on while webpack keeps its thread busy, and a codec that crashes does not end the build.
import { type ChildProcess, fork } from "node:child_process";
import { availableParallelism } from "node:os";
import { Queue } from "./queue";
import type { Answer, Jobs, Request } from "./worker";

const SETTINGS = {
  UV_THREADPOOL_SIZE: String(availableParallelism() + 1),
  // Or glibc keeps the freed pixels of each thread, and memory grows from photo to photo.
  MALLOC_MMAP_THRESHOLD_: String(2 ** 20),
};

/** Enough to keep the worker busy. The other files stay on the disk. */
const sending = new Queue(2 * availableParallelism());
const pending = new Map<number, (answer: Omit<Answer, "id">) => void>();
let worker: ChildProcess | undefined;
let lastId = 0;

/** An idle worker must not keep the build's process alive. */
function holdWhileBusy(): void {
  for (const handle of [worker, worker?.channel]) handle?.[pending.size > 0 ? "ref" : "unref"]();
}

function startWorker(): void {
  if (worker) return;
  const started = fork(require.resolve("./worker"), {
    serialization: "advanced",
    execArgv: [],
    env: { ...process.env, ...SETTINGS },
    stdio: ["ignore", "ignore", "inherit", "ipc"],
  });
  const onEnd = (): void => {
    if (worker !== started) return;
    worker = undefined;
    for (const settle of pending.values()) settle({ failure: "the encoder's process has ended" });
  };
  worker = started.on("exit", onEnd).on("error", onEnd);
  worker.on("message", (answer: Answer) => pending.get(answer.id)?.(answer));
  holdWhileBusy();
}

type Rest<Name extends keyof Jobs> =
  Parameters<Jobs[Name]> extends [Buffer, ...infer Others] ? Others : never;

/** Has the worker do a job on the image that `read` gives, once it is that job's turn. */
export function runJob<Name extends keyof Jobs>(
  name: Name,
  read: () => Buffer,
  ...rest: Rest<Name>
): ReturnType<Jobs[Name]> {
  return sending.run(0, async () => {
    const request: Request = { id: ++lastId, name, parameters: [read(), ...rest] };
    startWorker();
    const answered = new Promise<Omit<Answer, "id">>((resolve) => pending.set(request.id, resolve));
    holdWhileBusy();
    worker!.send(request);
    const { result, failure } = await answered;
    pending.delete(request.id);
    holdWhileBusy();
    if (failure !== undefined) throw new Error(failure);
    return result;
  }) as ReturnType<Jobs[Name]>;
}
