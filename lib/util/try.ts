/** Returns undefined if `work` throws. Use it only where the cause of a failure does not matter. */
export function tryOrUndefined<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}
