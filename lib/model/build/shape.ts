// The rules from a type to a command line. They are the same for TypeScript, JSDoc, `type` and schemas.
import type { Type } from '../../signature/signature.js';
import { VALUE_TYPE_NAMES } from '../../tables/value-types.js';
import type { ValueType } from '../../types.js';
import type { Item, Named, Value } from '../params/param.js';

export type ObjectType = Extract<Type, { kind: 'object' }>;

/** What can be typed of a type. */
export interface Shape {
  /** What its plain name takes. */
  value?: Value;
  /** The arms that are typed member by member. */
  objects: ObjectType[];
  signal?: boolean;
  /** It allows `undefined`. */
  optional?: boolean;
  nullable?: boolean;
  /** The first arm that nobody can type. */
  opaque?: string;
  /** Why some part of it is unknown. */
  unread?: string;
}

/** Of several open types the first here is taken, since a value's looks must not decide. */
const PREFERRED = VALUE_TYPE_NAMES.filter((name) => name !== 'boolean');
const BOOLEANS: Named[] = [true, false].map((value) => ({ text: String(value), value }));

const armsOf = (type: Type): Type[] => (type.kind === 'union' ? type.arms.flatMap(armsOf) : [type]);

/** The arms of a type, but for `null` and `undefined`. */
export const valueArms = (type: Type): Type[] =>
  armsOf(type).filter(({ kind }) => kind !== 'null' && kind !== 'undefined');

const some = <T>(list: T[]): T[] | undefined => (list.length > 0 ? list : undefined);
const isBoolean = ({ value }: Named): boolean => typeof value === 'boolean';

function literalsIn(arms: Type[]): Named[] {
  const all = arms.flatMap((arm) => {
    if (arm.kind === 'literal') return { text: arm.text ?? String(arm.value), value: arm.value };
    return arm.kind === 'boolean' ? BOOLEANS : [];
  });
  return [...new Map(all.map((each) => [each.text, each])).values()];
}

/** What one word may be. Undefined when no arm is one word. */
function itemOf(arms: Type[], preferred?: ValueType): Item | undefined {
  const has = (kind: string | undefined): boolean => arms.some((arm) => arm.kind === kind);
  if (has('any')) return {};
  const literals = literalsIn(arms);
  const templates = arms.filter((arm) => arm.kind === 'template');
  const patterns = some([
    ...new Map(templates.map((each) => [JSON.stringify(each), each])).values(),
  ]);
  const type = preferred !== 'boolean' && has(preferred) ? preferred : PREFERRED.find(has);
  if (type === 'string') return { type, words: some(literals.filter(isBoolean)) };
  if (type || patterns) {
    const words = literals.filter(
      ({ text, value }) => typeof value !== type || text !== String(value),
    );
    return { type: type ?? 'string', words: some(words), patterns };
  }
  if (literals.length === 0) return undefined;
  if (literals.every(isBoolean))
    return { type: 'boolean', choices: literals[1] ? undefined : literals };
  const numeric = literals.every(({ value }) => typeof value === 'number');
  return { type: numeric ? 'number' : 'string', choices: literals };
}

/** The arms of this kind as one, whose item is what any of theirs may be. */
function holding(holds: 'list' | 'record', arms: Type[]): Value | undefined {
  const items = arms.flatMap((arm) => (arm.kind === holds ? [valueArms(arm.item)] : []));
  const merged = itemOf(items.flat());
  // Words beside an open type could be mixed with it, which neither arm allows.
  const item =
    merged?.words && items[1]
      ? (items
          .map((each) => itemOf(each))
          .find((each) => each?.type === merged.type && !each!.choices) ?? merged)
      : merged;
  return item && { ...item, holds };
}

function tupleIn(arms: Type[]): Value | undefined {
  const items = arms
    .map((arm) => (arm.kind === 'tuple' ? arm.items.map((each) => itemOf(valueArms(each))) : []))
    .find((list): list is Item[] => list.length > 0 && !list.includes(undefined));
  const alike = items?.every(({ type }) => type === items[0]!.type && type !== 'boolean');
  return items && { type: alike ? items[0]!.type : 'string', items };
}

function valueIn(arms: Type[], preferred?: ValueType): Value | undefined {
  const one = itemOf(arms, preferred);
  if (one && !one.type) return one;
  const closed = one?.choices ?? (one?.type === 'boolean' ? BOOLEANS : undefined);
  const list = holding('list', arms);
  // A string always fits, and a list of anything else would refuse most of them.
  const many =
    (one?.type === 'string' &&
    !one.choices &&
    !one.patterns &&
    (list?.type ?? 'string') !== 'string'
      ? undefined
      : list) ?? (one && !closed ? undefined : (holding('record', arms) ?? tupleIn(arms)));
  const bare = (words: Named[] = []): boolean[] | undefined =>
    some(words.filter(isBoolean).map(({ value }) => value as boolean));
  if (!many) {
    if (one?.type === 'boolean')
      return { type: 'boolean', only: one.choices?.[0]!.value as boolean | undefined };
    return one && { ...one, bare: bare(one.choices ?? one.words) };
  }
  // `T | T[]` is always a list.
  const items =
    many.holds !== 'list'
      ? []
      : many.type === 'boolean'
        ? BOOLEANS
        : (many.choices ?? many.words ?? []);
  const whole = some(
    (closed ?? one?.words ?? []).filter(({ text }) => !items.some((item) => item.text === text)),
  );
  return { ...many, whole, bare: bare(whole) };
}

/** A type's arms, and those of the items that they hold. */
const partsOf = (type: Type): Type[] =>
  armsOf(type).flatMap((arm) => [
    arm,
    ...('item' in arm ? [arm.item] : 'items' in arm ? arm.items : []).flatMap(partsOf),
  ]);

function opaqueIn(arm: Type): string[] {
  if (arm.kind === 'opaque') return [arm.what];
  if (arm.kind === 'tuple') return ['a tuple of more than plain values'];
  if (!('item' in arm)) return [];
  const [first] = valueArms(arm.item);
  return [
    first?.kind === 'opaque' && first.what !== 'an object'
      ? first.what
      : `a ${arm.kind} of lists or objects`,
  ];
}

function makeShape(type: Type, preferred?: ValueType): Shape {
  const arms = armsOf(type);
  const has = (kind: Type['kind']): boolean => arms.some((arm) => arm.kind === kind);
  return {
    value: valueIn(arms, preferred),
    objects: arms.filter((arm) => arm.kind === 'object'),
    signal: has('signal'),
    optional: has('undefined'),
    nullable: has('null'),
    opaque: arms.flatMap(opaqueIn)[0],
    unread: partsOf(type).find((arm) => arm.kind === 'unread')?.why,
  };
}

/** Most of a large type's members are of a few plain types. */
const shapes = new Map<string, Shape>();

/** `preferred` settles a union of open types, where it is one of them. The result is shared. */
export function shapeOf(type: Type, preferred?: ValueType): Readonly<Shape> {
  if (type.kind === 'object' || type.kind === 'union') return makeShape(type, preferred);
  const key = JSON.stringify([type, preferred]);
  if (!shapes.has(key)) shapes.set(key, makeShape(type, preferred));
  return shapes.get(key)!;
}
