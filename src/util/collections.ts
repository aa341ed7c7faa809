/** What maps are used for throughout: lists by key, and caches. */

export function append<K, V>(map: Map<K, V[]>, key: K, value: V): void {
  const list = map.get(key);
  if (list) list.push(value);
  else map.set(key, [value]);
}

export function indexBy<T>(items: Iterable<T>, keysOf: (item: T) => string[]): Map<string, T[]> {
  const index = new Map<string, T[]>();
  for (const item of items) {
    const keys = keysOf(item);
    if (keys.length === 1) append(index, keys[0]!, item);
    else if (keys.length > 1) for (const key of new Set(keys)) append(index, key, item);
  }
  return index;
}

/** `items.flatMap( ( item ) => find( item ) ?? [] )`, several times faster, for the lists of all calls. */
export function pick<T, Found>(items: readonly T[], find: (item: T) => Found | undefined): Found[] {
  const all: Found[] = [];
  for (const item of items) {
    const found = find(item);
    if (found !== undefined) all.push(found);
  }
  return all;
}

/** `flatMap` for lists alone, and likewise. */
export function gather<T, Found>(
  items: Iterable<T>,
  list: (item: T) => readonly Found[] | undefined,
): Found[] {
  const all: Found[] = [];
  for (const item of items) for (const found of list(item) ?? []) all.push(found);
  return all;
}

export function cached<K, V>(
  map: { get(key: K): V | undefined; set(key: K, value: V): unknown },
  key: K,
  make: () => V,
): V {
  let value = map.get(key);
  if (value === undefined) map.set(key, (value = make()));
  return value;
}

/** Computes a function once for each object, and lets the result go with the object. */
export function memoize<K extends object, V>(compute: (key: K) => V): (key: K) => V {
  const results = new WeakMap<K, V>();
  return (key) => {
    let value = results.get(key);
    if (value === undefined) results.set(key, (value = compute(key)));
    return value;
  };
}
