import { messageOf, type CommandError, type UsageError } from '../errors.js';
import { isBunOrDeno } from '../system/runtime.js';
import type { Steps } from '../util/steps.js';
import { printable } from '../text/quote.js';
import { formatJson, formatValue } from './values.js';

/** Where results go. */
export interface Output {
  stdout(text: string): unknown;
  /** Writes without adding a newline. It is absent when the host accepts only lines of text. */
  write?(chunk: string | Uint8Array): unknown;
  /** Returns a promise if output is buffered because its reader is slow. */
  drained(): Promise<void> | undefined;
  /** Intercepts the result, or each item of an iterator. If `take` is true, it is not printed. */
  divert?: {
    take(value: unknown, isItem: boolean): Promise<boolean> | boolean;
    end(): void;
  };
}

/** How long an iterator may block the event loop, which delivers signals and closed-pipe errors. */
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

/** Prints a result: strings and bytes unchanged, a list or iterator by line, other data as JSON. */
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
  const bypassesConsole = iterator && isBunOrDeno();
  const decoder = new TextDecoder();
  const writeLine = (text: string): unknown =>
    bypassesConsole && host.write ? host.write(`${text}\n`) : host.stdout(text);
  const isStreamed = iterator !== undefined && !Array.isArray(result) && !(result instanceof Set);
  function* printOne(value: unknown): Steps<void> {
    if (yield host.divert?.take(value, isStreamed)) return;
    // Using the global `Blob` loads its module, so the cheap test for its method comes first.
    const isBlob = !json && (value as Blob | undefined)?.arrayBuffer && value instanceof Blob;
    const content = isBlob ? yield (value as Blob).arrayBuffer() : value;
    const bytes = bytesOf(content, iterator !== undefined);
    if (json) writeLine(formatJson(value));
    else if (bytes && host.write) host.write(bytes);
    else if (bytes) writeLine(decoder.decode(bytes, { stream: iterator !== undefined }));
    else if (value !== undefined) writeLine(formatValue(value, iterator ? 0 : 2));
  }

  if (!iterator) return yield* printOne(result);
  for (let lastPause = Date.now(); ;) {
    const { done, value } = (yield iterator.next()) as IteratorResult<unknown>;
    if (done) return;
    try {
      yield* printOne(yield value);
    } catch (error) {
      // Close the iterator as a `for` loop would, so that a generator's `finally` runs.
      yield iterator.return?.();
      throw error;
    }
    // An endless iterator must wait for a slow reader, and notice a closed pipe.
    yield host.drained();
    if (!Array.isArray(result) && Date.now() - lastPause > BUSY_MS) {
      yield new Promise((resolve) => setImmediate(resolve));
      lastPause = Date.now();
    }
  }
}

export const errorLine = (message: string): string =>
  `error: ${printable(message.replaceAll('\r\n', '\n'))}`;

/** Formats an error for `--json`. The offending word is left out, because it may be a secret. */
export function jsonError(error: UsageError | CommandError, message: string): string {
  const { code, parameter, suggestion } = error as UsageError;
  return formatJson({ error: { code, message, parameter, suggestion } });
}

/** Formats an unexpected error for `--json`. */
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
