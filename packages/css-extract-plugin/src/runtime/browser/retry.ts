import type { OnDone } from "./types";

/** Takes over a link's handlers, and tells `onDone` only of success or of the last failure. */
export function retryLink(
  link: HTMLLinkElement,
  onDone: OnDone,
  attempts: number,
  delay: number,
  timeout: number,
): void {
  var url = link.href;
  var timer: number | undefined;

  function watch(): void {
    if (timeout) timer = window.setTimeout(settle, timeout, { type: "timeout" });
  }

  function settle(event: { type: string }): void {
    clearTimeout(timer);
    if (event.type === "load" || --attempts < 1) return onDone(event);
    timer = window.setTimeout(function () {
      // A browser joins a second request for a URL to the first one, if that still hangs.
      if (event.type === "timeout") {
        link.setAttribute("data-href", url);
        link.href = url + (url.indexOf("?") < 0 ? "?" : "&") + "retry=" + Date.now();
      }
      // Inserting it again fetches it again, and it keeps its place in the cascade.
      if (link.parentNode) link.parentNode.insertBefore(link, link.nextSibling);
      else return onDone(event);
      watch();
    }, delay);
  }

  link.onload = link.onerror = settle as () => void;
  watch();
}
