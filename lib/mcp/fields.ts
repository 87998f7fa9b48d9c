// Maps a command's parameters to the properties of a tool's input, for its schema and its calls.
import { toList } from '../model/params/check-details.js';
import type { Command } from '../model/commands/command.js';
import type { Scope } from '../model/commands/scope.js';
import { globalOrSelf, type Param } from '../model/params/param.js';
import { camel, commandLineName } from '../text/case.js';

/** One input property. An option of type `boolean | { … }` has both `param` and `members`. */
export interface Field {
  /** If the command declares a global option again, this is the intersection of the two. */
  param?: Param;
  /** The labels of the options that it conflicts with, and of those that it requires. */
  relations?: { conflicts: string[]; requires: string[] };
  members?: Fields;
}

export type Fields = Map<string, Field>;

const isHiddenFromClients = (param: Param, scope: Scope): boolean =>
  Boolean(param.details.hidden || param.details.action) || scope.isSecret(param);

/** Combines a global option with its redeclaration. A value must pass the checks of both. */
function intersect(global: Param, own: Param): Param {
  const allowed = own.choices?.filter(
    ({ text }) => global.choices?.some((choice) => choice.text === text) ?? true,
  );
  const tighter = (name: 'min' | 'max'): Param['min'] => {
    const [one, other] = [global[name], own[name]];
    if (!one || !other) return one ?? other;
    const oneIsHigher = (one.value as number) > (other.value as number);
    return oneIsHigher === (name === 'min') ? one : other;
  };
  return {
    ...global,
    type: own.hasKnownType && global.hasKnownType && !own.details.parse ? own.type : global.type,
    choices: allowed?.length ? allowed : global.choices,
    nullable: global.nullable && (own.nullable || !own.hasKnownType),
    patterns: own.patterns ?? global.patterns,
    min: tighter('min'),
    max: tighter('max'),
    required: global.required || own.required,
    default: own.default ?? global.default,
    env: own.env ?? global.env,
    details: { ...global.details, ...own.details, parse: global.details.parse },
    repeats: own.repeats,
  };
}

/** Splits a dotted name. A camelCase part keeps its spelling: `baseURL`, not `baseUrl`. */
function propertyPath({ key, names: [name = commandLineName(key)] }: Param): string[] {
  const parts = name.split('.').map(camel);
  if (commandLineName(key) !== name) return parts;
  return key.split('.').map((part, index) => (/[-_]/.test(part) ? parts[index]! : part));
}

function addField(fields: Fields, param: Param): Field {
  const parts = propertyPath(param);
  let name = parts.pop() || 'value';
  let parent = fields;
  for (const part of parts) {
    if (!parent.has(part)) parent.set(part, {});
    parent = parent.get(part)!.members ??= new Map();
  }
  const isOption = param.names.length > 0;
  while (isOption ? parent.get(name)?.param : parent.has(name))
    name += isOption ? 'Option' : 'Argument';
  if (!parent.has(name)) parent.set(name, {});
  return Object.assign(parent.get(name)!, { param });
}

/** `fixed` contains the options that the server was started with, which a call cannot set. */
export function fieldsOf({ scope, form }: Command, fixed: ReadonlyMap<Param, unknown>): Fields {
  const fields: Fields = new Map();
  for (const source of scope.declared.filter((param) => !param.repeats && !fixed.has(param))) {
    const declarations = scope.declared.filter((param) => globalOrSelf(param) === source);
    if (declarations.some((each) => isHiddenFromClients(each, scope))) continue;
    const labelsOf = (relation: 'conflicts' | 'requires'): string[] =>
      declarations.flatMap(({ details }) =>
        toList(details[relation]).map((name) => scope.optionNamed(name)!.label),
      );
    const field = addField(fields, declarations.reduce(intersect));
    field.relations = { conflicts: labelsOf('conflicts'), requires: labelsOf('requires') };
  }
  // Options were added first so that they keep their names in a clash. Arguments are listed first.
  const options = [...fields];
  for (const param of form!.arguments)
    if (!isHiddenFromClients(param, scope)) addField(fields, param);
  return new Map([...[...fields].slice(options.length), ...options]);
}

/** Maps each label used in messages, such as `--dry-run`, to its property, such as `dryRun`. */
export function propertiesByLabel(fields: Fields, prefix = ''): Map<string, string> {
  return new Map(
    [...fields].flatMap(([name, { param, members }]): [string, string][] => {
      const path = prefix + name;
      const labels: [string, string][] = param ? [[param.label, path]] : [];
      if (param?.names[0]) labels.unshift([`--no-${param.names[0]}`, `${path}=false`]);
      if (!members) return labels;
      const wildcard: [string, string] = [`--${commandLineName(path)}.*`, `${path}.*`];
      return [...labels, wildcard, ...propertiesByLabel(members, `${path}.`)];
    }),
  );
}

const LABEL =
  /"(?:[^"\\]|\\.){0,600}"|(?<![\w-])--?[^\s,;:=()]+|(?<=arguments? (?:[\w-]+, )*|" for )[\w-]+/g;

/** Rewrites `--dry-run` as `dryRun` in a message. Quoted values are left unchanged. */
export function withPropertyNames(message: string, fields: Fields): string {
  const properties = propertiesByLabel(fields);
  return message.replace(LABEL, (label) =>
    properties.has(label) ? `\`${properties.get(label)}\`` : label,
  );
}
