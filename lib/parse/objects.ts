// Assembles objects from dotted options. For a union, it chooses the member that the options fit.
import { UsageError } from '../errors.js';
import { markOf } from '../model/build/options.js';
import type { Param } from '../model/params/param.js';
import { paramsIn } from '../model/build/slots.js';
import type { Slot } from '../model/build/slots.js';
import type { Steps } from '../util/steps.js';
import { convert } from './convert.js';
import { missing } from './gather.js';
import { labelFrom, rankOf } from './given.js';
import type { Given } from './given.js';

/** Looks up the input and the values for one function's parameters. */
export interface Filling {
  /** The option for a property. Union members that have the same property share one option. */
  optionFor(param: Param): Param;
  givenFor(param: Param): Given | undefined;
  valueFor(param: Param): unknown;
  signal(): AbortSignal;
}

/** The options in these slots that have input, in the order of their sources' precedence. */
function givenIn(slots: Slot[], filling: Filling): [Param, Given][] {
  const options = new Set(slots.flatMap(paramsIn).map(filling.optionFor));
  return [...options]
    .flatMap((option): [Param, Given][] =>
      filling.givenFor(option) ? [[option, filling.givenFor(option)!]] : [],
    )
    .toSorted((a, b) => rankOf(a[1]) - rankOf(b[1]));
}

function conflict([param, given]: [Param, Given], other: string): UsageError {
  const facts = {
    code: 'conflicting-options',
    parameter: param.label,
    source: given.source,
  } as const;
  return new UsageError(`${labelFrom(param.label, given)} cannot be used with ${other}`, facts);
}

/** The value of a slot, or undefined to leave it to the function's default. */
export function* fill(slot: Slot, filling: Filling): Steps<unknown> {
  if (slot.signal) return filling.signal();
  const { param, arms } = slot;
  const option = param && filling.optionFor(param);
  const direct = option && filling.givenFor(option);
  if (arms) {
    const [dotted] = givenIn(arms.flat(), filling);
    const rankDifference = direct && dotted ? rankOf(direct) - rankOf(dotted[1]) : undefined;
    if (rankDifference === 0) throw conflict(dotted!, labelFrom(option!.label, direct));
    // A property may have a value without any input, when it inherits a global option's default.
    const hasInheritedValue = (): boolean =>
      !arms.flat().some(({ needed }) => needed) &&
      arms
        .flat()
        .flatMap(paramsIn)
        .some((each) => filling.valueFor(filling.optionFor(each)) !== undefined);
    if (direct ? rankDifference! > 0 : dotted || slot.needed || hasInheritedValue())
      return yield* objectFor(arms, filling);
  }
  if (!option) return slot.absent?.value;
  // A union member's type may be narrower than the option's. But `parse` must not run twice.
  const convertAgain = direct && param !== option && !param.details.parse;
  const value = convertAgain
    ? yield* convert({ ...param, required: true }, direct)
    : filling.valueFor(option);
  if (value !== undefined) return value;
  if (slot.needed && !option.required)
    throw missing(option, option.condition ? `, which is ${option.condition}` : '');
  return slot.absent?.value;
}

/** Builds one object type. With `onError`, it continues after a property that does not fit. */
function* objectOf(
  arm: Slot[],
  filling: Filling,
  onError?: (error: UsageError, slot: Slot) => void,
): Steps<object> {
  const entries: [string, unknown][] = [];
  for (const slot of arm) {
    try {
      const value = yield* fill(slot, filling);
      if (value !== undefined || slot.absent) entries.push([slot.key, value]);
    } catch (error) {
      if (!onError || !(error instanceof UsageError)) throw error;
      onError(error, slot);
    }
  }
  const object = Object.fromEntries(entries);
  // An inherited `valueOf` would keep JavaScript from applying that member's default.
  return arm.some(({ key }) => key in Object.prototype)
    ? Object.setPrototypeOf(object, null)
    : object;
}

/** How far a union member is from fitting the input. The nearest one's error is the most useful. */
const DISTANCE = { missing: 0, extraOption: 1, noDiscriminant: 2, invalid: 3, otherMember: 4 };

/** Whether an option helps to choose `arm`: another member lacks it, or limits it to fixed values. */
const selects = (option: Param, arm: Slot[], arms: Slot[][]): boolean =>
  arms.some((other) => {
    const same = other.flatMap(paramsIn).find(({ key }) => key === option.key);
    return !same || (other !== arm && (same.choices ?? same.only) !== undefined);
  });

/** Builds the first union member that fits. If none does, throws the error of the nearest. */
function* chooseObject(arms: Slot[][], filling: Filling): Steps<object> {
  const errorsByDistance: UsageError[][] = [];
  /** A member that fits if options from a source of lower precedence are ignored. */
  let overriding: object | undefined;
  for (const arm of arms) {
    const errors: UsageError[] = [];
    const object = yield* objectOf(arm, filling, (error, { param }) => {
      // A value that is not among this member's choices was most likely meant for another member.
      const isDiscriminant = param?.choices !== undefined || param?.only !== undefined;
      if (error.code === 'missing-option')
        errors[DISTANCE[isDiscriminant ? 'noDiscriminant' : 'missing']] ??= error;
      else errors[DISTANCE[isDiscriminant ? 'otherMember' : 'invalid']] ??= error;
    });
    const own = givenIn(arm, filling);
    const extra = givenIn(arms.flat(), filling).find(
      ([option]) => !own.some(([each]) => each === option),
    );
    if (extra) {
      const selector = own.find(([option]) => selects(option, arm, arms));
      if (errors.length === 0 && selector && rankOf(selector[1]) < rankOf(extra[1]))
        overriding ??= object;
      const labels = own.map(([option, given]) => labelFrom(option.label, given));
      const others = markOf(arm, arms) ?? labels.join(', ');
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

export const objectFor = (arms: Slot[][], filling: Filling): Steps<object> =>
  arms[1] ? chooseObject(arms, filling) : objectOf(arms[0]!, filling);
