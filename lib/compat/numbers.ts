const NUMBER_LIKE = /^(?:0[xX][\da-fA-F]+|[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?)$/;
const INTEGER = /^(?:[-+]?\d+|0[box][\da-f]+)$/i;

/** Converts a value that looks like a number, as minimist does. */
export function guessNumber(value: unknown): unknown {
  if (typeof value === 'boolean') return value;
  const text = typeof value === 'string' ? value : String(value);
  // No number starts with a character above `9` (0x39), so most words skip the pattern.
  return text.charCodeAt(0) <= 0x39 && NUMBER_LIKE.test(text) ? Number(text) : value;
}

/** Unlike `Number`, this returns NaN for an empty string and for surrounding whitespace. */
export function parseWholeWord(text: string): number {
  return text === '' || text.trim() !== text ? NaN : Number(text);
}

/** Whether the word is a number that neither overflows nor, as an integer, loses digits. */
export function isExactNumber(text: string): boolean {
  const number = parseWholeWord(text);
  if (!Number.isFinite(number)) return text.endsWith('Infinity') && !Number.isNaN(number);
  return Number.isSafeInteger(number) || !INTEGER.test(text) || BigInt(text) === BigInt(number);
}
