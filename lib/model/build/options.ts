// Flattens a function's options into one list. Its type may nest them, or repeat them in a union.
import type { Type } from '../../signature/signature.js';
import { paramDetailsWhere } from '../../tables/details.js';
import { commandLineName } from '../../text/case.js';
import { getOrAdd } from '../../util/memo.js';
import { effectiveLabel, type Param } from '../params/param.js';
import type { TypeSettings } from './declaration.js';
import { resolveNameClashes } from './names.js';
import { paramsIn, type Slot, SlotBuilder } from './slots.js';

/** The keys of the options that every command line must contain. */
function requiredIn({ param, variants, isRequired }: Slot): string[] {
  if (!isRequired || (param && variants)) return [];
  if (!variants) return param ? [param.key] : [];
  const [first = [], ...others] = variants.map((variant) => variant.flatMap(requiredIn));
  return first.filter((key) => others.every((keys) => keys.includes(key)));
}

/** The option that distinguishes one member of a union from the others, such as `--format=xml`. */
export function discriminantOf(variant: Slot[], variants: Slot[][]): string | undefined {
  const textOf = ({ param }: Slot): string | undefined => {
    if (param?.onlyValue !== undefined) return effectiveLabel(param);
    return param?.choices && `${param.label}=${param.choices.map(({ text }) => text).join('|')}`;
  };
  const differs = (slot: Slot): boolean =>
    variants.flat().some((other) => other.key === slot.key && textOf(other) !== textOf(slot));
  return variant.filter(differs).map(textOf).find(Boolean);
}

/** Records, for help, which options belong to one union member or are required only with others. */
function recordConditions(
  { variants = [], isRequired }: Slot,
  path: string,
  options: Map<string, Param>,
): void {
  for (const variant of variants) {
    const discriminant = variants.length > 1 && discriminantOf(variant, variants);
    for (const slot of variant) {
      recordConditions(slot, `${path}${slot.key}.`, options);
      const option = slot.param && options.get(slot.param.key)!;
      if (!option || option.required) continue;
      const hasOption = (other: Slot[]): boolean =>
        other.some(({ key, param }) => param && key === slot.key);
      if (discriminant && !variants.every(hasOption)) {
        const note = `${slot.isRequired ? 'required ' : ''}with ${discriminant}`;
        option.condition = option.condition ? `${option.condition}, or ${note}` : note;
      } else if (slot.isRequired && variants.length === 1 && !isRequired) {
        option.condition = `required with any --${commandLineName(path)}*`;
      }
    }
  }
}

const LIMITS = paramDetailsWhere(({ onShared }) => onShared === 'check');

/** The option for a property that several union members have. It accepts what any of them does. */
function mergeOptions(params: Param[], slots: SlotBuilder, typeSettings: TypeSettings): Param {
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
  const declaration = slots.declare(parameter, typeSettings);
  declaration.details = { ...params[0]!.details, ...declaration.details };
  // A limit that the members do not share is checked later, when each converts the value again.
  for (const name of declaration.details.parse ? [] : LIMITS) {
    if (new Set(params.map(({ details }) => String(details[name]))).size > 1)
      delete declaration.details[name];
  }
  return slots.makeOption(declaration, typeSettings);
}

export function flattenOptions(
  optionsSlot: Slot,
  slots: SlotBuilder,
  typeSettings: TypeSettings,
): Map<string, Param> {
  const byKey = new Map<string, Param[]>();
  for (const param of paramsIn(optionsSlot)) getOrAdd(byKey, param.key, () => []).push(param);
  const options = new Map<string, Param>();
  const required = new Set(requiredIn(optionsSlot));
  for (const [key, params] of byKey) {
    const option = params[1] ? mergeOptions(params, slots, typeSettings) : params[0]!;
    option.required = required.has(key);
    options.set(key, option);
  }
  resolveNameClashes(
    new Map([...options.values()].map((param) => [param, slots.declarations.get(param)!])),
  );
  if (optionsSlot.variants![1] || optionsSlot.variants![0]!.some(({ variants }) => variants))
    recordConditions(optionsSlot, '', options);
  return options;
}
