export interface Clock {
  /** Runs the timers that are due by `time`, and tells whether there were any. */
  advanceTo(time: number): Promise<boolean>;
  /** Waits for the timers that are left to the browser. */
  drain(): Promise<void>;
  /** Waits until the browser has painted. */
  nextFrame(): Promise<unknown>;
}

/**
 * Stops the page's clock, which then moves only when it is told to. So a slideshow is at the same
 * slide on each load, however busy the machine is, and five seconds pass in an instant.
 */
export function pinTime(epoch: number): Clock {
  const FRAME = 100;
  const SHORTEST = 16;
  /** Loaders wait for "the next tick" with such a delay, so it stays real, unless it is a loop. */
  const [NEXT_TICK, MOST_TICKS] = [10, 200];
  const { setTimeout: realTimeout, clearTimeout: realClear, reportError } = window;
  const realFrame = window.requestAnimationFrame;
  const timers = new Map<number, { due: number; every?: number; run(): void }>();
  const ticks = new Set<number>();
  let [now, reads, tickCount, lastId] = [0, 0, 0, 1e9];

  // Each read moves it a little, or a loop that waits for the clock would never end.
  const read = (): number => now + reads++ / 1000;
  performance.now = read;
  Date.now = () => Math.floor(epoch + read());
  window.Date = new Proxy(Date, {
    construct: (real, given, target) =>
      Reflect.construct(real, given.length > 0 ? given : [real.now()], target) as object,
    apply: (real) => String(new real(real.now())),
  });
  Date.prototype.constructor = window.Date;

  const add = (run: () => void, due: number, every?: number): number => {
    timers.set(++lastId, { run, due, every });
    return lastId;
  };
  const schedule =
    (repeats: boolean) =>
    (handler: TimerHandler, delay?: number, ...given: unknown[]): number => {
      const run = (): void =>
        typeof handler === "function" ? handler.apply(window, given) : void realTimeout(handler);
      const wait = Math.max(Number(delay) || 0, SHORTEST);
      if (repeats || Number(delay) >= NEXT_TICK || tickCount++ > MOST_TICKS)
        return add(run, now + wait, repeats ? wait : undefined);
      const id = realTimeout(() => ticks.delete(id) && run());
      ticks.add(id);
      return id;
    };
  const cancel = (id?: number): void => {
    if (!timers.delete(Number(id))) realClear(id);
    ticks.delete(Number(id));
  };
  Object.assign(window, {
    ...{ setTimeout: schedule(false), setInterval: schedule(true) },
    ...{ clearTimeout: cancel, clearInterval: cancel, cancelAnimationFrame: cancel },
    requestAnimationFrame: (callback: FrameRequestCallback) =>
      add(() => callback(now), (Math.floor(now / FRAME) + 1) * FRAME),
  });

  const { port1, port2 } = new MessageChannel();
  const nextTask = (): Promise<unknown> =>
    new Promise((resolve) => {
      port1.onmessage = resolve;
      port2.postMessage(0);
    });
  async function drain(): Promise<void> {
    while (ticks.size > 0) await new Promise((resolve) => realTimeout(resolve));
  }

  async function advanceTo(time: number): Promise<boolean> {
    tickCount = 0;
    for (let hasRun = false; ; hasRun = true) {
      let [first, due] = [0, Infinity];
      timers.forEach((timer, id) => {
        if (timer.due < due) [first, due] = [id, timer.due];
      });
      [now, reads] = [Math.max(now, Math.min(due, time)), 0];
      if (due > time) return hasRun;
      const timer = timers.get(first)!;
      if (timer.every) timer.due += timer.every;
      else timers.delete(first);
      try {
        timer.run();
      } catch (error) {
        reportError(error);
      }
      await nextTask();
      await drain();
    }
  }

  const nextFrame = (): Promise<unknown> =>
    new Promise((resolve) => {
      realFrame(() => realTimeout(resolve));
      // A frame that is out of sight is never painted.
      realTimeout(resolve, window === top ? 1000 : 0);
    });
  return { advanceTo, drain, nextFrame };
}
