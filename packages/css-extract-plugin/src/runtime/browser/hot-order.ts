import type { Needs } from "./hot-needs";
import type { StyleTag } from "./hot-types";
import type { ChunkId } from "./types";

/** What `arrangeLinks` may do to the page. */
export interface Links {
  find(id: ChunkId): StyleTag | undefined;
  /** A new link for a chunk's file, or a copy of its tag. A moved link would have to load again. */
  make(id: ChunkId, old: StyleTag | undefined): StyleTag;
  /** Places a link of an entry that has no other. */
  placeFirst(link: StyleTag): void;
}

/**
 * Adds and moves links so that the page has those of `after`, in order. It follows only what has
 * changed since `before`: a page may leave a file out, or have an order of its own.
 */
export function arrangeLinks(links: Links, before: Needs, after: Needs): void {
  function precedes(a: Element, b: Element): boolean {
    // 4 says that b follows, and 1 that the two are in different trees.
    return (a.compareDocumentPosition(b) & 5) === 4;
  }

  function placeLast(kind: keyof Needs, link: StyleTag, isCopy: boolean): void {
    var last: StyleTag | undefined;
    after[kind].forEach(function (id) {
      var tag = before[kind].indexOf(id) >= 0 && links.find(id);
      if (tag && (!last || precedes(last, tag))) last = tag;
    });
    if (kind === "initial") return last ? last.after(link) : links.placeFirst(link);
    if (isCopy) document.head.appendChild(link);
    if (last && precedes(link, last)) last.after(link);
  }

  function arrange(kind: keyof Needs, otherKind: keyof Needs): void {
    var next: StyleTag | undefined;
    var rankOfNext = -1;
    for (var index = after[kind].length - 1; index >= 0; index--) {
      var id = after[kind][index]!;
      var tag = links.find(id);
      var rank = before[kind].indexOf(id);
      if (!tag && rank >= 0) continue;
      var keepsOrder = rank >= 0 && rank < rankOfNext;
      var isLate = tag && next && !keepsOrder && precedes(next, tag);
      if (!tag || isLate || before[otherKind].indexOf(id) >= 0) {
        var link = links.make(id, tag);
        if (next) next.before(link);
        else placeLast(kind, link, !!tag);
        tag = link;
        rank = -1;
      }
      next = tag;
      rankOfNext = rank;
    }
  }

  arrange("initial", "lazy");
  arrange("lazy", "initial");
}
