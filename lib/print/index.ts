import type { Steps } from '../steps.js';

/** Where results go. */
export interface Output {
  stdout(text: string): unknown;
  /** A promise, when output is waiting for its reader. */
  drained(): Promise<void> | undefined;
}

function plain(_key: string, value: unknown): unknown {
  if (typeof value === 'bigint') return String(value);
  if (value instanceof Map) return Object.fromEntries(value);
  const isList = value instanceof Set || (ArrayBuffer.isView(value) && Symbol.iterator in value);
  return isList ? [...(value as Iterable<unknown>)] : value;
}

function textOf(value: unknown, indent: number): string {
  if (Object(value) !== value) return String(value);
  return JSON.stringify(value, plain, indent) ?? '';
}

/** Data that can be iterated, but is printed whole. */
const isData = (value: object): boolean =>
  value instanceof Map ||
  ArrayBuffer.isView(value) ||
  (Array.isArray(value) && value.some((item) => typeof item !== 'string'));

function iteratorOf(value: unknown): Iterator<unknown> | AsyncIterator<unknown> | undefined {
  if (typeof value !== 'object' || value === null || isData(value)) return undefined;
  const source = value as Partial<Iterable<unknown> & AsyncIterable<unknown>>;
  return source[Symbol.asyncIterator]?.() ?? source[Symbol.iterator]?.();
}

/** Prints a result: text as it is, a list or iterator by line, other data as JSON. */
export function* print(result: unknown, host: Output): Steps<void> {
  const iterator = iteratorOf(result);
  if (!iterator) {
    if (result !== undefined) host.stdout(textOf(result, 2));
    return;
  }
  for (;;) {
    const { done, value } = (yield iterator.next()) as IteratorResult<unknown>;
    if (done) return;
    try {
      const item = yield value;
      if (item !== undefined) host.stdout(textOf(item, 0));
    } catch (error) {
      // As a `for` loop would, so that a generator's `finally` runs.
      yield iterator.return?.();
      throw error;
    }
    // An endless iterator must wait for a slow reader, and notice one that has left.
    yield host.drained();
  }
}
