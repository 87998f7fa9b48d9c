import { UsageError, withoutErrorPrefix } from '../errors.js';
import type { Config } from '../types.js';

/** The message to print for an error. `config.messages` can replace that of a usage error. */
export function errorMessageFor(error: Error, { messages }: Config): string {
  const custom = error instanceof UsageError ? messages?.[error.code]?.(error) : undefined;
  return withoutErrorPrefix(String(custom ?? error.message));
}
