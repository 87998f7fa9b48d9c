// Constructors of `Type` values, shared by the readers of TypeScript and of JSDoc.
import type { Type } from '../../signature/signature.js';
import { distinctByJson } from '../../util/compact.js';

/** A type that contains no other types. */
export type Leaf = Exclude<Type, { kind: 'list' | 'record' | 'tuple' | 'object' | 'union' }>;

export const opaque = (what: string): Leaf => ({ kind: 'opaque', what });

export const literal = (value: string | number | boolean, text?: string): Leaf =>
  text === undefined ? { kind: 'literal', value } : { kind: 'literal', value, text };

const WELL_KNOWN_TYPES = new Map<string, Leaf>([
  ['string', { kind: 'string' }],
  ['number', { kind: 'number' }],
  ['bigint', { kind: 'bigint' }],
  ['boolean', { kind: 'boolean' }],
  ['Date', { kind: 'date' }],
  ['URL', { kind: 'url' }],
  ['AbortSignal', { kind: 'signal' }],
  ['true', literal(true)],
  ['false', literal(false)],
  ['any', { kind: 'any' }],
  ['unknown', { kind: 'any' }],
  ['undefined', { kind: 'undefined' }],
  ['void', { kind: 'undefined' }],
  ['null', { kind: 'null' }],
]);

// Only these are known to be objects. Another global name may be a string, as `BufferEncoding` is.
const OPAQUE_NAMES =
  /^(?:(?:Readonly|Weak)?(?:Map|Set)|RegExp|Error|Buffer|\w+\dArray|Function|Promise|symbol|object)$/;

/** Returns the type for a keyword or a well-known global name. */
export const wellKnownType = (name: string): Leaf | undefined =>
  WELL_KNOWN_TYPES.get(name) ?? (OPAQUE_NAMES.test(name) ? opaque(`the type ${name}`) : undefined);

/** Builds a flat union without redundant members, so `'a' | string` becomes `string`. */
export function unionOf(types: Type[]): Type {
  const all = types.flatMap((type) => (type.kind === 'union' ? type.arms : [type]));
  const kinds = new Set<string>(all.map(({ kind }) => kind));
  const has = (value: boolean): boolean =>
    all.some((type) => type.kind === 'literal' && type.value === value);
  if (has(true) && has(false)) kinds.add('boolean');
  const widened = all.map((type): Type => {
    if (kinds.has('any') && !/^(?:null|undefined|unread)$/.test(type.kind)) return { kind: 'any' };
    const base = type.kind === 'literal' ? typeof type.value : type.kind === 'template' && 'string';
    return base && kinds.has(base) ? WELL_KNOWN_TYPES.get(base)! : type;
  });
  const members = distinctByJson(widened);
  return members.length === 1 ? members[0]! : { kind: 'union', arms: members };
}
