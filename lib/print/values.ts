// Formats one value as a string or as JSON.
import { printable } from '../text/quote.js';

/** Errors of another realm, such as a test runner's, fail `instanceof`. */
const isError = (value: unknown): value is Error =>
  value instanceof Error || Object.prototype.toString.call(value) === '[object Error]';

/** Returns an error's message, or the result of an object's custom `toString`. */
function customString(value: object): string | undefined {
  if (isError(value)) return value.message;
  if (Symbol.iterator in value || typeof value === 'function') return undefined;
  if (typeof value.toString !== 'function') return undefined;
  const text: unknown = value.toString();
  return typeof text === 'string' && !text.startsWith('[object ') ? text : undefined;
}

/** Replaces a value that JSON cannot represent, such as a Map or a bigint. */
function toSerializable(value: unknown): unknown {
  if (typeof value === 'bigint') return String(value);
  if (typeof value !== 'object' || value === null || Array.isArray(value)) return value;
  if (value instanceof Map) return Object.fromEntries(value);
  if (value instanceof ArrayBuffer) return [...new Uint8Array(value)];
  if (value instanceof Set || (ArrayBuffer.isView(value) && Symbol.iterator in value))
    return [...(value as Iterable<unknown>)];
  if (value instanceof URLSearchParams) return String(value);
  if (value instanceof Number || value instanceof Boolean) return value;
  return isError(value) || Object.keys(value).length === 0 ? (customString(value) ?? value) : value;
}

function stringify(root: unknown, indent: number): string | undefined {
  /** The objects that enclose the current value, each before and after its conversion. */
  const ancestors: [original: unknown, converted: unknown][] = [];
  function replace(this: Record<string, unknown>, key: string, value: unknown): unknown {
    while (ancestors.length > 0 && ancestors.at(-1)![1] !== this) ancestors.pop();
    // `toJSON` may return a new object each time, so cycles are detected on the original value.
    const original = Object.getOwnPropertyDescriptor(this, key)?.value ?? value;
    if (ancestors.some(([each]) => each === original)) return '[Circular]';
    const converted = toSerializable(value);
    if (typeof converted === 'object' && converted !== null) ancestors.push([original, converted]);
    return converted;
  }
  return JSON.stringify(root, replace, indent);
}

/** Returns one line of valid JSON for any value, with terminal control characters escaped. */
export const formatJson = (value: unknown): string => printable(stringify(value, 0) ?? 'null');

export function formatValue(value: unknown, indent: number): string {
  if (Object(value) !== value) return String(value);
  const hasJson = !isError(value) && typeof (value as { toJSON?: unknown }).toJSON === 'function';
  const text = hasJson ? undefined : customString(value as object);
  if (text !== undefined) return text;
  const json = stringify(value, indent) ?? '';
  // A URL or a date serializes to a string, which is printed without quotes.
  return json[0] === '"' ? JSON.parse(json) : json;
}
