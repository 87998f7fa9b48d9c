// How a type is entered on a command line. TypeScript, JSDoc, `type` and schemas share these rules.
import type { Type } from '../../signature/signature.js';
import { VALUE_TYPE_NAMES } from '../../tables/value-types.js';
import type { ValueType } from '../../types.js';
import { distinctByJson } from '../../util/compact.js';
import { getOrAdd } from '../../util/memo.js';
import type { NamedValue, ValueRules, WordRules } from '../params/param.js';

export type ObjectType = Extract<Type, { kind: 'object' }>;

/** The parts of a type that a user can enter. */
export interface InputShape {
  /** What `--name` itself accepts. */
  value?: ValueRules;
  /** The object types whose properties are entered as `--name.property`. */
  objects: ObjectType[];
  signal?: boolean;
  /** It allows `undefined`. */
  optional?: boolean;
  nullable?: boolean;
  /** The first union member that cannot be entered, as a noun such as `a function`. */
  opaque?: string;
  /** The kind of a list, record or tuple that could be entered, but another union member wins. */
  dropped?: string;
  /** Like `opaque`, for a JSDoc type that cannot be entered at all. `value` then ignores that type. */
  ignored?: string;
  /** Why some part of the type could not be read. */
  unread?: string;
}

const TYPES_BY_PRECEDENCE = VALUE_TYPE_NAMES.filter((name) => name !== 'boolean');
const BOOLEANS: NamedValue[] = [true, false].map((value) => ({ text: String(value), value }));

const flattenUnion = (type: Type): Type[] =>
  type.kind === 'union' ? type.arms.flatMap(flattenUnion) : [type];

/** The members of a union, apart from `null` and `undefined`. */
export const unionMembers = (type: Type): Type[] =>
  flattenUnion(type).filter(({ kind }) => kind !== 'null' && kind !== 'undefined');

const unlessEmpty = <T>(list: T[]): T[] | undefined => (list.length > 0 ? list : undefined);
const isBoolean = ({ value }: NamedValue): boolean => typeof value === 'boolean';

function literalsIn(variants: Type[]): NamedValue[] {
  const all = variants.flatMap((variant) => {
    if (variant.kind === 'literal')
      return {
        text: variant.text ?? String(variant.value),
        value: variant.value,
        description: variant.description,
      };
    return variant.kind === 'boolean' ? BOOLEANS : [];
  });
  return [...new Map(all.map((each) => [each.text, each])).values()];
}

/** What a single word may be. Returns undefined if no member of the union is a single word. */
function itemOf(variants: Type[], preferred?: ValueType): WordRules | undefined {
  const has = (kind: string | undefined): boolean =>
    variants.some((variant) => variant.kind === kind);
  if (has('any')) return {};
  const literals = literalsIn(variants);
  const templates = variants.filter((variant) => variant.kind === 'template');
  const patterns = unlessEmpty(distinctByJson(templates));
  const type =
    preferred !== 'boolean' && has(preferred) ? preferred : TYPES_BY_PRECEDENCE.find(has);
  if (type === 'string') return { type, keywords: unlessEmpty(literals.filter(isBoolean)) };
  if (type || patterns) {
    const words = literals.filter(
      ({ text, value }) => typeof value !== type || text !== String(value),
    );
    return { type: type ?? 'string', keywords: unlessEmpty(words), patterns };
  }
  if (literals.length === 0) return undefined;
  if (literals.every(isBoolean))
    return { type: 'boolean', choices: literals[1] ? undefined : literals };
  const numeric = literals.every(({ value }) => typeof value === 'number');
  return { type: numeric ? 'number' : 'string', choices: literals };
}

/** Merges a union's lists, or its records, into one that accepts the items of any of them. */
function mergeCollections(collection: 'list' | 'record', variants: Type[]): ValueRules | undefined {
  const items = variants.flatMap((variant) =>
    variant.kind === collection ? [unionMembers(variant.item)] : [],
  );
  const merged = itemOf(items.flat());
  // `number[] | 'a'[]` must not accept `1 a`, so the list that has the open type is used alone.
  const item =
    merged?.keywords && items[1]
      ? (items
          .map((each) => itemOf(each))
          .find((each) => each?.type === merged.type && !each!.choices) ?? merged)
      : merged;
  const keys = variants.flatMap((each) => (each.kind === collection ? [each.key] : []));
  const keyRules = keys.every((key) => !!key) ? itemOf(keys.flatMap(flattenUnion)) : undefined;
  return item && { ...item, collection, keyRules };
}

function tupleIn(variants: Type[]): ValueRules | undefined {
  const items = variants
    .map((variant) =>
      variant.kind === 'tuple' ? variant.items.map((each) => itemOf(unionMembers(each))) : [],
    )
    .find((list): list is WordRules[] => list.length > 0 && !list.includes(undefined));
  const isUniform = items?.every(({ type }) => type === items[0]!.type && type !== 'boolean');
  return items && { type: isUniform ? items[0]!.type : 'string', tupleItems: items };
}

function booleansIn(words: NamedValue[] = []): boolean[] | undefined {
  return unlessEmpty(words.filter(isBoolean).map(({ value }) => value as boolean));
}

/** The list, record or tuple in a union, unless `single`, its one-word member, takes precedence. */
function collectionIn(variants: Type[], single: WordRules | undefined): ValueRules | undefined {
  const list = mergeCollections('list', variants);
  // In `string | number[]` every word is a valid string, and the list would refuse most of them.
  const acceptsAnyWord = single?.type === 'string' && !single.choices && !single.patterns;
  if (list && !(acceptsAnyWord && (list.type ?? 'string') !== 'string')) return list;
  if (single && !single.choices && single.type !== 'boolean') return undefined;
  return mergeCollections('record', variants) ?? tupleIn(variants);
}

/** The words that an item may be, if there is a fixed set of them. */
const fixedWords = (item: WordRules | undefined): NamedValue[] | undefined =>
  item?.choices ?? (item?.type === 'boolean' ? BOOLEANS : item?.keywords);

function valueIn(variants: Type[], preferred?: ValueType): ValueRules | undefined {
  const single = itemOf(variants, preferred);
  if (single && !single.type) return single;
  const collection = collectionIn(variants, single);
  if (!collection && single?.type === 'boolean')
    return { type: 'boolean', onlyValue: single.choices?.[0]!.value as boolean | undefined };
  if (!collection) return single && { ...single, bareValues: booleansIn(fixedWords(single)) };
  // `T | T[]` is always a list, so a word replaces the whole list only if it cannot be an item.
  const listWords = collection.type === 'boolean' ? BOOLEANS : fixedWords(collection);
  const isItem = ({ text }: NamedValue): boolean | undefined =>
    collection.collection === 'list' && listWords?.some((item) => item.text === text);
  const whole = unlessEmpty(fixedWords(single)?.filter((word) => !isItem(word)) ?? []);
  const bareValues = booleansIn(collection.type === 'boolean' ? whole : fixedWords(single));
  return { ...collection, wholeKeywords: whole, bareValues };
}

function itemTypesOf(type: Type): Type[] {
  if ('item' in type) return [type.item];
  return 'items' in type ? type.items : [];
}

/** A union's members, and recursively those of their items. */
const partsOf = (type: Type): Type[] =>
  flattenUnion(type).flatMap((variant) => [variant, ...itemTypesOf(variant).flatMap(partsOf)]);

function opaqueIn(variant: Type): string[] {
  if (variant.kind === 'opaque') return [variant.what];
  if (variant.kind === 'tuple') return ['a tuple with items that are not plain values'];
  if (!('item' in variant)) return [];
  const [first] = unionMembers(variant.item);
  return [
    first?.kind === 'opaque' && first.what !== 'an object'
      ? first.what
      : `a ${variant.kind} of lists or objects`,
  ];
}

function makeShape(type: Type, preferred?: ValueType): InputShape {
  const variants = flattenUnion(type);
  const has = (kind: Type['kind']): boolean => variants.some((variant) => variant.kind === kind);
  const value = valueIn(variants, preferred);
  const chosen = value?.tupleItems ? 'tuple' : value?.collection;
  const isDropped = (variant: Type): boolean =>
    ('item' in variant || 'items' in variant) && variant.kind !== chosen && !!valueIn([variant]);
  return {
    value,
    dropped: variants.find(isDropped)?.kind,
    objects: variants.filter((variant) => variant.kind === 'object'),
    signal: has('signal'),
    optional: has('undefined'),
    nullable: has('null'),
    opaque: variants.flatMap(opaqueIn)[0],
    unread: partsOf(type).find((variant) => variant.kind === 'unread')?.why,
  };
}

/** A cache, because most members of a large type have one of a few simple types. */
const shapes = new Map<string, InputShape>();

/** In a union such as `string | number`, `preferred` wins if it is a member. The result is shared. */
export function inputShapeOf(type: Type, preferred?: ValueType): Readonly<InputShape> {
  if (type.kind === 'object' || type.kind === 'union') return makeShape(type, preferred);
  return getOrAdd(shapes, JSON.stringify([type, preferred]), () => makeShape(type, preferred));
}
