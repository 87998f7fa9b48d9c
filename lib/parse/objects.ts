// Puts the values of dotted options together, as the one arm of their type that they fit.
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

/** The values of one function's parameters. */
export interface Filling {
  /** The option that is typed for a member, which may be one of several arms' versions of it. */
  optionFor(param: Param): Param;
  givenFor(param: Param): Given | undefined;
  valueFor(param: Param): unknown;
  signal(): AbortSignal;
}

/** The options in some slots that were given, those from the highest source first. */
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
  const plain = option && filling.givenFor(option);
  if (arms) {
    const [dotted] = givenIn(arms.flat(), filling);
    const lead = plain && dotted ? rankOf(plain) - rankOf(dotted[1]) : undefined;
    if (lead === 0) throw conflict(dotted!, labelFrom(option!.label, plain));
    // A global option's default is a value that nobody gave.
    const inherits = (): boolean =>
      !arms.flat().some(({ needed }) => needed) &&
      arms
        .flat()
        .flatMap(paramsIn)
        .some((each) => filling.valueFor(filling.optionFor(each)) !== undefined);
    if (plain ? lead! > 0 : dotted || slot.needed || inherits())
      return yield* objectFor(arms, filling);
  }
  if (!option) return slot.absent?.value;
  // An arm's own type may be narrower than the option's. An author's `parse` runs only once.
  const again = plain && param !== option && !param.details.parse;
  const value = again
    ? yield* convert({ ...param, required: true }, plain)
    : filling.valueFor(option);
  if (value !== undefined) return value;
  if (slot.needed && !option.required)
    throw missing(option, option.condition ? `, which is ${option.condition}` : '');
  return slot.absent?.value;
}

/** The object of one arm. `onError` lets it go on past a member that does not fit. */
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

/** The ways in which an arm can fail to fit, the nearest first. */
const MISFITS = ['missing', 'stray', 'unmarked', 'invalid', 'other'] as const;

/** The object of the first arm that fits. When none does, the error is that of the nearest. */
function* fittingObject(arms: Slot[][], filling: Filling): Steps<object> {
  const nearest: UsageError[][] = [];
  /** One that fits but for options from a lower source than those that chose it. */
  let overriding: object | undefined;
  for (const arm of arms) {
    const errors: UsageError[] = [];
    const note = (misfit: (typeof MISFITS)[number], error: UsageError): void =>
      void (errors[MISFITS.indexOf(misfit)] ??= error);
    const object = yield* objectOf(arm, filling, (error, { param }) => {
      // A value outside an arm's few choices most likely means another arm.
      const marks = param?.choices !== undefined || param?.only !== undefined;
      if (error.code === 'missing-option') note(marks ? 'unmarked' : 'missing', error);
      else note(marks ? 'other' : 'invalid', error);
    });
    const own = givenIn(arm, filling);
    const stray = givenIn(arms.flat(), filling).find(
      ([option]) => !own.some(([each]) => each === option),
    );
    if (stray) {
      const tells = ([option]: [Param, Given]): boolean =>
        arms.some((other) => {
          const same = other.flatMap(paramsIn).find(({ key }) => key === option.key);
          return !same || (other !== arm && (same.choices ?? same.only) !== undefined);
        });
      const chooser = own.find(tells);
      if (errors.length === 0 && chooser && rankOf(chooser[1]) < rankOf(stray[1]))
        overriding ??= object;
      const others =
        markOf(arm, arms) ??
        own.map(([option, given]) => labelFrom(option.label, given)).join(', ');
      note(others ? 'stray' : 'other', conflict(stray, others || 'the other options'));
    }
    if (errors.length === 0) return object;
    // An arm is as far off as its worst misfit.
    (nearest[errors.length - 1] ??= []).push(errors.at(-1)!);
  }
  if (overriding) return overriding;
  const errors = nearest.find(Boolean)!;
  const labels = [...new Set(errors.map(({ parameter }) => parameter))];
  if (errors[0]!.code !== 'missing-option' || labels.length === 1) throw errors[0]!;
  throw new UsageError(`missing option ${labels.join(' or ')}`, { code: 'missing-option' });
}

export const objectFor = (arms: Slot[][], filling: Filling): Steps<object> =>
  arms[1] ? fittingObject(arms, filling) : objectOf(arms[0]!, filling);
