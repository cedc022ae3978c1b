interface Store<Key, Value> {
  has(key: Key): boolean;
  get(key: Key): Value | undefined;
  set(key: Key, value: Value): unknown;
}

/** The value under `key`, which `create` makes if there is none yet. */
export function getOrInsert<Key, Value>(
  store: Store<Key, Value>,
  key: Key,
  create: () => NoInfer<Value>,
): Value {
  if (!store.has(key)) store.set(key, create());
  return store.get(key)!;
}

/** Has `compute` run once for each value of its first argument. */
export function memoize<Key, Rest extends unknown[], Value>(
  compute: (key: Key, ...rest: Rest) => Value,
  store: Store<Key, NoInfer<Value>> = new Map(),
): typeof compute {
  return (key, ...rest) => getOrInsert(store, key, () => compute(key, ...rest));
}

/** The same for as long as that argument lives. In watch mode, it may outlive many builds. */
export const memoizeWeakly = <Key extends object, Rest extends unknown[], Value>(
  compute: (key: Key, ...rest: Rest) => Value,
): typeof compute => memoize(compute, new WeakMap());
