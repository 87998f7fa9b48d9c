// When the options are annotated as a union, those already entered rule out some of its members.
import { sourceOf } from '../model/params/param.js';
import type { Param } from '../model/params/param.js';
import { paramsIn } from '../model/build/slots.js';
import type { Slot } from '../model/build/slots.js';
import type { Line } from '../parse/scan.js';

/** The last word of each option, by its key. Undefined for one whose value is still to come. */
type EnteredOptions = Map<string, string | boolean | undefined>;

function accepts({ choices, only, holds }: Param, word: string | boolean | undefined): boolean {
  if (typeof word === 'boolean') return (only ?? word) === word;
  return word === undefined || !choices || !!holds || choices.some(({ text }) => text === word);
}

function fits({ param, arms = [] }: Slot, entered: EnteredOptions): boolean {
  const countIn = (slots: Slot[]): number =>
    new Set(slots.flatMap(paramsIn).flatMap(({ key }) => (entered.has(key) ? key : []))).size;
  const members = countIn(arms.flat());
  if (param && entered.has(param.key))
    return members === 0 && accepts(param, entered.get(param.key));
  return (
    members === 0 ||
    arms.some((arm) => countIn(arm) === members && arm.every((slot) => fits(slot, entered)))
  );
}

/** Whether no union member would match the line after adding this option or this value. */
export function fitsNoUnionMember({ command, given }: Line, option: Param, word?: string): boolean {
  const others: EnteredOptions = new Map();
  for (const param of command.scope.declared) {
    const last = given.get(sourceOf(param))?.values.at(-1);
    if (last !== undefined && param.key !== option.key) others.set(param.key, last);
  }
  if (others.size === 0) return false;
  const added = new Map(others).set(option.key, word);
  return [command, ...command.lineage.flatMap(({ before }) => before ?? [])].some(
    ({ form }) => form?.holder && fits(form.holder, others) && !fits(form.holder, added),
  );
}
