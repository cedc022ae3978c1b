/// <reference lib="dom" />
// The source text of these functions is put into the bundle, so they can use nothing from outside.

interface WebpackRequire {
  /** The nonce for the tags that the runtime makes. */
  nc?: string;
  /** The name of a chunk's stylesheet, under either extraction plugin. */
  miniCssF?: NameOfSheet;
  /** The same under webpack's built-in CSS. */
  k?: NameOfSheet;
}

type NameOfSheet = (chunkId: string | number) => string;

/** An ES module has no `currentScript`. Browsers hide the attribute's value, but not the property. */
export function adoptNonce(webpack: WebpackRequire): void {
  var own = document.currentScript;
  var script = own && own.nonce ? own : document.querySelector<HTMLElement>("script[nonce]");
  if (script && !webpack.nc) webpack.nc = script.nonce;
}

/** Has lazy chunks load the twins that the page lists, in place of their left-to-right sheets. */
export function loadTwins(webpack: WebpackRequire, attribute: string): void {
  function twinOf(name: string): string {
    var tags = document.querySelectorAll<HTMLElement>("script[" + attribute + "]");
    for (var index = 0; index < tags.length; index++) {
      var tag = tags[index]!;
      // Markup that was slipped into the page must not choose what loads with the page's nonce.
      if (webpack.nc && tag.nonce !== webpack.nc) continue;
      var twin = JSON.parse(tag.getAttribute(attribute)!)[name];
      if (twin) return twin;
    }
    return name;
  }
  (["miniCssF", "k"] as const).forEach(function (key) {
    var nameOf = webpack[key];
    if (!nameOf) return;
    webpack[key] = function (chunkId) {
      return twinOf(nameOf!(chunkId));
    };
  });
}
