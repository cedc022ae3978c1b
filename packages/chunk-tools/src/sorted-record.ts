/** An object whose keys do not depend on the order that modules were built in, or on the locale. */
export function sortedRecord<Value>(pairs: Iterable<[string, Value]>): Record<string, Value> {
  return Object.fromEntries([...pairs].sort(([a], [b]) => (a < b ? -1 : 1)));
}
