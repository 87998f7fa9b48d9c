// Assembles objects from dotted options. For a union, it chooses the member that the options fit.
import { UsageError } from '../errors.js';
import { discriminantOf } from '../model/build/options.js';
import type { Param } from '../model/params/param.js';
import { paramsIn, type Slot } from '../model/build/slots.js';
import type { Steps } from '../util/steps.js';
import { convert } from './convert.js';
import { missingValueError } from './gather.js';
import { labelWithSource, sourceRank, type ParamInput } from './input.js';

/** Looks up the input and the values for one function's parameters. */
export interface ValueLookup {
  /** The option for a property. Union members that have the same property share one option. */
  optionFor(param: Param): Param;
  inputFor(param: Param): ParamInput | undefined;
  valueFor(param: Param): unknown;
  signal(): AbortSignal;
}

/** The options in these slots that have input, in the order of their sources' precedence. */
function givenIn(slots: Slot[], lookup: ValueLookup): [Param, ParamInput][] {
  const options = new Set(slots.flatMap(paramsIn).map(lookup.optionFor));
  return [...options]
    .flatMap((option): [Param, ParamInput][] =>
      lookup.inputFor(option) ? [[option, lookup.inputFor(option)!]] : [],
    )
    .toSorted((a, b) => sourceRank(a[1]) - sourceRank(b[1]));
}

function conflict([param, input]: [Param, ParamInput], other: string): UsageError {
  const facts = {
    code: 'conflicting-options',
    parameter: param.label,
    source: input.source,
  } as const;
  return new UsageError(
    `${labelWithSource(param.label, input)} cannot be used with ${other}`,
    facts,
  );
}

/** The value of a slot, or undefined to leave it to the function's default. */
export function* slotValue(slot: Slot, lookup: ValueLookup): Steps<unknown> {
  if (slot.signal) return lookup.signal();
  const { param, variants } = slot;
  const option = param && lookup.optionFor(param);
  const direct = option && lookup.inputFor(option);
  if (variants) {
    const [dotted] = givenIn(variants.flat(), lookup);
    const rankDifference =
      direct && dotted ? sourceRank(direct) - sourceRank(dotted[1]) : undefined;
    if (rankDifference === 0) throw conflict(dotted!, labelWithSource(option!.label, direct));
    // A property may have a value without any input, when it inherits a global option's default.
    const hasInheritedValue = (): boolean =>
      !variants.flat().some(({ isRequired }) => isRequired) &&
      variants
        .flat()
        .flatMap(paramsIn)
        .some((each) => lookup.valueFor(lookup.optionFor(each)) !== undefined);
    // With input for both `--db` and `--db.host`, the source of higher precedence wins.
    const usesMembers = direct
      ? rankDifference! > 0
      : dotted || slot.isRequired || hasInheritedValue();
    if (usesMembers) return yield* buildObject(variants, lookup);
  }
  if (!option) return slot.absent?.();
  // A union member's type may be narrower than the option's. But `parse` must not run twice.
  const convertAgain = direct && param !== option && !param.details.parse;
  const value = convertAgain
    ? yield* convert({ ...param, required: true }, direct)
    : lookup.valueFor(option);
  if (value !== undefined) return value;
  if (slot.isRequired && !option.required)
    throw missingValueError([option], option.condition ? `, which is ${option.condition}` : '');
  return slot.absent?.();
}

/** Builds one object type. With `onError`, it continues after a property that does not fit. */
function* objectOf(
  variant: Slot[],
  lookup: ValueLookup,
  onError?: (error: UsageError, slot: Slot) => void,
): Steps<object> {
  const entries: [string, unknown][] = [];
  for (const slot of variant) {
    try {
      const value = yield* slotValue(slot, lookup);
      if (value !== undefined || slot.absent) entries.push([slot.key, value]);
    } catch (error) {
      if (!onError || !(error instanceof UsageError)) throw error;
      onError(error, slot);
    }
  }
  const object = Object.fromEntries(entries);
  // An inherited `valueOf` would keep JavaScript from applying that member's default.
  return variant.some(({ key }) => key in Object.prototype)
    ? Object.setPrototypeOf(object, null)
    : object;
}

/** How far a union member is from fitting the input. The nearest one's error is the most useful. */
const DISTANCE = { missing: 0, extraOption: 1, noDiscriminant: 2, invalid: 3, otherMember: 4 };

/** Whether an option helps to choose `variant`: another member lacks it or has fixed values. */
const selects = (option: Param, variant: Slot[], variants: Slot[][]): boolean =>
  variants.some((other) => {
    const same = other.flatMap(paramsIn).find(({ key }) => key === option.key);
    return !same || (other !== variant && (same.choices ?? same.onlyValue) !== undefined);
  });

/** Builds the first union member that fits. If none does, throws the error of the nearest. */
function* chooseObject(variants: Slot[][], lookup: ValueLookup): Steps<object> {
  const errorsByDistance: UsageError[][] = [];
  /** A member that fits if options from a source of lower precedence are ignored. */
  let overriding: object | undefined;
  for (const variant of variants) {
    const errors: UsageError[] = [];
    const object = yield* objectOf(variant, lookup, (error, { param }) => {
      // A value that is not among this member's choices was most likely meant for another member.
      const isDiscriminant = param?.choices !== undefined || param?.onlyValue !== undefined;
      if (error.code === 'missing-option')
        errors[DISTANCE[isDiscriminant ? 'noDiscriminant' : 'missing']] ??= error;
      else errors[DISTANCE[isDiscriminant ? 'otherMember' : 'invalid']] ??= error;
    });
    const own = givenIn(variant, lookup);
    const extra = givenIn(variants.flat(), lookup).find(
      ([option]) => !own.some(([each]) => each === option),
    );
    if (extra) {
      const selector = own.find(([option]) => selects(option, variant, variants));
      if (errors.length === 0 && selector && sourceRank(selector[1]) < sourceRank(extra[1]))
        overriding ??= object;
      const labels = own.map(([option, input]) => labelWithSource(option.label, input));
      const others = discriminantOf(variant, variants) ?? labels.join(', ');
      const distance = others ? DISTANCE.extraOption : DISTANCE.otherMember;
      errors[distance] ??= conflict(extra, others || 'the other options');
    }
    if (errors.length === 0) return object;
    // A member's distance is that of its worst error, which is the last in the list.
    (errorsByDistance[errors.length - 1] ??= []).push(errors.at(-1)!);
  }
  if (overriding) return overriding;
  const errors = errorsByDistance.find(Boolean)!;
  const labels = [...new Set(errors.map(({ parameter }) => parameter))];
  if (errors[0]!.code !== 'missing-option' || labels.length === 1) throw errors[0]!;
  throw new UsageError(`missing option ${labels.join(' or ')}`, { code: 'missing-option' });
}

export const buildObject = (variants: Slot[][], lookup: ValueLookup): Steps<object> =>
  variants[1] ? chooseObject(variants, lookup) : objectOf(variants[0]!, lookup);
