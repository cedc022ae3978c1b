import { setTimeout as delay } from "node:timers/promises";
import type { Tab } from "./browser/tab";
import type { PageState, View } from "./in-page/agent";
import type { Cost } from "./result";
import type { Site } from "./site";

export interface Screen extends View {
  shot: Buffer;
}

/** All that one load of a page showed. URLs of the site itself have no origin. */
export interface Visit extends PageState {
  site: Site;
  screens: Screen[];
  /** The page goes on below the last of them. */
  isCutShort: boolean;
  dialogs: string[];
  failed: string[];
  files: string[];
  cost: Cost;
}

export interface VisitOptions {
  /** The paths of the elements that have differed so far. */
  suspects: string[];
  /** Milliseconds of real time, for work that no request tells of, such as a worker's. */
  patience: number;
}

/** The page's clock moves to each of these as it loads. Most module loaders give up at 7000. */
const LOADING_TIMES = [100, 600, 2000, 5000];
const TIME_OF_A_SCREEN = 1000;
/** Further down, only screens with pictures are photographed. Elements are compared everywhere. */
const SCREENS_IN_FULL = 30;
/** A page that adds to itself as it is scrolled has no end. */
const MOST_SCREENS = 400;

async function settle(tab: Tab, time: number): Promise<void> {
  for (let rounds = 0; rounds < 20; rounds++) {
    await tab.traffic.untilQuiet();
    const { started } = tab.traffic;
    const happened = await tab.call("settle", time);
    if (!happened && tab.traffic.started === started) return;
  }
}

/** Time passes in small steps while scripts keep asking for more, since that takes time too. */
async function finishLoading(tab: Tab, patience: number): Promise<number> {
  let time = 0;
  await tab.call("nextFrame");
  await settle(tab, time);
  for (const goal of LOADING_TIMES) {
    if (patience > 0) await delay(patience / LOADING_TIMES.length);
    for (let asked = -1; time < goal;) {
      const isLoading = asked !== tab.traffic.startedByCode;
      asked = tab.traffic.startedByCode;
      time = isLoading ? Math.min(time + 100, goal) : goal;
      await settle(tab, time);
    }
  }
  return time;
}

async function scrollThrough(tab: Tab, start: number): Promise<[Screen[], boolean]> {
  const screens: Screen[] = [];
  let [time, top] = [start, -1];
  for (let count = 1; count <= MOST_SCREENS; count++) {
    const view = await tab.call("view");
    if (view.top <= top) break;
    const isWanted = count <= SCREENS_IN_FULL || view.pictures.length > 0;
    if (isWanted) screens.push({ ...view, shot: await tab.screenshot() });
    if (view.next === undefined) break;
    if (count === MOST_SCREENS) return [screens, true];
    [time, top] = [time + TIME_OF_A_SCREEN, view.top];
    await tab.call("scrollTo", view.next);
    await settle(tab, time);
  }
  await tab.call("loadTheRest");
  await settle(tab, time);
  return [screens, false];
}

/** Loads a page as a first-time visitor does, and scrolls through it. */
export async function visit(
  tab: Tab,
  site: Site,
  page: string,
  { suspects, patience }: VisitOptions,
): Promise<Visit> {
  const host = await site.serve();
  try {
    await tab.load(host.origin + site.bases[0] + page);
    const time = await finishLoading(tab, patience);
    // A URL with a fragment starts further down.
    await tab.call("scrollTo", 0);
    const bytes = [...host.sent].reduce((sum, name) => sum + site.bytesOf(name), 0);
    const { lcp } = await tab.call("events");
    const [screens, isCutShort] = await scrollThrough(tab, time);
    const state = await tab.call("read", suspects);
    const { dialogs, traffic } = tab;
    const failed = [...traffic.failed, ...state.unusable, ...host.missed];
    const told = JSON.stringify({ ...state, dialogs, failed }).replaceAll(host.origin, "");
    return {
      ...(JSON.parse(told) as PageState & Pick<Visit, "dialogs" | "failed">),
      ...{ site, screens, isCutShort, files: [...host.sent], cost: { bytes, lcp } },
    };
  } finally {
    host.close();
  }
}
