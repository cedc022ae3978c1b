// The functions of this folder run in the page. They get there as text, so they use only each other.
import { pinChance } from "./pin-chance";
import { pinMotion } from "./pin-motion";
import { type Clock, pinTime } from "./pin-time";
import * as reading from "./read-elements";
import { type PageEvents, watchEvents } from "./watch-events";

export const AGENT_KEY = "__decantCheck";

/** What is in the window at one point of the scrolling. */
export interface View {
  top: number;
  width: number;
  /** Where the next screenful starts. Nothing at the end of the page. */
  next?: number;
  /** The images, in the window's coordinates. */
  pictures: { path: string; box: reading.Box; isDrawn: boolean }[];
}

export interface PageState extends PageEvents {
  title: string;
  url: string;
  elements: reading.ElementState[];
}

export interface Agent {
  /** Moves the clock, ends animations and waits for a frame. Tells whether anything happened. */
  settle(time: number): Promise<boolean>;
  nextFrame(): Promise<unknown>;
  scrollTo(top: number): Promise<void>;
  view(): View;
  /** Loads the lazy images that scrolling has not reached. */
  loadTheRest(): void;
  /** `suspects` are the paths of the elements whose rules are wanted. */
  read(suspects: string[]): PageState;
  events(): PageEvents;
}

type Parts = typeof reading & { pinMotion: typeof pinMotion };

function createAgent(parts: Parts, clock: Clock, events: PageEvents, key: string): Agent {
  const { walkElements, boxOf, imageOf } = parts;
  const shadows = new WeakMap<Element, ShadowRoot>();
  const { attachShadow } = Element.prototype;
  Element.prototype.attachShadow = function (options) {
    shadows.set(this, attachShadow.call(this, options));
    return shadows.get(this)!;
  };
  window.open = () => null;

  function framesAndRoots(): [Agent[], (Document | ShadowRoot)[]] {
    const [agents, roots]: [Agent[], (Document | ShadowRoot)[]] = [[], [document]];
    walkElements(shadows, (element) => {
      if (element.ownerDocument !== document) return;
      const root = element.shadowRoot ?? shadows.get(element);
      const frame = (element as HTMLIFrameElement).contentDocument?.defaultView;
      if (root) roots.push(root);
      if (frame && key in frame) agents.push((frame as unknown as Record<string, Agent>)[key]!);
    });
    return [agents, roots];
  }

  /** The page, or else the largest box that scrolls, as in an app that fills the window. */
  function findScroller(): Element {
    const room = (element: Element): number => element.scrollHeight - element.clientHeight;
    const page = document.scrollingElement ?? document.documentElement;
    let [best, bestArea] = [page, (innerWidth * innerHeight) / 4];
    if (room(page) > innerHeight / 4) return page;
    walkElements(shadows, (element) => {
      const area = element.clientWidth * element.clientHeight;
      const scrolls = area > bestArea && room(element) > 1;
      if (scrolls && /auto|scroll/.test(getComputedStyle(element).overflowY))
        [best, bestArea] = [element, area];
    });
    return best;
  }
  let scroller: Element | undefined;
  const scroll = (top: number): void => scroller!.scroll({ top, behavior: "instant" });
  const isInWindow = ([x, y, width, height]: reading.Box): boolean =>
    x < innerWidth && y < innerHeight && x + width > 0 && y + height > 0;

  return {
    async settle(time) {
      await clock.drain();
      let happened = await clock.advanceTo(time);
      const [agents, roots] = framesAndRoots();
      for (const agent of agents) happened = (await agent.settle(time)) || happened;
      happened = parts.pinMotion(roots) || happened || document.fonts.status === "loading";
      if (happened) await clock.nextFrame();
      return happened;
    },
    nextFrame: clock.nextFrame,
    async scrollTo(top) {
      scroller ??= findScroller();
      scroll(top);
      await clock.nextFrame();
    },
    view() {
      const pictures: View["pictures"] = [];
      walkElements(shadows, (element, path) => {
        const box = boxOf(element);
        const isRoot = element === document.documentElement || element === document.body;
        if (!box || !(isRoot || isInWindow(box))) return;
        const isDrawn = element.localName === "svg";
        const shows = (pseudo?: string): unknown =>
          imageOf(element, getComputedStyle(element, pseudo));
        if (!element.matches("canvas, svg") && !shows() && !shows("::before") && !shows("::after"))
          return;
        pictures.push({ path, box: isRoot ? [0, 0, innerWidth, innerHeight] : box, isDrawn });
      });
      scroller ??= findScroller();
      const { scrollTop, scrollHeight, clientHeight } = scroller;
      const step = scroller === document.scrollingElement ? innerHeight : clientHeight;
      const next = scrollTop + step < scrollHeight - 1 ? Math.round(scrollTop + step) : undefined;
      return { top: scrollTop, width: visualViewport?.width ?? innerWidth, next, pictures };
    },
    loadTheRest() {
      walkElements(shadows, (element) => {
        if (element.matches("img[loading=lazy]")) element.setAttribute("loading", "eager");
      });
    },
    events() {
      const all = [events, ...framesAndRoots()[0].map((agent) => agent.events())];
      const errors = all.flatMap((each) => each.errors);
      return { lcp: events.lcp, errors, unusable: all.flatMap((each) => each.unusable) };
    },
    read(suspects) {
      if (scroller) scroll(0);
      const elements: reading.ElementState[] = [];
      walkElements(shadows, (element, path, parent) => {
        const style = getComputedStyle(element);
        const isImage = element.localName === "img";
        const isSuspect = suspects.includes(path);
        elements.push({
          ...{ path, parent, box: boxOf(element), image: imageOf(element, style) },
          selector: isSuspect ? parts.selectorOf(element) : element.localName,
          text: parts.textOf(element, style),
          style: parts.stylesOf(element, style),
          thumbnail: isImage ? parts.thumbnailOf(element as HTMLImageElement) : undefined,
          link: element.matches("a[href], area[href]")
            ? String((element as HTMLAnchorElement).href)
            : undefined,
          rules: isSuspect ? parts.rulesOf(element) : undefined,
        });
      });
      return { ...this.events(), title: document.title, url: location.href, elements };
    },
  };
}

/** The script that runs in each document before the page's own. */
export function agentScript(epoch: number): string {
  const parts = Object.values({ ...reading, pinMotion });
  // Old libraries replace these classes with their own.
  return `((Map, Set, WeakMap, WeakSet, Promise, Array) => {
    ${parts.join("\n")}
    (${pinChance})();
    const clock = (${pinTime})(${epoch});
    const parts = { ${parts.map(({ name }) => name).join()} };
    const value = (${createAgent})(parts, clock, (${watchEvents})(), "${AGENT_KEY}");
    Object.defineProperty(window, "${AGENT_KEY}", { value, configurable: true });
  })(Map, Set, WeakMap, WeakSet, Promise, Array);`;
}
