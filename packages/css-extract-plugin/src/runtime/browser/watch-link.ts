import type { LazyLink, OnDone, Page } from "./types";

/** https://www.w3.org/TR/resource-timing/#dom-performanceresourcetiming-contenttype */
type Timing = PerformanceEntry & { contentType?: string; responseStatus?: number };

/**
 * Sets the handlers of a link that is about to enter the document. `onDone` hears only of success or
 * of the last failure, whose type is "error", "timeout" or "content-type".
 */
export function watchLink(
  link: LazyLink,
  onDone: OnDone,
  attempts: number,
  delay: number,
  timeout: number,
): void {
  var page: Page = document;
  var spoiled = (page.decantSpoiledUrls = page.decantSpoiledUrls || {});
  var url = link.href;
  var timer: number | undefined;
  var timing: Timing | undefined;
  // The list of `performance` stops at 250 requests, but an observer is told of all.
  var observer = self.PerformanceObserver && new PerformanceObserver(noteTimings);

  function noteTimings(list: Performance | PerformanceObserverEntryList): void {
    timing = list.getEntriesByName(link.href).pop() || timing;
  }

  /** A host may answer with the app's page. Chromium then ignores the file, and fires "load". */
  function hasWrongType(): boolean {
    if (!observer) return false;
    observer.takeRecords().forEach(function (entry) {
      if (entry.name === link.href) timing = entry;
    });
    // If a hint has made the request, that was before the observer's time.
    if (!timing) noteTimings(performance);
    var type = timing && timing.responseStatus! < 400 && timing.contentType;
    // A page with no doctype takes any type for CSS.
    if (page.compatMode === "BackCompat") return type === "text/html";
    return !!type && type !== "text/css";
  }

  /** Firefox holds back a sheet whose media do not match until all others are in, a hanging one too. */
  function startHiddenLink(): void {
    if (link.media !== "not all") return;
    link.media = "all";
    link.media = "not all";
  }

  function start(): void {
    // A browser would join the request to one that still hangs, or answer it from its cache.
    if (spoiled[url]) {
      link.setAttribute("data-href", url);
      link.href = url + (url.indexOf("?") < 0 ? "?" : "&") + "retry=" + Date.now();
    }
    timing = undefined;
    Promise.resolve().then(startHiddenLink);
    if (timeout) timer = window.setTimeout(settle, timeout, { type: "timeout" });
  }

  function finish(type: string): void {
    link.onload = link.onerror = null;
    link.decantIsLoading = false;
    if (observer) observer.disconnect();
    onDone({ type: type });
  }

  function settle(event: { type: string }): void {
    var type = hasWrongType() ? "content-type" : event.type;
    clearTimeout(timer);
    if (type !== "load" && type !== "error") spoiled[url] = true;
    if (type === "load" || --attempts < 1) return finish(type);
    timer = window.setTimeout(function () {
      if (!link.parentNode) return finish(type);
      start();
      // Inserting it again fetches it again, and it keeps its place in the cascade.
      link.parentNode.insertBefore(link, link.nextSibling);
    }, delay);
  }

  if (observer) observer.observe({ entryTypes: ["resource"] });
  link.decantIsLoading = true;
  link.onload = link.onerror = settle as () => void;
  start();
}
