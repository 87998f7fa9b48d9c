// Decides which input is secret, and keeps it out of messages that the author's code wrote.
import type { Command } from '../model/commands/command.js';
import type { Scope } from '../model/commands/scope.js';
import type { Param } from '../model/params/param.js';
import type { ParamInput } from './input.js';
import { containsSecret } from './words.js';

/**
 * Records whether an input is secret: its parameter is, or a word such as `--token=abc` has ended
 * up in it. Every input passes through here before it is converted, whatever its source.
 */
export function markSecret(scope: Scope, param: Param, input: ParamInput): ParamInput {
  input.secret ||=
    scope.isSecret(param) ||
    input.values.some((word) => typeof word === 'string' && containsSecret(word, scope));
  return input;
}

/** An unexpected word may be a misplaced secret, or the second half of one that has a space. */
export const strayWordMayBeSecret = (
  { scope, form }: Command,
  inputs: ReadonlyMap<Param, ParamInput>,
  word: string,
): boolean =>
  containsSecret(word, scope) ||
  [...(form?.arguments ?? []), ...inputs.keys()].some((param) => scope.isSecret(param));

/** An environment variable or a file may contain a secret, whether or not the author says so. */
export const mayBeSecret = ({ secret, sourceLabel }: ParamInput): boolean =>
  secret === true || sourceLabel !== undefined;

/** Replaces a message from the author's code, which could quote a secret in any encoding. */
export const WITHHELD = 'the reason is not shown, because it could reveal a secret';

/** Copies an object, with null at each of the dotted keys. Undefined would bring in a default. */
export function withNullAt(keys: string[], object: object, prefix = ''): object {
  const entries = Object.entries(object).map(([name, value]) => {
    if (keys.includes(prefix + name)) return [name, null];
    const inner = `${prefix}${name}.`;
    const holdsKey = Object(value) === value && keys.some((key) => key.startsWith(inner));
    return [name, holdsKey ? withNullAt(keys, value, inner) : value];
  });
  return Object.fromEntries(entries);
}

const PIECE = /[\w\u0080-\uffff]+/g;

/** Replaces the secret with `...` in a message, and also any part of it that the message quotes. */
export function redact(message: string, secret: string): string {
  if (secret.trim() === '') return message;
  const lower = secret.toLowerCase();
  const pieces = new Set(lower.match(PIECE));
  const [startsWithWordChar, endsWithWordChar] = [/^\w/.test(secret), /\w$/.test(secret)];
  // A very short secret is left where it is only part of a longer word, as `a` is in `value`.
  const whole = message.split(secret).reduce((text, after, index, all) => {
    const inWord =
      secret.length < 4 &&
      ((startsWithWordChar && /\w/.test(all[index - 1]!.slice(-1))) ||
        (endsWithWordChar && /^\w/.test(after)));
    return text + (inWord ? secret : '...') + after;
  });
  return whole
    .replace(/(['"`])([^'"`]+)\1/g, (quoted, mark, text) =>
      lower.includes(text.toLowerCase()) ? `${mark}...${mark}` : quoted,
    )
    .replace(PIECE, (piece) => {
      const part = piece.toLowerCase();
      return pieces.has(part) || (part.length > 3 && lower.includes(part)) ? '...' : piece;
    });
}
