// How a type is entered on a command line. TypeScript, JSDoc, `type` and schemas share these rules.
import type { Type } from '../../signature/signature.js';
import { VALUE_TYPE_NAMES } from '../../tables/value-types.js';
import type { ValueType } from '../../types.js';
import type { Item, Named, Value } from '../params/param.js';

export type ObjectType = Extract<Type, { kind: 'object' }>;

/** The parts of a type that a user can enter. */
export interface Shape {
  /** What `--name` itself accepts. */
  value?: Value;
  /** The object types whose properties are entered as `--name.property`. */
  objects: ObjectType[];
  signal?: boolean;
  /** It allows `undefined`. */
  optional?: boolean;
  nullable?: boolean;
  /** The first union member that cannot be entered, as a noun such as `a function`. */
  opaque?: string;
  /** Why some part of the type could not be read. */
  unread?: string;
}

const TYPES_BY_PRECEDENCE = VALUE_TYPE_NAMES.filter((name) => name !== 'boolean');
const BOOLEANS: Named[] = [true, false].map((value) => ({ text: String(value), value }));

const flattenUnion = (type: Type): Type[] =>
  type.kind === 'union' ? type.arms.flatMap(flattenUnion) : [type];

/** The members of a union, apart from `null` and `undefined`. */
export const valueArms = (type: Type): Type[] =>
  flattenUnion(type).filter(({ kind }) => kind !== 'null' && kind !== 'undefined');

const unlessEmpty = <T>(list: T[]): T[] | undefined => (list.length > 0 ? list : undefined);
const isBoolean = ({ value }: Named): boolean => typeof value === 'boolean';

function literalsIn(arms: Type[]): Named[] {
  const all = arms.flatMap((arm) => {
    if (arm.kind === 'literal') return { text: arm.text ?? String(arm.value), value: arm.value };
    return arm.kind === 'boolean' ? BOOLEANS : [];
  });
  return [...new Map(all.map((each) => [each.text, each])).values()];
}

/** What a single word may be. Returns undefined if no member of the union is a single word. */
function itemOf(arms: Type[], preferred?: ValueType): Item | undefined {
  const has = (kind: string | undefined): boolean => arms.some((arm) => arm.kind === kind);
  if (has('any')) return {};
  const literals = literalsIn(arms);
  const templates = arms.filter((arm) => arm.kind === 'template');
  const patterns = unlessEmpty([
    ...new Map(templates.map((each) => [JSON.stringify(each), each])).values(),
  ]);
  const type =
    preferred !== 'boolean' && has(preferred) ? preferred : TYPES_BY_PRECEDENCE.find(has);
  if (type === 'string') return { type, words: unlessEmpty(literals.filter(isBoolean)) };
  if (type || patterns) {
    const words = literals.filter(
      ({ text, value }) => typeof value !== type || text !== String(value),
    );
    return { type: type ?? 'string', words: unlessEmpty(words), patterns };
  }
  if (literals.length === 0) return undefined;
  if (literals.every(isBoolean))
    return { type: 'boolean', choices: literals[1] ? undefined : literals };
  const numeric = literals.every(({ value }) => typeof value === 'number');
  return { type: numeric ? 'number' : 'string', choices: literals };
}

/** Merges a union's lists, or its records, into one that accepts the items of any of them. */
function mergeCollections(holds: 'list' | 'record', arms: Type[]): Value | undefined {
  const items = arms.flatMap((arm) => (arm.kind === holds ? [valueArms(arm.item)] : []));
  const merged = itemOf(items.flat());
  // `number[] | 'a'[]` must not accept `1 a`, so the list that has the open type is used alone.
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
  const isUniform = items?.every(({ type }) => type === items[0]!.type && type !== 'boolean');
  return items && { type: isUniform ? items[0]!.type : 'string', items };
}

function booleansIn(words: Named[] = []): boolean[] | undefined {
  return unlessEmpty(words.filter(isBoolean).map(({ value }) => value as boolean));
}

/** The list, record or tuple in a union, unless `single`, its one-word member, takes precedence. */
function collectionIn(arms: Type[], single: Item | undefined): Value | undefined {
  const list = mergeCollections('list', arms);
  // In `string | number[]` every word is a valid string, and the list would refuse most of them.
  const acceptsAnyWord = single?.type === 'string' && !single.choices && !single.patterns;
  if (list && !(acceptsAnyWord && (list.type ?? 'string') !== 'string')) return list;
  if (single && !single.choices && single.type !== 'boolean') return undefined;
  return mergeCollections('record', arms) ?? tupleIn(arms);
}

/** The words that an item may be, if there is a fixed set of them. */
const fixedWords = (item: Item | undefined): Named[] | undefined =>
  item?.choices ?? (item?.type === 'boolean' ? BOOLEANS : item?.words);

function valueIn(arms: Type[], preferred?: ValueType): Value | undefined {
  const single = itemOf(arms, preferred);
  if (single && !single.type) return single;
  const collection = collectionIn(arms, single);
  if (!collection && single?.type === 'boolean')
    return { type: 'boolean', only: single.choices?.[0]!.value as boolean | undefined };
  if (!collection) return single && { ...single, bare: booleansIn(fixedWords(single)) };
  // `T | T[]` is always a list, so a word replaces the whole list only if it cannot be an item.
  const listWords = collection.type === 'boolean' ? BOOLEANS : fixedWords(collection);
  const isItem = ({ text }: Named): boolean | undefined =>
    collection.holds === 'list' && listWords?.some((item) => item.text === text);
  const whole = unlessEmpty(fixedWords(single)?.filter((word) => !isItem(word)) ?? []);
  return { ...collection, whole, bare: booleansIn(whole) };
}

/** A union's members, and recursively those of their items. */
const partsOf = (type: Type): Type[] =>
  flattenUnion(type).flatMap((arm) => [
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
  const arms = flattenUnion(type);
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

/** A cache, because most members of a large type have one of a few simple types. */
const shapes = new Map<string, Shape>();

/** In a union such as `string | number`, `preferred` wins if it is a member. The result is shared. */
export function shapeOf(type: Type, preferred?: ValueType): Readonly<Shape> {
  if (type.kind === 'object' || type.kind === 'union') return makeShape(type, preferred);
  const key = JSON.stringify([type, preferred]);
  if (!shapes.has(key)) shapes.set(key, makeShape(type, preferred));
  return shapes.get(key)!;
}
