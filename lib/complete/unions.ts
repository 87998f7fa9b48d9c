// When the options are annotated as a union, those already entered rule out some of its members.
import { globalOrSelf, type Param } from '../model/params/param.js';
import { paramsIn, type Slot } from '../model/build/slots.js';
import type { CommandLine } from '../parse/scan.js';

/** The last word of each option, by its key. It is undefined if the value is not yet entered. */
type EnteredOptions = Map<string, string | boolean | undefined>;

function accepts(
  { choices, onlyValue, collection }: Param,
  word: string | boolean | undefined,
): boolean {
  if (typeof word === 'boolean') return (onlyValue ?? word) === word;
  return (
    word === undefined || !choices || !!collection || choices.some(({ text }) => text === word)
  );
}

function fits({ param, variants = [] }: Slot, entered: EnteredOptions): boolean {
  const countIn = (slots: Slot[]): number =>
    new Set(slots.flatMap(paramsIn).flatMap(({ key }) => (entered.has(key) ? key : []))).size;
  const members = countIn(variants.flat());
  if (param && entered.has(param.key))
    return members === 0 && accepts(param, entered.get(param.key));
  return (
    members === 0 ||
    variants.some(
      (variant) => countIn(variant) === members && variant.every((slot) => fits(slot, entered)),
    )
  );
}

/** Whether no union member would match the line after adding this option or this value. */
export function fitsNoUnionMember(
  { command, inputs }: CommandLine,
  option: Param,
  word?: string,
): boolean {
  const others: EnteredOptions = new Map();
  for (const param of command.scope.declared) {
    const last = inputs.get(globalOrSelf(param))?.values.at(-1);
    if (last !== undefined && param.key !== option.key) others.set(param.key, last);
  }
  if (others.size === 0) return false;
  const added = new Map(others).set(option.key, word);
  return [command, ...command.beforeHooks].some(
    ({ form }) =>
      form?.optionsSlot && fits(form.optionsSlot, others) && !fits(form.optionsSlot, added),
  );
}
