import { setTimeout as delay } from "node:timers/promises";
import type { HTTPRequest, Page } from "puppeteer-core";

/** These may stay open for as long as the page does. */
const STREAMS = /^(?:media|eventsource|websocket|ping)$/;
const SHOWN_FILES = /^(?:image|font|stylesheet|other)$/;
const LONGEST_WAIT_MS = 5000;

/** Firefox may not tell. */
function typeOf(request: HTTPRequest): string {
  try {
    return request.resourceType();
  } catch {
    return "other";
  }
}

/** Follows the requests of a tab. */
export class Traffic {
  /** How many have started, and how many of those may bring code or data. */
  started = 0;
  startedByCode = 0;
  /** The URLs that got no answer, or an error. */
  readonly failed = new Set<string>();
  private readonly open = new Set<HTTPRequest>();

  constructor(page: Page) {
    page.on("request", (request) => {
      const isHttp = request.url().startsWith("http") && !request.url().endsWith("/favicon.ico");
      if (!isHttp || STREAMS.test(typeOf(request))) return;
      this.open.add(request);
      this.started++;
      if (!SHOWN_FILES.test(typeOf(request))) this.startedByCode++;
    });
    page.on("response", (response) => {
      const request = response.request();
      if (response.status() >= 400 && this.open.has(request)) this.failed.add(request.url());
      // A `fetch()` whose body nobody reads never ends, and a worker's script ends in the worker.
      if (/^(?:fetch|other|script)$/.test(typeOf(request)))
        void delay(100).then(() => this.open.delete(request));
    });
    page.on("requestfinished", (request) => this.open.delete(request));
    page.on("requestfailed", (request) => {
      const isCancelled = /ABORTED/.test(request.failure()?.errorText ?? "");
      if (this.open.delete(request) && !isCancelled) this.failed.add(request.url());
    });
  }

  reset(): void {
    this.open.clear();
    this.failed.clear();
  }

  async untilQuiet(): Promise<void> {
    const end = performance.now() + LONGEST_WAIT_MS;
    while (this.open.size > 0 && performance.now() < end) await delay(4);
    this.open.clear();
  }
}
