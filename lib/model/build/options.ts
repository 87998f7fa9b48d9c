// Flattens a function's options into one list. Its type may nest them, or repeat them in a union.
import type { Type } from '../../signature/signature.js';
import { typedName } from '../../text/case.js';
import type { Reading } from './declaration.js';
import { separateNames } from './names.js';
import { typedLabel } from '../params/param.js';
import type { Param } from '../params/param.js';
import { paramsIn, Slots } from './slots.js';
import type { Slot } from './slots.js';

/** The keys of the options that every command line must contain. */
function requiredIn({ param, arms, needed }: Slot): string[] {
  if (!needed || (param && arms)) return [];
  if (!arms) return param ? [param.key] : [];
  const [first = [], ...others] = arms.map((arm) => arm.flatMap(requiredIn));
  return first.filter((key) => others.every((keys) => keys.includes(key)));
}

/** The option that distinguishes one member of a union from the others, such as `--format=xml`. */
export function markOf(arm: Slot[], arms: Slot[][]): string | undefined {
  const textOf = ({ param }: Slot): string | undefined => {
    if (param?.only !== undefined) return typedLabel(param);
    return param?.choices && `${param.label}=${param.choices.map(({ text }) => text).join('|')}`;
  };
  const differs = (slot: Slot): boolean =>
    arms.flat().some((other) => other.key === slot.key && textOf(other) !== textOf(slot));
  return arm.filter(differs).map(textOf).find(Boolean);
}

/** Records, for help, which options belong to one union member or are required only with others. */
function noteConditions(
  { arms = [], needed }: Slot,
  path: string,
  options: Map<string, Param>,
): void {
  for (const arm of arms) {
    const discriminant = arms.length > 1 && markOf(arm, arms);
    for (const slot of arm) {
      noteConditions(slot, `${path}${slot.key}.`, options);
      const option = slot.param && options.get(slot.param.key)!;
      if (!option || option.required) continue;
      const hasOption = (other: Slot[]): boolean =>
        other.some(({ key, param }) => param && key === slot.key);
      if (discriminant && !arms.every(hasOption)) {
        const note = `${slot.needed ? 'required ' : ''}with ${discriminant}`;
        option.condition = option.condition ? `${option.condition}, or ${note}` : note;
      } else if (slot.needed && arms.length === 1 && !needed) {
        option.condition = `required with any --${typedName(path)}*`;
      }
    }
  }
}

/** The option for a property that several union members have. It accepts what any of them does. */
function mergeOptions(params: Param[], slots: Slots, reading: Reading): Param {
  const all = params.map((param) => slots.declarations.get(param)!.parameter);
  const union = (field: 'type' | 'docType'): Type | undefined =>
    all[0]![field] && { kind: 'union', arms: all.flatMap((each) => each[field] ?? []) };
  const parameter = {
    ...all[0]!,
    default: all.find((each) => each.default)?.default,
    tags: Object.assign({}, ...all.toReversed().map(({ tags }) => tags)),
    type: union('type'),
    docType: union('docType'),
  };
  const declaration = slots.declare(parameter, reading);
  declaration.details = { ...params[0]!.details, ...declaration.details };
  return slots.option(declaration, reading);
}

export function optionsIn(holder: Slot, slots: Slots, reading: Reading): Map<string, Param> {
  const byKey = new Map<string, Param[]>();
  for (const param of paramsIn(holder))
    byKey.set(param.key, [...(byKey.get(param.key) ?? []), param]);
  const options = new Map<string, Param>();
  const required = new Set(requiredIn(holder));
  for (const [key, params] of byKey) {
    const option = params[1] ? mergeOptions(params, slots, reading) : params[0]!;
    option.required = required.has(key);
    options.set(key, option);
  }
  separateNames(
    new Map([...options.values()].map((param) => [param, slots.declarations.get(param)!])),
  );
  if (holder.arms![1] || holder.arms![0]!.some(({ arms }) => arms))
    noteConditions(holder, '', options);
  return options;
}
