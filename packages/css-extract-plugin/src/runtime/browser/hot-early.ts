/* eslint-disable @typescript-eslint/no-unused-vars -- in ES5, `catch` must name its error */
import type { EarlyUpdate, HotState, Patch, StyleTag } from "./hot-types";
import type { ChunkId } from "./types";

/**
 * Listens for early updates, and edits the rules of the page's links in place. That needs no request,
 * which the server would not answer while it builds, and no new tag, which a Content Security Policy
 * could refuse. The rules keep their place in the cascade, and their URLs keep their base.
 *
 * It gives a function for a link that has just loaded, and whose file may be older than the patches.
 */
export function earlyUpdates(
  state: HotState,
  compiler: string,
  tagsOfChunk: (id: ChunkId) => StyleTag[],
  reloadStaleTags: () => void,
): (id: ChunkId, link: StyleTag) => void {
  var base = "";
  var patches: Patch[] = [];

  function parse(css: string): CSSRuleList {
    var sheet = new CSSStyleSheet();
    sheet.replaceSync(css);
    return sheet.cssRules;
  }

  /** Where a patch starts among `rules`, or -1 if they are not the rules that it was made for. */
  function locate(patch: Patch, removed: CSSRuleList, rules: CSSRuleList): number {
    var start = rules.length - parse(patch.after).length - removed.length;
    // The server leaves out everything up to the last `@import`.
    var first = start - parse(patch.before).length;
    if (first !== 0 && !(rules[first - 1] instanceof CSSImportRule)) return -1;
    for (var index = 0; index < removed.length; index++) {
      if (removed[index]!.cssText !== rules[start + index]!.cssText) return -1;
    }
    return start;
  }

  function insert(sheet: CSSStyleSheet, rule: string, index: number): number {
    try {
      return sheet.insertRule(rule, index) + 1;
    } catch (_error) {
      // The rule is invalid, and this browser would drop it from the file too.
      return index;
    }
  }

  function apply(patch: Patch, tag: StyleTag): void {
    var sheet = tag.sheet;
    if (!sheet || !sheet.href) return;
    try {
      var removed = parse(patch.removed);
      var index = locate(patch, removed, sheet.cssRules);
      if (index < 0) return;
      tag.decantIsStale = true;
      for (var count = removed.length; count > 0; count--) sheet.deleteRule(index + count - 1);
      patch.added.forEach(function (rule) {
        index = insert(sheet!, rule, index);
      });
    } catch (_error) {
      // The sheet is from another origin, or the browser is old. The hot update will bring the edit.
    }
  }

  addEventListener("message", function (event) {
    // The server's client posts to its own window. No other frame may restyle the page.
    if (event.source !== window || !event.data || event.data.type !== "webpackProgress") return;
    var update: EarlyUpdate | undefined = event.data.data && event.data.data.decantCss;
    if (!update || update.compiler !== compiler) return;
    if (update.base !== base || !update.patches) patches = [];
    base = update.base;
    if (!update.patches) return reloadStaleTags();
    update.patches.forEach(function (patch) {
      patches.push(patch);
      tagsOfChunk(patch.chunkId).forEach(apply.bind(null, patch));
    });
  });

  return function (id, link) {
    if (state.build.hash !== base) return;
    patches.forEach(function (patch) {
      if (String(patch.chunkId) === String(id)) apply(patch, link);
    });
  };
}
