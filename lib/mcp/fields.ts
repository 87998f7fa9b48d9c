// The properties of a tool's input, which its schema and its calls both go by.
import { listed } from '../model/params/check-details.js';
import type { Command } from '../model/commands/command.js';
import { sourceOf } from '../model/params/param.js';
import type { Param } from '../model/params/param.js';
import { camel, typedName } from '../text/case.js';

/** `boolean | { … }` has both a parameter and members. */
export interface Field {
  /** For a global option that the command declares too, what the two allow together. */
  param?: Param;
  /** The labels of the options that it conflicts with, and of those that it requires. */
  relatives?: { conflicts: string[]; requires: string[] };
  members?: Fields;
}

export type Fields = Map<string, Field>;

const isPrivate = ({ details }: Param): boolean =>
  Boolean(details.hidden || details.secret || details.action);

/** A word must pass the checks of both. */
function narrowed(outer: Param, own: Param): Param {
  const allowed = own.choices?.filter(
    ({ text }) => outer.choices?.some((choice) => choice.text === text) ?? true,
  );
  const tighter = (name: 'min' | 'max'): Param['min'] => {
    const [one, other] = [outer[name], own[name]];
    if (!one || !other) return one ?? other;
    return (one.value as number) > (other.value as number) === (name === 'min') ? one : other;
  };
  return {
    ...outer,
    type: own.told && outer.told && !own.details.parse ? own.type : outer.type,
    choices: allowed?.length ? allowed : outer.choices,
    patterns: own.patterns ?? outer.patterns,
    min: tighter('min'),
    max: tighter('max'),
    required: outer.required || own.required,
    default: own.default ?? outer.default,
    env: own.env ?? outer.env,
    details: { ...outer.details, ...own.details, parse: outer.details.parse },
    shares: own.shares,
  };
}

/** The name as the author wrote it, when that is in camelCase: `baseURL`, not `baseUrl`. */
function partsOf({ key, names: [name = typedName(key)] }: Param): string[] {
  const parts = name.split('.').map(camel);
  if (typedName(key) !== name) return parts;
  return key.split('.').map((part, index) => (/[-_]/.test(part) ? parts[index]! : part));
}

function place(fields: Fields, param: Param): Field {
  const parts = partsOf(param);
  let name = parts.pop() || 'value';
  let holder = fields;
  for (const part of parts) {
    if (!holder.has(part)) holder.set(part, {});
    holder = holder.get(part)!.members ??= new Map();
  }
  const isOption = param.names.length > 0;
  while (isOption ? holder.get(name)?.param : holder.has(name))
    name += isOption ? 'Option' : 'Argument';
  if (!holder.has(name)) holder.set(name, {});
  return Object.assign(holder.get(name)!, { param });
}

/** `fixed` holds the options that the server was started with. */
export function fieldsOf({ scope, form }: Command, fixed: ReadonlyMap<Param, unknown>): Fields {
  const fields: Fields = new Map();
  for (const source of scope.declared.filter((param) => !param.shares && !fixed.has(param))) {
    const versions = scope.declared.filter((param) => sourceOf(param) === source);
    if (versions.some(isPrivate)) continue;
    const labels = (relation: 'conflicts' | 'requires'): string[] =>
      versions.flatMap(({ details }) =>
        listed(details[relation]).map((name) => scope.related(name)!.label),
      );
    place(fields, versions.reduce(narrowed)).relatives = {
      conflicts: labels('conflicts'),
      requires: labels('requires'),
    };
  }
  // Options keep their names in a clash, and arguments still come first.
  const options = [...fields];
  for (const param of form!.arguments) if (!isPrivate(param)) place(fields, param);
  return new Map([...[...fields].slice(options.length), ...options]);
}

/** The properties, by what a command line's messages call them. */
export function propertiesByLabel(fields: Fields, prefix = ''): Map<string, string> {
  return new Map(
    [...fields].flatMap(([name, { param, members }]): [string, string][] => {
      const path = prefix + name;
      const labels: [string, string][] = param ? [[param.label, path]] : [];
      if (param?.names[0]) labels.unshift([`--no-${param.names[0]}`, `${path}=false`]);
      if (!members) return labels;
      const all: [string, string] = [`--${typedName(path)}.*`, `${path}.*`];
      return [...labels, all, ...propertiesByLabel(members, `${path}.`)];
    }),
  );
}

const LABEL = /"(?:[^"\\]|\\.){0,600}"|(?<![\w-])--?[^\s,;:=()]+|(?<=argument |" for )[\w-]+/g;

/** A message about a command line, with `--dry-run` as `dryRun`. Quoted values stay as they are. */
export function inToolTerms(message: string, fields: Fields): string {
  const properties = propertiesByLabel(fields);
  return message.replace(LABEL, (label) =>
    properties.has(label) ? `\`${properties.get(label)}\`` : label,
  );
}
