/// <reference lib="dom" />

type Style = [key: string, css: string];

/** A module that injects styles. Its next hot version takes over the same record. */
interface Owner {
  styles: Style[];
}

interface HotData {
  locals?: string;
  owner?: Owner;
}

interface Hot {
  data?: HotData;
  accept(): void;
  invalidate(): void;
  dispose(handler: (data: HotData) => void): void;
}

/** By key, so that a sheet which several others import is on the page once. */
var elements: Record<string, HTMLStyleElement | undefined> = {};

/** Under hot updates, the modules in the order in which they first ran. */
var owners: Owner[] = [];

/** Puts a sheet's blocks on the page. A hot update changes them where they stand. */
function injectStyles(styles: Style[], nonce?: string, hot?: Hot, locals?: string): void {
  if (typeof document === "undefined") return;
  var previous = hot && hot.data && hot.data.owner;
  styles.forEach(function (style) {
    var element = elements[style[0]];
    if (!element) {
      element = document.createElement("style");
      if (nonce) element.setAttribute("nonce", nonce);
      elements[style[0]] = element;
      document.head.appendChild(element);
    }
    if (element.textContent !== style[1]) element.textContent = style[1];
  });
  if (!hot) return;

  var owner = previous || { styles: styles };
  owner.styles = styles;
  if (previous) arrangeElements();
  else owners.push(owner);

  if (hot.data && hot.data.locals !== locals) hot.invalidate();
  else hot.accept();
  hot.dispose(function (data) {
    data.locals = locals;
    data.owner = owner;
    setTimeout(function () {
      // No new version has run by now, so nothing imports the sheet any more.
      if (owner.styles !== styles) return;
      owner.styles = [];
      arrangeElements();
    });
  });
}

/** Leaves the elements that a fresh load would make, in its order, and moves no other. */
function arrangeElements(): void {
  var wanted: typeof elements = {};
  var inOrder: HTMLStyleElement[] = [];
  owners.forEach(function (owner) {
    owner.styles.forEach(function (style) {
      if (wanted[style[0]]) return;
      wanted[style[0]] = elements[style[0]];
      inOrder.push(elements[style[0]]!);
    });
  });
  for (var key in elements) if (!wanted[key]) elements[key]!.remove();
  elements = wanted;

  for (var index = inOrder.length - 2; index >= 0; index--) {
    var element = inOrder[index]!;
    var next = inOrder[index + 1]!;
    var isBefore = next.compareDocumentPosition(element) & Node.DOCUMENT_POSITION_PRECEDING;
    if (!isBefore) next.before(element);
  }
}

export = injectStyles;
