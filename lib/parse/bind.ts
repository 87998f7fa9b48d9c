import { UsageError } from '../errors.js';
import type { Form } from '../model/form.js';
import type { Param } from '../model/param.js';

/** A call's arguments live on the stack, which holds about 120,000. */
const MOST_SPREAD = 100_000;

export type Collected = Iterable<[string, unknown]>;

function optionsObject(
  form: Form,
  valueOf: (param: Param) => unknown,
  collected: Collected,
): object {
  // An inherited `valueOf` would keep JavaScript from applying that option's default.
  const shadowed = form.options.some(({ key }) => key in Object.prototype);
  const entries = [...(form.collects ? collected : [])];
  for (const param of form.options) {
    const absent = param.type === 'count' ? 0 : false;
    const value = param.alwaysPassed ? (valueOf(param) ?? absent) : valueOf(param);
    if (value !== undefined) entries.push([param.key, value]);
  }
  const options = Object.fromEntries(entries);
  return shadowed ? Object.setPrototypeOf(options, null) : options;
}

/** The arguments of a function's call. What was not given is left to the function's defaults. */
export function bind(
  form: Form,
  valueOf: (param: Param) => unknown,
  collected: Collected,
): unknown[] {
  const args = form.slots.map((slot) =>
    slot === 'options' ? optionsObject(form, valueOf, collected) : valueOf(slot),
  );
  const rest = (form.spreads ? (args.pop() ?? []) : []) as unknown[];
  if (rest.length > MOST_SPREAD) {
    const parameter = form.arguments.at(-1)!.label;
    const message = `too many arguments: ${parameter} takes at most ${MOST_SPREAD}, not ${rest.length}`;
    throw new UsageError(message, { code: 'too-many-arguments', parameter });
  }
  if (rest.length > 0) return args.concat(rest);
  while (args.length > 0 && args.at(-1) === undefined) args.pop();
  return args;
}
