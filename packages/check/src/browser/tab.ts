import { setTimeout as delay } from "node:timers/promises";
import type { Browser, BrowserContext, CDPSession, Page } from "puppeteer-core";
import { type Device, DEVICES } from "../devices";
import { type Agent, AGENT_KEY, agentScript } from "../in-page/agent";
import { Traffic } from "./traffic";

export interface TabSettings {
  browser: Browser;
  isFirefox: boolean;
  /** What the clock of each page starts at. */
  epoch: number;
  /** How long one step may take, in milliseconds. */
  timeout: number;
}

/** The page has stopped answering, or has crashed. */
export class Hang extends Error {}

/** A window of one size, which shows one page after another. */
export class Tab {
  readonly traffic: Traffic;
  /** What the page has shown in `alert()` and its like. */
  dialogs: string[] = [];

  private constructor(
    private readonly settings: TabSettings,
    private readonly context: BrowserContext,
    private readonly page: Page,
    private readonly session?: CDPSession,
  ) {
    this.traffic = new Traffic(page);
    page.on("dialog", (dialog) => {
      const isLeaving = dialog.type() === "beforeunload";
      if (!isLeaving) this.dialogs.push(dialog.message());
      (isLeaving ? dialog.accept() : dialog.dismiss()).catch(() => {});
    });
  }

  static async open(settings: TabSettings, device: Device): Promise<Tab> {
    const context = await settings.browser.createBrowserContext();
    const page = await context.newPage();
    await page.setViewport(DEVICES[device]);
    await page.evaluateOnNewDocument(agentScript(settings.epoch));
    const session = settings.isFirefox ? undefined : await page.createCDPSession();
    await session?.send("Emulation.setFocusEmulationEnabled", { enabled: true });
    return new Tab(settings, context, page, session);
  }

  private async inTime<Result>(work: Promise<Result>): Promise<Result> {
    const { timeout } = this.settings;
    let timer: NodeJS.Timeout | undefined;
    const late = new Promise<never>((_, reject) => {
      const hang = (): void => reject(new Hang(`it gave no answer for ${timeout / 1000} seconds`));
      timer = setTimeout(hang, timeout);
    });
    return Promise.race([work, late]).finally(() => clearTimeout(timer));
  }

  async load(url: string): Promise<void> {
    // Each load has a port of its own, and so its own cache and storage. Cookies ignore the port.
    const cookies = await this.context.cookies();
    if (cookies.length > 0) await this.context.deleteCookie(...cookies);
    this.traffic.reset();
    this.dialogs = [];
    // A page that leaves at once for another one fails here, and is judged by where it ends.
    await this.inTime(this.page.goto(url, { timeout: 0 }).catch(() => {}));
  }

  /** Calls a function of the script that is in every page. */
  async call<Name extends keyof Agent>(
    name: Name,
    ...parameters: Parameters<Agent[Name]>
  ): Promise<Awaited<ReturnType<Agent[Name]>>> {
    const code = `window.${AGENT_KEY}.${name}(...${JSON.stringify(parameters)})`;
    for (let tries = 1; ; tries++) {
      try {
        return (await this.inTime(this.page.evaluate(code))) as never;
      } catch (error) {
        // The page has gone on to another one.
        if (error instanceof Hang) throw error;
        if (tries === 10) throw new Hang((error as Error).message.split("\n")[0]);
        await delay(100);
      }
    }
  }

  async screenshot(): Promise<Buffer> {
    // JPEG is much quicker to make than PNG, and still gives equal bytes for equal pixels.
    // Puppeteer takes one screenshot at a time for the whole browser.
    const data = await this.inTime(
      this.session
        ?.send("Page.captureScreenshot", { format: "jpeg", quality: 92, optimizeForSpeed: true })
        .then((shot) => shot.data) ??
        this.page.screenshot({ encoding: "base64", captureBeyondViewport: false }),
    );
    return Buffer.from(data, "base64");
  }

  /** One that will not close goes with the browser. */
  async close(): Promise<void> {
    await this.inTime(this.context.close()).catch(() => {});
  }
}
