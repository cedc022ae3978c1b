/// <reference lib="dom" />
/* eslint-disable no-var -- this file is bundled for browsers, as it is */

interface Hot {
  data?: { locals?: string };
  accept(): void;
  invalidate(): void;
  dispose(handler: (data: { locals?: string }) => void): void;
}

/** By key, so that a sheet which several others import is on the page once. */
var injected: Record<string, { element: HTMLStyleElement; users: number } | undefined> = {};

/** Puts a sheet's blocks on the page. A hot update changes them where they stand. */
function injectStyles(
  styles: [key: string, css: string][],
  nonce?: string,
  hot?: Hot,
  locals?: string,
): void {
  if (typeof document === "undefined") return;
  styles.forEach(function (style, index) {
    var entry = injected[style[0]];
    if (!entry) {
      entry = injected[style[0]] = { element: document.createElement("style"), users: 0 };
      if (nonce) entry.element.setAttribute("nonce", nonce);
      // An import that a hot update adds goes before its importer.
      var next = hot && hot.data && firstInjected(styles.slice(index + 1));
      document.head.insertBefore(entry.element, next || null);
    }
    entry.users++;
    if (entry.element.textContent !== style[1]) entry.element.textContent = style[1];
  });
  if (!hot) return;
  if (hot.data && hot.data.locals !== locals) hot.invalidate();
  else hot.accept();
  hot.dispose(function (data) {
    data.locals = locals;
    // By then the next version has taken over the elements that it still needs.
    setTimeout(function () {
      styles.forEach(release);
    });
  });
}

function firstInjected(styles: [string, string][]): HTMLStyleElement | undefined {
  for (var index = 0; index < styles.length; index++) {
    var entry = injected[styles[index]![0]];
    if (entry) return entry.element;
  }
  return undefined;
}

function release(style: [string, string]): void {
  var entry = injected[style[0]]!;
  if (--entry.users > 0) return;
  entry.element.remove();
  injected[style[0]] = undefined;
}

export = injectStyles;
