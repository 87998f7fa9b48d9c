/** The number that prints as exactly this text, which is how most are written. */
export function printedNumber(text: string): number | undefined {
  const value = Number(text);
  return String(value) === text && Math.abs(value) <= Number.MAX_SAFE_INTEGER ? value : undefined;
}
