// Object types, and TypeScript's utilities over types.
import { compact } from '../../compact.js';
import type { Declared, Parameter } from '../signature.js';
import { listOf, literalType, recordOf, unionOf, unserved } from './combine.js';

const texts = (keys: Declared): string[] => keys.choices?.map(({ value }) => String(value)) ?? [];

/** `A & B`, and an interface with what it extends. A later member replaces an earlier one. */
export function intersectionOf(types: Declared[]): Declared {
  // `string & {}` and a branded number are still a string and a number.
  const value = types.find(
    (type) => !type.members && type.holds !== 'record' && (type.type ?? type.holds),
  );
  const failed = types.find((type) => type.unserved);
  if (value ?? failed) return (value ?? failed)!;
  const members = new Map(
    types.flatMap((type) => type.members ?? []).map((each) => [each.name, each]),
  );
  return { ...types.find((type) => type.holds), members: [...members.values()] };
}

function mapMembers(type: Declared, change: (members: Parameter[]) => Parameter[]): Declared {
  return type.members ? { ...type, members: change(type.members) } : type;
}

const withOptional = (type: Declared, optional: true | undefined): Declared =>
  mapMembers(type, (members) =>
    members.map((each) => ({ ...each, annotation: compact({ ...each.annotation, optional }) })),
  );

function picking(type: Declared, keys: Declared, keep: boolean): Declared {
  if (!keys.choices)
    return keys.unserved ? keys : unserved('a choice of keys that are not written out');
  return mapMembers(type, (members) =>
    members.filter(({ name }) => texts(keys).includes(name) === keep),
  );
}

function filtering(type: Declared, others: Declared, keep: boolean): Declared {
  if (!type.choices) return type;
  const matches = (value: unknown): boolean =>
    others.choices
      ? others.choices.some((each) => each.value === value)
      : typeof value === others.type;
  return { ...type, choices: type.choices.filter(({ value }) => matches(value) === keep) };
}

function record(keys: Declared, annotation: Declared): Declared {
  return keys.choices
    ? { members: texts(keys).map((name) => ({ name, annotation })) }
    : recordOf(annotation);
}

export const UTILITIES: Record<string, (type: Declared, other: Declared) => Declared> = {
  Array: listOf,
  ReadonlyArray: listOf,
  Record: record,
  Readonly: (type) => type,
  NonNullable: (type) => compact({ ...type, optional: undefined }),
  Partial: (type) => withOptional(type, true),
  Required: (type) => withOptional(type, undefined),
  Pick: (type, keys) => picking(type, keys, true),
  Omit: (type, keys) => picking(type, keys, false),
  Extract: (type, others) => filtering(type, others, true),
  Exclude: (type, others) => filtering(type, others, false),
};

export function keysOf(type: Declared): Declared {
  if (type.holds === 'record') return { type: 'string' };
  if (!type.members) return type.unserved ? type : unserved('keyof a type without members');
  return unionOf(type.members.map(({ name }) => literalType(name)));
}

/** `Type[index]`. */
export function indexed(type: Declared, index: Declared): Declared {
  const { holds, members, ...item } = type;
  const named = members?.filter(({ name }) => texts(index).includes(name)) ?? [];
  if (named.length > 0) return unionOf(named.map(({ annotation = {} }) => annotation));
  return holds || type.unserved ? item : unserved('that member of the type');
}
