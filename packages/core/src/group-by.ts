import { getOrInsert } from "./memoize";

/** Lists each item under every one of its keys. */
export function groupBy<Key, Item>(
  items: readonly Item[],
  keysOf: (item: Item) => readonly Key[],
): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    for (const key of keysOf(item)) {
      getOrInsert(groups, key, () => []).push(item);
    }
  }
  return groups;
}
