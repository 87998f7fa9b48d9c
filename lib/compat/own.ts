// Names come from the user, so they are read and written as own properties only.

export type PlainObject = Record<string, unknown>;

// Quicker than `Object.hasOwn`, which calls it.
const { hasOwnProperty } = Object.prototype;

export function getOwn(object: object, key: string): unknown {
  return hasOwnProperty.call(object, key) ? (object as PlainObject)[key] : undefined;
}

/** Skips `__proto__`, because `Object.assign` would turn even an own one into a prototype. */
export function setOwn(object: PlainObject, key: string, value: unknown): void {
  if (key === '__proto__') return;
  try {
    object[key] = value;
  } catch {
    // Where prototypes are frozen, an inherited name cannot be assigned.
    const descriptor = { value, writable: true, enumerable: true, configurable: true };
    Object.defineProperty(object, key, descriptor);
  }
}
