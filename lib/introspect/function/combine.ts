// How types are put together, for TypeScript and JSDoc alike.
import type { Type } from '../../signature/signature.js';

/** A type that has no other types in it. */
export type Leaf = Exclude<Type, { kind: 'list' | 'record' | 'tuple' | 'object' | 'union' }>;

export const opaque = (what: string): Leaf => ({ kind: 'opaque', what });

export const literal = (value: string | number | boolean, text?: string): Leaf =>
  text === undefined ? { kind: 'literal', value } : { kind: 'literal', value, text };

const NAMED = new Map<string, Leaf>([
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

// Any other global name may stand for strings, as `BufferEncoding` does.
const OBJECTS =
  /^(?:(?:Readonly|Weak)?(?:Map|Set)|RegExp|Error|Buffer|\w+\dArray|Function|Promise|symbol|object)$/;

/** A keyword or a global name, if it is well known. */
export const namedType = (name: string): Leaf | undefined =>
  NAMED.get(name) ?? (OBJECTS.test(name) ? opaque(`the type ${name}`) : undefined);

/** Flat, with each arm once, and without those that a wider arm holds. */
export function unionOf(types: Type[]): Type {
  const all = types.flatMap((type) => (type.kind === 'union' ? type.arms : [type]));
  const kinds = new Set<string>(all.map(({ kind }) => kind));
  const has = (value: boolean): boolean =>
    all.some((arm) => arm.kind === 'literal' && arm.value === value);
  if (has(true) && has(false)) kinds.add('boolean');
  const widened = all.map((arm): Type => {
    if (kinds.has('any') && !/^(?:null|undefined|unread)$/.test(arm.kind)) return { kind: 'any' };
    const base = arm.kind === 'literal' ? typeof arm.value : arm.kind === 'template' && 'string';
    return base && kinds.has(base) ? NAMED.get(base)! : arm;
  });
  const arms = [...new Map(widened.map((arm) => [JSON.stringify(arm), arm])).values()];
  return arms.length === 1 ? arms[0]! : { kind: 'union', arms };
}
