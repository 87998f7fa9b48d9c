import type { CommandError, UsageError } from '../errors.js';
import type { Steps } from '../util/steps.js';
import { printable } from '../text/quote.js';
import { jsonOf, textOf } from './values.js';

/** Where results go. */
export interface Output {
  stdout(text: string): unknown;
  /** Writes just what it is given. Absent where only texts are taken. */
  write?(chunk: string | Uint8Array): unknown;
  /** A promise, when output is waiting for its reader. */
  drained(): Promise<void> | undefined;
}

/** How long an iterator may keep the process from noticing a signal, or a reader that has left. */
const BUSY_MS = 20;

/** Data that can be iterated, but is printed whole. */
const isData = (value: object): boolean =>
  value instanceof Map ||
  value instanceof String ||
  value instanceof URLSearchParams ||
  ArrayBuffer.isView(value) ||
  (Array.isArray(value) && value.some((item) => typeof item !== 'string'));

function iteratorOf(
  value: unknown,
  json: boolean,
): Iterator<unknown> | AsyncIterator<unknown> | undefined {
  if (typeof value !== 'object' || value === null || isData(value)) return undefined;
  if (json && (Array.isArray(value) || value instanceof Set)) return undefined;
  const source = value as Partial<Iterable<unknown> & AsyncIterable<unknown>>;
  return source[Symbol.asyncIterator]?.() ?? source[Symbol.iterator]?.();
}

/** A plain `Uint8Array` is a list of numbers, unless it is a chunk of a stream. */
function bytesOf(value: unknown, streamed: boolean): Uint8Array | undefined {
  if (value instanceof ArrayBuffer) return new Uint8Array(value);
  return Buffer.isBuffer(value) || (streamed && value instanceof Uint8Array) ? value : undefined;
}

/** Prints a result: text and bytes as they are, a list or iterator by line, other data as JSON. */
export function* print(result: unknown, host: Output, json = false): Steps<void> {
  const iterator = iteratorOf(result, json);
  // There, `console.log` hides that the reader has left, and an endless iterator would never end.
  const direct = iterator && ('Bun' in globalThis || 'Deno' in globalThis);
  const decoder = new TextDecoder();
  const line = (text: string): unknown =>
    direct && host.write ? host.write(`${text}\n`) : host.stdout(text);
  function show(value: unknown): void {
    const bytes = bytesOf(value, iterator !== undefined);
    if (json) line(jsonOf(value));
    else if (bytes && host.write) host.write(bytes);
    else if (bytes) line(decoder.decode(bytes, { stream: iterator !== undefined }));
    else if (value !== undefined) line(textOf(value, iterator ? 0 : 2));
  }

  if (!iterator) return show(result);
  for (let since = Date.now(); ;) {
    const { done, value } = (yield iterator.next()) as IteratorResult<unknown>;
    if (done) return;
    try {
      show(yield value);
    } catch (error) {
      // As a `for` loop would, so that a generator's `finally` runs.
      yield iterator.return?.();
      throw error;
    }
    // An endless iterator must wait for a slow reader, and notice one that has left.
    yield host.drained();
    if (!Array.isArray(result) && Date.now() - since > BUSY_MS) {
      yield new Promise((resolve) => setImmediate(resolve));
      since = Date.now();
    }
  }
}

export const errorLine = (message: string): string =>
  `error: ${printable(message.replaceAll('\r\n', '\n'))}`;

/** An error as scripts read it. The word at fault is left out, since it may be a secret. */
export function jsonError(error: UsageError | CommandError, message: string): string {
  const { code, parameter, suggestion } = error as UsageError;
  return jsonOf({ error: { code, message, parameter, suggestion } });
}
