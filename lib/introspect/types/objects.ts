// Object types, and TypeScript's utilities over types.
import { compact } from '../../compact.js';
import type { Declared, Parameter } from '../../signature.js';
import { listOf, literalType, recordOf, unionOf, unserved } from '../function/combine.js';

const texts = (keys: Declared): string[] => keys.choices?.map(({ value }) => String(value)) ?? [];

/** A member that two types declare must suit both. */
function narrower(earlier: Parameter | undefined, later: Parameter): Parameter {
  if (!earlier) return later;
  const [a = {}, b = {}] = [earlier.annotation, later.annotation];
  const shared = a.choices?.filter(
    ({ value }) => b.choices?.some((each) => each.value === value) ?? true,
  );
  const base = a.unserved || Object.keys(b).some((key) => key !== 'optional') ? b : a;
  const annotation = compact({
    ...base,
    choices: shared ?? b.choices,
    optional: a.optional && b.optional,
  });
  return { ...earlier, ...later, annotation };
}

/** `A & B`, and an interface with what it extends. */
export function intersectionOf(types: Declared[]): Declared {
  // `string & {}` and a branded number are still a string and a number.
  const value = types.find(
    (type) => !type.members && type.holds !== 'record' && (type.type ?? type.holds),
  );
  const failed = types.find((type) => type.unserved);
  if (value ?? failed) return (value ?? failed)!;
  const members = new Map<string, Parameter>();
  for (const each of types.flatMap((type) => type.members ?? [])) {
    members.set(each.name, narrower(members.get(each.name), each));
  }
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
  if (others.unserved) return others;
  const matches = (value: unknown): boolean =>
    others.choices
      ? others.choices.some((each) => each.value === value)
      : typeof value === others.type;
  const choices = type.choices.filter(({ value }) => matches(value) === keep);
  return choices.length > 0 ? { ...type, choices } : unserved('a type with no value');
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
