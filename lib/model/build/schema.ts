// Derives the type of a function's options from a schema, by way of the JSON Schema of its input.
import { isValueType } from '../../tables/value-types.js';
import { omitUndefined } from '../../util/compact.js';
import { messageOf } from '../../errors.js';
import type { Default, Parameter, Tags, Type } from '../../signature/signature.js';
import type { ObjectSchema } from '../../types.js';
import { definitionError } from '../params/check-details.js';
import { onlyMember } from './declaration.js';
import { unionMembers, type ObjectType } from './shape.js';

interface Json {
  $ref?: string;
  type?: string | string[];
  const?: unknown;
  enum?: unknown[];
  anyOf?: Json[];
  oneOf?: Json[];
  allOf?: Json[];
  items?: Json | boolean;
  prefixItems?: Json[];
  properties?: Record<string, Json>;
  required?: string[];
  additionalProperties?: Json | boolean;
  default?: unknown;
  description?: string;
  deprecated?: boolean;
  minimum?: number;
  maximum?: number;
}

/** JSON Schema has no dates or bigints, and each library has its own setting for what to write instead. */
const LIBRARY_OPTIONS: Record<string, Record<string, unknown>> = {
  zod: {
    unrepresentable: 'any',
    override({ zodSchema, jsonSchema }: { zodSchema: { type?: string }; jsonSchema: Json }) {
      if (zodSchema.type === 'date' || zodSchema.type === 'bigint')
        jsonSchema.type = zodSchema.type;
    },
  },
  arktype: {
    fallback: {
      date: () => ({ type: 'date' }),
      domain: ({ domain }: { domain: string }) => ({ type: domain }),
      default: ({ base }: { base: Json }) => base,
    },
  },
};

/** Nested objects are expanded as far as `--a.b.c`. */
const MAX_DEPTH = 3;
const MAX_VARIANTS = 256;
const OPAQUE: Type = { kind: 'opaque', what: 'an object' };

/** Describes an object's default, which supplies the members that the user does not give. */
function defaultOf(value: unknown): Default {
  const json = JSON.stringify(value);
  if (typeof value !== 'object') return { json, literal: String(value) };
  if (!value) return { json, empty: true };
  if (Array.isArray(value)) return { json, holds: 'list' };
  const members = Object.entries(value).map(([key, each]) => [key, defaultOf(each)]);
  return { json, members: Object.fromEntries(members) };
}

function memberOf(name: string, json: Json, type: Type, required: boolean): Parameter {
  // The bounds of a list, or of a nullable number, are on the schema inside it.
  const inner = json.anyOf?.length === 2 && json.anyOf[1]!.type === 'null' ? json.anyOf[0]! : json;
  const bounded = typeof inner.items === 'object' ? inner.items : inner;
  const bound = (value: number | undefined): string | undefined =>
    typeof value === 'number' && Math.abs(value) < Number.MAX_SAFE_INTEGER
      ? String(value)
      : undefined;
  const tags = omitUndefined({
    description: json.description ?? inner.description,
    deprecated: json.deprecated || undefined,
    min: bound(bounded.minimum),
    max: bound(bounded.maximum),
    default: JSON.stringify(json.default),
  }) as Tags;
  const optional = required && json.default === undefined ? undefined : true;
  const isObject = unionMembers(type).some(({ kind }) => kind === 'object');
  const written = isObject ? defaultOf(json.default) : undefined;
  return { name, type, tags, optional, default: written?.members && written };
}

/** Follows `$ref`, which is a JSON Pointer, for as many hops as it takes. */
function resolveRef(json: Json, root: Json, followed: string[] = []): Json {
  const { $ref: pointer, ...own } = json;
  if (pointer === undefined || followed.includes(pointer)) return own;
  const target = pointer
    .split('/')
    .slice(1)
    .map((key) => decodeURIComponent(key).replaceAll('~1', '/').replaceAll('~0', '~'))
    .reduce((node, key) => (node as Record<string, Json>)[key] ?? {}, root);
  return { ...resolveRef(target, root, [...followed, pointer]), ...own };
}

const unionOf = (variants: Type[]): Type => ({ kind: 'union', arms: variants });
const literalOf = (value: unknown): Type =>
  value === null ? { kind: 'null' } : { kind: 'literal', value: value as string };

/** The type whose values have both types. The schema itself checks what this leaves out. */
function intersectionOf(one: Type, other: Type): Type {
  const [ones, others] = [unionMembers(one), unionMembers(other)];
  if (others.some(({ kind }) => kind === 'any')) return one;
  if (ones.some(({ kind }) => kind === 'any')) return other;
  if (ones.length * others.length > MAX_VARIANTS) throw new Error('it intersects too many unions');
  if (![...ones, ...others].some(({ kind }) => kind === 'object'))
    return others.every(({ kind }) => kind === 'literal') || other.kind === 'integer' ? other : one;
  if (one.kind === 'union') return unionOf(ones.map((each) => intersectionOf(each, other)));
  if (other.kind === 'union') return unionOf(others.map((each) => intersectionOf(one, each)));
  if (one.kind !== 'object' || other.kind !== 'object') return one.kind === 'object' ? one : other;
  const members = new Map(one.members.map((member) => [member.name, member]));
  for (const member of other.members) {
    const first = members.get(member.name) ?? member;
    const type = first === member ? member.type : intersectionOf(first.type!, member.type!);
    const optional = first.optional && member.optional;
    const tags = { ...first.tags, ...member.tags };
    members.set(member.name, { ...first, type, tags, optional });
  }
  return { kind: 'object', members: [...members.values()] };
}

/** `outer` contains the `properties` of each enclosing object and the list of each enclosing union. */
function typeOf(schema: Json | boolean | undefined, root: Json, outer: unknown[] = []): Type {
  const json = resolveRef(typeof schema === 'object' ? schema : {}, root);
  const { type, properties, required = [] } = json;
  const values = 'const' in json ? [json.const] : json.enum;
  const keyword = (['allOf', 'anyOf', 'oneOf'] as const).find((name) => json[name]);
  const parts = keyword && json[keyword];
  if (outer.length > MAX_DEPTH * 4 || outer.includes(parts ?? properties ?? json)) return OPAQUE;
  if (values) return unionOf(values.map(literalOf));
  if (parts) {
    const types = parts.map((part) => typeOf(part, root, [...outer, parts]));
    // The keywords beside the list apply as well.
    const beside = typeOf({ ...json, [keyword]: undefined }, root, [...outer, parts]);
    return (keyword === 'allOf' ? types : [unionOf(types)]).reduceRight(
      (all, each) => intersectionOf(each, all),
      beside,
    );
  }
  if (Array.isArray(type))
    return unionOf(type.map((each) => typeOf({ ...json, type: each }, root, outer)));
  // An object inside a list or record cannot be entered, so an item counts as the greatest depth.
  const itemType = (item: Json['items']): Type => typeOf(item, root, [...outer, {}, {}, {}]);
  if (type === 'array' && json.prefixItems)
    return { kind: 'tuple', items: json.prefixItems.map(itemType) };
  if (type === 'array') return { kind: 'list', item: itemType(json.items) };
  if (type !== 'object' && (type || !properties))
    return { kind: type === 'null' || isValueType(type) ? type : 'any' };
  if (!properties) return { kind: 'record', item: itemType(json.additionalProperties) };
  if (outer.filter((each) => !Array.isArray(each)).length >= MAX_DEPTH) return OPAQUE;
  const members = Object.entries(properties).map(([name, each]) => {
    const memberType = typeOf(each, root, [...outer, properties]);
    return memberOf(name, resolveRef(each, root), memberType, required.includes(name));
  });
  return { kind: 'object', members };
}

/** Sets the schema's type on the options pattern, or else on the last non-signal parameter. */
export function applySchemaType(
  parameters: Parameter[],
  schema: ObjectSchema,
  where: string,
): Parameter {
  const standard = schema['~standard'] as Partial<ObjectSchema['~standard']> & { vendor?: string };
  if (
    typeof standard?.validate !== 'function' ||
    typeof standard.jsonSchema?.input !== 'function'
  ) {
    throw definitionError(
      where,
      'schema must implement Standard Schema and Standard JSON Schema, as those of Zod and ArkType do',
    );
  }
  let type: Type;
  try {
    const libraryOptions = LIBRARY_OPTIONS[standard.vendor!];
    const root = standard.jsonSchema.input({ target: 'draft-2020-12', libraryOptions });
    type = typeOf(root, root);
  } catch (error) {
    throw definitionError(
      where,
      `its schema cannot be converted to JSON Schema: ${messageOf(error)}`,
    );
  }
  if (unionMembers(type).some(({ kind }) => kind !== 'object'))
    throw definitionError(where, 'schema must describe an object with named properties');
  const pattern = parameters.findIndex(({ options }) => options);
  const last = parameters.findLastIndex(
    ({ type: stated, docType, tags }) =>
      (tags?.type ?? onlyMember(stated ?? docType)?.kind) !== 'signal',
  );
  const index = [pattern, last].find((at) => at >= 0) ?? parameters.length;
  const own = parameters[index]?.options?.filter(({ rest }) => !rest) ?? [];
  const names = unionMembers(type).flatMap((variant) =>
    (variant as ObjectType).members.map(({ name }) => name),
  );
  // The pattern destructures the schema's output, so it adds comments and short names but no options.
  const options = own.flatMap(({ name, local, tags }) =>
    names.includes(name) ? { name, local, tags } : [],
  );
  return (parameters[index] = { name: '', type, options: [...options, { name: '', rest: true }] });
}
