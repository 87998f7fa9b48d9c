// Names come from the user, so they are read and written as own properties only.

export type Holder = Record<string, unknown>;

export function getOwn(holder: object, key: string): unknown {
  return Object.hasOwn(holder, key) ? (holder as Holder)[key] : undefined;
}

/** An own `__proto__` is left out too: it would turn into a prototype in the next careless copy. */
export function setOwn(holder: Holder, key: string, value: unknown): void {
  if (!(key in holder) || Object.hasOwn(holder, key)) holder[key] = value;
  // Assignment would run an inherited setter, and throws where prototypes are frozen.
  else if (key !== '__proto__') {
    Object.defineProperty(holder, key, {
      value,
      writable: true,
      enumerable: true,
      configurable: true,
    });
  }
}
