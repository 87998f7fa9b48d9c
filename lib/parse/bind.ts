// Builds the arguments of one function call from the converted values.
import { UsageError } from '../errors.js';
import type { Form } from '../model/build/form.js';
import type { Steps } from '../util/steps.js';
import { commandLineName } from '../text/case.js';
import type { SchemaResult } from '../types.js';
import { pathOfIssue } from './convert.js';
import { slotValue, buildObject, type ValueLookup } from './objects.js';
import { isSecret, redact } from './secrets.js';

/** A call's arguments live on the stack, which holds about 120,000. */
const MAX_REST_ARGUMENTS = 100_000;

export type UndeclaredOptions = [string, unknown][];

/** Validates the whole options object with the command's schema, and returns its output. */
function* applySchema(
  { schema, options }: Form,
  object: object,
  lookup: ValueLookup,
): Steps<unknown> {
  const result = (yield schema!['~standard'].validate(object)) as SchemaResult;
  if (!result.issues) return result.value;
  const secrets = options.flatMap((param) => {
    const input = lookup.inputFor(lookup.optionFor(param));
    return input && isSecret(param, input) ? input.values.map(String) : [];
  });
  const faults = Array.from(result.issues, (issue) => {
    const path = `${pathOfIssue(issue).join('.')}.`;
    const param = options.findLast(({ key }) => path.startsWith(`${key}.`));
    const input = param && lookup.inputFor(lookup.optionFor(param));
    const why = secrets.reduce(redact, issue.message);
    const where = param
      ? param.label + (input?.sourceLabel ? ` in ${input.sourceLabel}` : '')
      : path !== '.' && `--${commandLineName(path)}*`;
    return {
      param,
      given: input,
      text: where ? `${input ? 'invalid value for ' : ''}${where}: ${why}` : why,
    };
  });
  const facts = {
    code: 'invalid-value',
    parameter: faults[0]?.param?.label,
    source: faults[0]?.given?.source,
  } as const;
  throw new UsageError(faults.map(({ text }) => text).join('; '), facts);
}

function* optionsObject(
  form: Form,
  lookup: ValueLookup,
  collected: UndeclaredOptions,
): Steps<unknown> {
  const declared = yield* buildObject(form.optionsSlot!.variants!, lookup);
  const object = form.acceptsUndeclared
    ? Object.setPrototypeOf(
        { ...Object.fromEntries(collected), ...declared },
        Object.getPrototypeOf(declared),
      )
    : declared;
  return form.schema ? yield* applySchema(form, object, lookup) : object;
}

/** A parameter without input is left undefined, so that the function's own default applies. */
export function* buildArguments(
  form: Form,
  lookup: ValueLookup,
  collected: UndeclaredOptions,
): Steps<unknown[]> {
  const args: unknown[] = [];
  for (const slot of form.slots) {
    args.push(
      yield* slot === form.optionsSlot
        ? optionsObject(form, lookup, collected)
        : slotValue(slot, lookup),
    );
  }
  const rest = (form.hasRestArgument ? (args.pop() ?? []) : []) as unknown[];
  if (rest.length > MAX_REST_ARGUMENTS) {
    const { label, key: parameter } = form.arguments.at(-1)!;
    const message = `too many arguments: ${label} takes at most ${MAX_REST_ARGUMENTS}, not ${rest.length}`;
    throw new UsageError(message, { code: 'too-many-arguments', parameter });
  }
  if (rest.length > 0) return args.concat(rest);
  while (args.length > 0 && args.at(-1) === undefined) args.pop();
  return args;
}
