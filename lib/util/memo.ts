/** Returns the value under a key, and computes and stores it first if the map has none. */
export function getOrAdd<K, V>(
  map: { has(key: K): boolean; get(key: K): V | undefined; set(key: K, value: V): unknown },
  key: K,
  compute: () => NoInfer<V>,
): V {
  if (!map.has(key)) map.set(key, compute());
  return map.get(key)!;
}

export function once<T>(compute: () => T): () => T {
  let cached: { value: T } | undefined;
  return () => (cached ??= { value: compute() }).value;
}
