import { scanCss } from "@decant/core";
import type { Element } from "../page/document";
import { DESKTOP, layOut, PHONE, type Place, type Screen } from "../page/first-screen";
import type { PageView } from "../page/page-view";
import { hrefFrom } from "../page/sheets";
import { isRaster } from "./variants";

/** In CSS pixels. A smaller image is hardly what a visitor waits for. */
const LEAST_AREA = 150 * 150;
/** In bytes. A smaller background is a pattern. */
const SMALLEST_BACKGROUND = 2000;
/** The layout is rough, so an image counts as in sight for a while below the screen. */
const MARGIN = 1.25;

export interface Largest {
  readonly element: Element;
  /** For a poster or a background, which a browser finds late: its URL as the page would write it. */
  readonly href?: string;
}

/** Guesses which of a page's images a visitor sees first. */
export class Priorities {
  private readonly onPhone: ReadonlyMap<Element, Place>;
  private onDesktop?: ReadonlyMap<Element, Place>;

  constructor(
    private readonly view: PageView,
    private readonly sizeOf: (image: Element) => Screen | undefined,
  ) {
    this.onPhone = layOut(view.document.body!, view.atFirst, PHONE, sizeOf);
  }

  isOutOfSight(image: Element): boolean {
    return (this.onPhone.get(image)?.top ?? Infinity) > PHONE.height * MARGIN;
  }

  /** It is hidden on a phone. Where it shows, it is in sight, so a lazy one would load at once. */
  isForWideScreens(image: Element): boolean {
    const { document, atFirst } = this.view;
    if (this.onPhone.has(image)) return false;
    this.onDesktop ??= layOut(document.body!, atFirst, DESKTOP, this.sizeOf);
    return (this.onDesktop.get(image)?.top ?? Infinity) < DESKTOP.height;
  }

  /** The image that covers the most of a phone's first screen. */
  largest(): Largest | undefined {
    let best: (Largest & { area: number }) | undefined;
    for (const [element, { top, width, height }] of this.onPhone) {
      const area = width * Math.min(height, PHONE.height - top);
      if (area <= (best?.area ?? LEAST_AREA)) continue;
      const href =
        element.name === "video" ? element.attributes.get("poster") : this.backgroundOf(element);
      if (element.name === "img") best = { element, area };
      else if (href) best = { element, href, area };
    }
    return best;
  }

  /** Nothing if screens differ in it, since a preload would then fetch one in vain. */
  private backgroundOf(element: Element): string | undefined {
    const { view } = this;
    const [own, ...others] = [PHONE.width, 800, DESKTOP.width, 1920].map((width) =>
      view.atFirst.likely(element, "background-image", width),
    );
    const hasRival = view.atFirst
      .possible(element, "background-image")
      .some((one) => one && one !== own && one.value.includes("url("));
    if (!own || hasRival || others.some((other) => other !== own) || /image-set/i.test(own.value))
      return undefined;
    const hrefs = scanCss(`a:${own.value}`).urls.map(({ url }) =>
      hrefFrom(own.origin.rule?.sheet.href ?? "", url),
    );
    return hrefs.find((href) => {
      const file = view.fileAt(href);
      return file && isRaster(file) && file.size >= SMALLEST_BACKGROUND;
    });
  }
}
