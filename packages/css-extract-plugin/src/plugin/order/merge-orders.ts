import { getOrInsert } from "@decant/core";

/** Jumping this many items or more counts as equally bad, which keeps the cost linear. */
const LONGEST_COUNTED_JUMP = 128;

/** An item's place in one list. Placed items are unlinked. */
interface Slot<Item> {
  item: Item;
  previous?: Slot<Item>;
  next?: Slot<Item>;
  list: { head?: Slot<Item> };
}

/**
 * One order that keeps the order of every list, if there is one. It takes from the earliest list
 * whose first item nothing has to precede. When there is none, it takes the first item that jumps
 * ahead of the fewest others. mini-css-extract-plugin chooses the same way.
 *
 *     [a, c], [b, c]       -> a b c
 *     [c, a, b], [a, b, c] -> a c b, a compromise: `a` jumps one item, `c` would jump two
 */
export function mergeOrders<Item>(orders: Item[][]): { order: Item[]; isCompromise: boolean } {
  if (orders.length === 1) return { order: orders[0]!, isCompromise: false };
  const slots = new Map<Item, Slot<Item>[]>();
  /** In how many lists an item is not yet the first. */
  const waits = new Map<Item, number>();
  const lists = new Set<Slot<Item>["list"]>();
  for (const items of orders) {
    const list: Slot<Item>["list"] = {};
    let previous: Slot<Item> | undefined;
    for (const item of items) {
      const slot: Slot<Item> = { item, previous, list };
      getOrInsert(slots, item, () => []).push(slot);
      waits.set(item, (waits.get(item) ?? 0) + (previous ? 1 : 0));
      if (previous) previous.next = slot;
      else list.head = slot;
      previous = slot;
    }
    if (list.head) lists.add(list);
  }

  const order: Item[] = [];
  let isCompromise = false;
  while (lists.size > 0) {
    let chosen: Slot<Item> | undefined;
    for (const { head } of lists) {
      if (waits.get(head!.item)) continue;
      chosen = head;
      break;
    }
    isCompromise ||= !chosen;
    const item = chosen ? chosen.item : headWithShortestJump(lists, slots);
    order.push(item);
    for (const { previous, next, list } of slots.get(item)!) {
      if (next) next.previous = previous;
      if (previous) {
        previous.next = next;
        continue;
      }
      list.head = next;
      if (next) waits.set(next.item, waits.get(next.item)! - 1);
      else lists.delete(list);
    }
  }
  return { order, isCompromise };
}

function headWithShortestJump<Item>(
  lists: Set<Slot<Item>["list"]>,
  slots: Map<Item, Slot<Item>[]>,
): Item {
  const heads = new Set(Array.from(lists, (list) => list.head!.item));
  let [best] = heads;
  let fewest = LONGEST_COUNTED_JUMP;
  for (const head of heads) {
    const jumped = new Set<Item>();
    for (const slot of slots.get(head)!) {
      for (let at = slot.previous; at && jumped.size < fewest; at = at.previous)
        jumped.add(at.item);
    }
    if (jumped.size < fewest) [best, fewest] = [head, jumped.size];
  }
  return best!;
}
