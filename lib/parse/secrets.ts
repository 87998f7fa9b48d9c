// Keeps values that may be secret out of messages that an author's converter or schema wrote.
import type { Param } from '../model/params/param.js';
import type { ParamInput } from './input.js';

/** An environment variable or a file may contain a secret, whether or not the author says so. */
export const isSecret = ({ details }: Param, { sourceLabel, secret }: ParamInput): boolean =>
  details.secret === true || secret === true || sourceLabel !== undefined;

const PIECE = /[\w\u0080-\uffff]+/g;

/** Replaces the secret with `...` in a message, and also any part of it that the message quotes. */
export function redact(message: string, secret: string): string {
  if (secret.trim() === '') return message;
  const lower = secret.toLowerCase();
  const pieces = new Set(lower.match(PIECE));
  const [opens, closes] = [/^\w/.test(secret), /\w$/.test(secret)];
  const whole = message.split(secret).reduce((text, after, index, all) => {
    const inWord =
      secret.length < 4 &&
      ((opens && /\w/.test(all[index - 1]!.slice(-1))) || (closes && /^\w/.test(after)));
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
