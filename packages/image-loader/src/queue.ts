import { availableParallelism } from "node:os";

/** Encoding takes about 40 bytes for each pixel, so this keeps many cores within a gigabyte. */
const MOST_PIXELS_AT_ONCE = 16_000_000;

const waiting: { pixels: number; start(): void }[] = [];
const running = { jobs: 0, pixels: 0 };

function startWhatFits(): void {
  while (waiting.length > 0 && running.jobs < availableParallelism()) {
    if (running.jobs > 0 && running.pixels + waiting[0]!.pixels > MOST_PIXELS_AT_ONCE) return;
    const { pixels, start } = waiting.shift()!;
    running.jobs++;
    running.pixels += pixels;
    start();
  }
}

/** Runs a job on that many pixels once there is a core and memory for it. */
export async function inTurn<Result>(pixels: number, job: () => Promise<Result>): Promise<Result> {
  await new Promise<void>((start) => {
    waiting.push({ pixels, start });
    startWhatFits();
  });
  try {
    return await job();
  } finally {
    running.jobs--;
    running.pixels -= pixels;
    startWhatFits();
  }
}
