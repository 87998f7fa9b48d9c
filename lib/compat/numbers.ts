const GUESSED = /^(?:0[xX][\da-fA-F]+|[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?)$/;
const INTEGER = /^(?:[-+]?\d+|0[box][\da-f]+)$/i;

/** minimist's guess: what looks like a number becomes one. */
export function guessNumber(value: unknown): unknown {
  if (typeof value === 'boolean') return value;
  const text = typeof value === 'string' ? value : String(value);
  // Most words start with a letter, and no number does.
  return text.charCodeAt(0) <= 0x39 && GUESSED.test(text) ? Number(text) : value;
}

/** The value of a declared number: NaN unless the whole word is a number. */
export function parseWholeWord(text: string): number {
  return text === '' || text.trim() !== text ? NaN : Number(text);
}

/** Whether the word is a number that neither overflows nor, as an integer, loses digits. */
export function isExactNumber(text: string): boolean {
  const number = parseWholeWord(text);
  if (!Number.isFinite(number)) return text.endsWith('Infinity') && !Number.isNaN(number);
  return Number.isSafeInteger(number) || !INTEGER.test(text) || BigInt(text) === BigInt(number);
}
