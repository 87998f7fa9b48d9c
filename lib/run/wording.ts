import { UsageError } from '../errors.js';
import type { Config } from '../types.js';

/** An error's message, or the one that the author gives for its code. */
export function wordingOf(error: Error, { messages }: Config): string {
  const own = error instanceof UsageError ? messages?.[error.code]?.(error) : undefined;
  return String(own ?? error.message).replace(/^error:\s*/, '');
}
