// Names come from the user, so they are read and written as own properties only.

export type PlainObject = Record<string, unknown>;

// Quicker than `Object.hasOwn`, which calls it.
const { hasOwnProperty } = Object.prototype;

export function getOwn(holder: object, key: string): unknown {
  return hasOwnProperty.call(holder, key) ? (holder as PlainObject)[key] : undefined;
}

/** An own `__proto__` is left out too: it would turn into a prototype in the next careless copy. */
export function setOwn(holder: PlainObject, key: string, value: unknown): void {
  if (key === '__proto__') return;
  try {
    holder[key] = value;
  } catch {
    // Where prototypes are frozen, an inherited name cannot be assigned.
    const descriptor = { value, writable: true, enumerable: true, configurable: true };
    Object.defineProperty(holder, key, descriptor);
  }
}
