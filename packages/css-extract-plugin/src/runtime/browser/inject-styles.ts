/// <reference lib="dom" />

type Style = [key: string, css: string];

/** A module that injects styles. Its next hot version takes over the same record. */
interface Owner {
  id: string | number;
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
  addStatusHandler(handler: (status: string) => void): void;
  dispose(handler: (data: HotData) => void): void;
}

/** What a module passes under hot updates. */
interface HotModule {
  id: string | number;
  hot: Hot;
  locals: string;
  /** From `trackRunOrder`. It is missing if the config has no CssExtractPlugin. */
  ranks?(): Record<string | number, number | undefined>;
}

/** By key, so that a sheet which several others import is on the page once. */
var elements: Record<string, HTMLStyleElement | undefined> = {};

/** Under hot updates, the modules in the order in which a fresh load would run them. */
var owners: Owner[] = [];

/** Puts a sheet's blocks on the page. A hot update changes them where they stand. */
function injectStyles(styles: Style[], nonce?: string, module?: HotModule): void {
  if (typeof document === "undefined") return;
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
  if (!module || !module.hot) return;

  var hot = module.hot;
  var locals = module.locals;
  var previous = hot.data && hot.data.owner;
  var owner = previous || { id: module.id, styles: styles };
  if (owners.length === 0 && module.ranks) followScripts(hot, module.ranks);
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

/** An edit to a script may change the order of its imports, and runs no sheet's module again. */
function followScripts(hot: Hot, ranksOf: NonNullable<HotModule["ranks"]>): void {
  hot.addStatusHandler(function (status) {
    if (status !== "idle") return;
    var ranks = ranksOf();
    owners.sort(function (a, b) {
      return (ranks[a.id] || 0) - (ranks[b.id] || 0);
    });
    arrangeElements();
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
