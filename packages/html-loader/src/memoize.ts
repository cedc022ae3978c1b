type Compute<Key, Rest extends unknown[], Value> = (key: Key, ...rest: Rest) => Value;

function keptIn<Key, Rest extends unknown[], Value>(
  values: Pick<Map<Key, Value>, "has" | "get"> & { set(key: Key, value: Value): unknown },
  compute: Compute<Key, Rest, Value>,
): Compute<Key, Rest, Value> {
  return (key, ...rest) => {
    if (!values.has(key)) values.set(key, compute(key, ...rest));
    return values.get(key)!;
  };
}

/** Has `compute` run once for each value of its first argument. */
export function memoize<Key, Rest extends unknown[], Value>(
  compute: Compute<Key, Rest, Value>,
): Compute<Key, Rest, Value> {
  return keptIn(new Map(), compute);
}

/** The same for as long as that argument lives. In watch mode, it may outlive many builds. */
export function memoizeWeakly<Key extends object, Rest extends unknown[], Value>(
  compute: Compute<Key, Rest, Value>,
): Compute<Key, Rest, Value> {
  return keptIn(new WeakMap(), compute);
}
