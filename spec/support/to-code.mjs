/** A value as code. A string enum's member must be named. */
export function toCode(value) {
  if (value === 'l' || value === 'h') return value === 'l' ? 'Level.low' : 'Level.high';
  if (typeof value === 'bigint') return `${value}n`;
  if (value instanceof Date) return 'new Date()';
  if (value instanceof URL) return "new URL('')";
  if (value instanceof AbortSignal) return 'AbortSignal.abort()';
  if (Array.isArray(value)) return `[${value.map(toCode)}]`;
  if (Object(value) !== value) return JSON.stringify(value) ?? 'undefined';
  return `{${Object.entries(value).map(([key, each]) => `${JSON.stringify(key)}: ${toCode(each)}`)}}`;
}
