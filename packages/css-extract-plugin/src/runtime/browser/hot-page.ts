import type { StyleTag } from "./hot-types";

/** The tags that one runtime needs as of its latest update. */
export type NeededTags = () => { initial: StyleTag[]; lazy: StyleTag[] };

/** What the runtimes on a page know of each other. */
interface Shared {
  /** The head's elements before any runtime added to them. */
  head: Element[];
  /** In the order in which they started. */
  runtimes: NeededTags[];
}

export interface SharedPage {
  /** Puts a link where the page's HTML would have it: among the entries', and before all lazy ones. */
  placeFirst(link: StyleTag): void;
  isNeeded(tag: StyleTag): boolean;
}

/** Call it when a runtime starts. */
export function joinPage(own: NeededTags): SharedPage {
  var page = document as Document & { decantHot?: Shared };
  var shared = page.decantHot || { head: [].slice.call(page.head.children), runtimes: [] };
  var position = shared.runtimes.push(own) - 1;
  page.decantHot = shared;

  function initialTags(runtimes: NeededTags[]): Element[] {
    return runtimes.reduce<Element[]>(function (tags, needed) {
      return tags.concat(needed().initial);
    }, []);
  }

  return {
    placeFirst: function (link) {
      var earlier = initialTags(shared.runtimes.slice(0, position));
      var next = initialTags(shared.runtimes.slice(position + 1)).filter(function (tag) {
        return earlier.indexOf(tag) < 0;
      })[0];
      var previous = shared.head
        .concat(earlier)
        .filter(function (element) {
          return element.isConnected;
        })
        .pop();
      if (next) next.before(link);
      else if (previous) previous.after(link);
      else page.head.prepend(link);
    },
    isNeeded: function (tag) {
      return shared.runtimes.some(function (needed) {
        var tags = needed();
        return tags.initial.concat(tags.lazy).indexOf(tag) >= 0;
      });
    },
  };
}
