import { messageOf, type CommandError, type UsageError } from '../errors.js';
import type { Steps } from '../util/steps.js';
import { printable } from '../text/quote.js';
import { formatJson, formatValue } from './values.js';

/** Where results go. */
export interface Output {
  stdout(text: string): unknown;
  /** Writes without adding a newline. It is absent when the host accepts only lines of text. */
  write?(chunk: string | Uint8Array): unknown;
  /** A promise, when output is waiting for its reader. */
  drained(): Promise<void> | undefined;
  /** Sees the result, or each item from an iterator, first. What it takes is not printed. */
  divert?: {
    take(value: unknown, isItem: boolean): Promise<boolean> | boolean;
    end(): void;
  };
}

/** How long an iterator may keep the process from noticing a signal, or a reader that has left. */
const BUSY_MS = 20;

/** Data that can be iterated, but is printed whole. */
const isPrintedWhole = (value: object): boolean =>
  value instanceof Map ||
  value instanceof String ||
  value instanceof URLSearchParams ||
  ArrayBuffer.isView(value) ||
  (Array.isArray(value) && value.some((item) => typeof item !== 'string'));

type AnyIterator = Iterator<unknown> | AsyncIterator<unknown>;

function iteratorOf(value: unknown, json: boolean): AnyIterator | undefined {
  if (typeof value !== 'object' || value === null || isPrintedWhole(value)) return undefined;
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
  try {
    yield* printValues(result, host, json);
  } finally {
    host.divert?.end();
  }
}

function* printValues(result: unknown, host: Output, json: boolean): Steps<void> {
  const iterator = iteratorOf(result, json);
  // On Bun and Deno, `console.log` hides a closed pipe, so an endless iterator would never stop.
  const direct = iterator && ('Bun' in globalThis || 'Deno' in globalThis);
  const decoder = new TextDecoder();
  const line = (text: string): unknown =>
    direct && host.write ? host.write(`${text}\n`) : host.stdout(text);
  const isStreamed = iterator !== undefined && !Array.isArray(result) && !(result instanceof Set);
  function* show(value: unknown): Steps<void> {
    if (yield host.divert?.take(value, isStreamed)) return;
    // Naming the class `Blob` would load it, so only an object with the method is checked.
    const isBlob = !json && (value as Blob | undefined)?.arrayBuffer && value instanceof Blob;
    const bytes = bytesOf(
      isBlob ? yield (value as Blob).arrayBuffer() : value,
      iterator !== undefined,
    );
    if (json) line(formatJson(value));
    else if (bytes && host.write) host.write(bytes);
    else if (bytes) line(decoder.decode(bytes, { stream: iterator !== undefined }));
    else if (value !== undefined) line(formatValue(value, iterator ? 0 : 2));
  }

  if (!iterator) return yield* show(result);
  for (let since = Date.now(); ;) {
    const { done, value } = (yield iterator.next()) as IteratorResult<unknown>;
    if (done) return;
    try {
      yield* show(yield value);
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
  return formatJson({ error: { code, message, parameter, suggestion } });
}

/** An error that the program did not expect, in the same form. */
export function internalJsonError(thrown: unknown): string {
  const message =
    Object(thrown) === thrown && !(thrown instanceof Error)
      ? formatValue(thrown, 0)
      : messageOf(thrown);
  const stack = (thrown as Error | undefined)?.stack;
  return formatJson({
    error: { code: 'internal', message, stack: typeof stack === 'string' ? stack : '' },
  });
}
