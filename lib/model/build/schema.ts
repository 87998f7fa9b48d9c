// From a schema, through the JSON Schema that it gives of its input, to the type of the options.
import { isValueType } from '../../tables/value-types.js';
import { compact } from '../../util/compact.js';
import { messageOf } from '../../errors.js';
import type { Parameter, Tags, Type } from '../../signature/signature.js';
import type { ObjectSchema } from '../../types.js';
import { mistake } from '../params/check-details.js';
import { onlyArm } from './declaration.js';
import { valueArms } from './shape.js';
import type { ObjectType } from './shape.js';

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

/** JSON Schema has no dates or bigints, and each library has its own way to be told what to write. */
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

/** Objects are typed member by member down to `--a.b.c`. */
const DEEPEST = 3;
const OPAQUE: Type = { kind: 'opaque', what: 'an object' };

function memberOf(name: string, json: Json, type: Type, required: boolean): Parameter {
  // The bounds of a list, or of a nullable number, stand on what is inside it.
  const inner = json.anyOf?.length === 2 && json.anyOf[1]!.type === 'null' ? json.anyOf[0]! : json;
  const bounded = typeof inner.items === 'object' ? inner.items : inner;
  const bound = (value: number | undefined): string | undefined =>
    typeof value === 'number' && Math.abs(value) < Number.MAX_SAFE_INTEGER
      ? String(value)
      : undefined;
  const tags = compact({
    description: json.description ?? inner.description,
    deprecated: json.deprecated || undefined,
    min: bound(bounded.minimum),
    max: bound(bounded.maximum),
    default: JSON.stringify(json.default),
  }) as Tags;
  return { name, type, tags, optional: required && json.default === undefined ? undefined : true };
}

function typeOf(root: Json): Type {
  const resolved = (json: Json): Json => {
    const path = json.$ref?.split('/').slice(1);
    const target = path?.reduce(
      (node, key) => (node as Record<string, Json>)[decodeURIComponent(key)] ?? {},
      root,
    );
    return target ? { ...target, ...json, $ref: undefined } : json;
  };
  /** `within` holds the properties of the objects on the way. */
  const read = (given: Json | boolean | undefined, within: unknown[]): Type => {
    const json = resolved(typeof given === 'object' ? given : {});
    const { type, properties, additionalProperties: others } = json;
    const values = 'const' in json ? [json.const] : json.enum;
    const union = (arms: Type[]): Type => ({ kind: 'union', arms });
    const arms = json.anyOf ?? json.oneOf ?? json.allOf;
    if (within.length > DEEPEST * 4 || within.includes(properties ?? arms ?? json)) return OPAQUE;
    const item = (inner: Json | boolean | undefined): Type => read(inner, [...within, {}, {}, {}]);
    if (values)
      return union(
        values.map((value) =>
          value === null ? { kind: 'null' } : { kind: 'literal', value: value as string },
        ),
      );
    if (arms) {
      const types = arms.map((arm) => read(arm, [...within, arms]));
      if (!json.allOf) return union(types);
      const members = types.flatMap((each) => (each.kind === 'object' ? each.members : []));
      return members.length > 0 ? { kind: 'object', members } : types[0]!;
    }
    if (Array.isArray(type))
      return union(type.map((each) => read({ ...json, type: each }, within)));
    if (type === 'array')
      return json.prefixItems
        ? { kind: 'tuple', items: json.prefixItems.map(item) }
        : { kind: 'list', item: item(json.items) };
    if (type !== 'object')
      return {
        kind: type === 'null' || isValueType(type) ? type : 'any',
      };
    if (!properties) return { kind: 'record', item: item(others) };
    if (within.filter((each) => !Array.isArray(each)).length >= DEEPEST) return OPAQUE;
    const members = Object.entries(properties).map(([name, each]) =>
      memberOf(
        name,
        resolved(each),
        read(each, [...within, properties]),
        json.required?.includes(name) ?? false,
      ),
    );
    return { kind: 'object', members };
  };
  return read(root, []);
}

/** Puts the schema's type on the options pattern, or else on the last parameter but for a signal. */
export function placeSchema(
  parameters: Parameter[],
  schema: ObjectSchema,
  where: string,
): Parameter {
  const standard = schema['~standard'] as Partial<ObjectSchema['~standard']> & { vendor?: string };
  if (
    typeof standard?.validate !== 'function' ||
    typeof standard.jsonSchema?.input !== 'function'
  ) {
    throw mistake(
      where,
      'schema must implement Standard Schema and Standard JSON Schema, as those of Zod and ArkType do',
    );
  }
  let type: Type;
  try {
    const libraryOptions = LIBRARY_OPTIONS[standard.vendor!];
    type = typeOf(standard.jsonSchema.input({ target: 'draft-2020-12', libraryOptions }));
  } catch (error) {
    throw mistake(where, `its schema cannot be given as JSON Schema: ${messageOf(error)}`);
  }
  if (valueArms(type).some(({ kind }) => kind !== 'object'))
    throw mistake(where, 'schema must describe an object with named properties');
  const pattern = parameters.findIndex(({ options }) => options);
  const last = parameters.findLastIndex(
    ({ type: stated, docType, tags }) =>
      (tags?.type ?? onlyArm(stated ?? docType)?.kind) !== 'signal',
  );
  const index = pattern >= 0 ? pattern : last >= 0 ? last : parameters.length;
  const own = parameters[index]?.options?.filter(({ rest }) => !rest) ?? [];
  const names = valueArms(type).flatMap((arm) =>
    (arm as ObjectType).members.map(({ name }) => name),
  );
  // The pattern takes the schema's output apart. It adds comments and short names, and no option.
  const options = own.flatMap(({ name, local, tags }) =>
    names.includes(name) ? { name, local, tags } : [],
  );
  return (parameters[index] = { name: '', type, options: [...options, { name: '', rest: true }] });
}
