// Builds the arguments of one function call from the converted values.
import { CommandError, DefinitionError, messageOf, UsageError } from '../errors.js';
import type { Form } from '../model/build/form.js';
import type { Param } from '../model/params/param.js';
import type { Steps } from '../util/steps.js';
import { commandLineName } from '../text/case.js';
import type { SchemaIssue, SchemaResult } from '../types.js';
import { listIssues, pathOfIssue } from './convert.js';
import type { ParamInput } from './input.js';
import { slotValue, buildObject, type ValueLookup } from './objects.js';
import { mayBeSecret, redact, WITHHELD } from './secrets.js';

/** A call's arguments live on the stack, which has room for about 120,000. */
const MAX_REST_ARGUMENTS = 100_000;

export type UndeclaredOptions = [string, unknown][];

/** The usage error for what a schema found wrong with the options. */
function schemaError(
  { options }: Form,
  issues: readonly SchemaIssue[],
  inputFor: (param: Param) => ParamInput | undefined,
  cause: unknown,
): UsageError {
  const secrets = options.filter((param) => inputFor(param)?.secret);
  const inputs = options.flatMap((param) => inputFor(param) ?? []);
  const redactInputs = (hidden: ParamInput[], message: string): string =>
    hidden.flatMap(({ values }) => values.map(String)).reduce(redact, message);
  const secretInputs = secrets.map((param) => inputFor(param)!);
  const locate = (issue: SchemaIssue): [path: string, param?: Param, input?: ParamInput] => {
    const path = [...pathOfIssue(issue), ''].join('.');
    const param = options.findLast(({ key }) => path.startsWith(`${key}.`));
    return [path, param, param && inputFor(param)];
  };
  const message = listIssues(issues, (issue) => {
    const [path, param, input] = locate(issue);
    // An issue with an object can quote any member, and a check of several options can name any one.
    const isSecret =
      secrets.some(({ key }) => key === param?.key || key.startsWith(path)) ||
      redactInputs(secretInputs, issue.message) !== issue.message;
    const why = isSecret ? WITHHELD : redactInputs(inputs.filter(mayBeSecret), issue.message);
    const source = input?.sourceLabel ? ` in ${input.sourceLabel}` : '';
    if (input) return `invalid value for ${param!.label}${source}: ${why}`;
    if (path) return `${param?.label ?? `--${commandLineName(path)}*`}: ${why}`;
    return isSecret ? `invalid options: ${why}` : why;
  });
  const [, param, input] = issues[0] ? locate(issues[0]) : [];
  const facts = { parameter: param?.label, source: input?.source, cause };
  return new UsageError(message, { code: 'invalid-value', ...facts });
}

/** Validates the whole options object with the command's schema, and returns its output. */
function* applySchema(form: Form, object: object, lookup: ValueLookup): Steps<unknown> {
  const inputFor = (param: Param): ParamInput | undefined =>
    lookup.inputFor(lookup.optionFor(param));
  let result: SchemaResult;
  try {
    result = (yield form.schema!['~standard'].validate(object)) as SchemaResult;
  } catch (error) {
    // A transform such as `new URL(text)` throws on bad input, as a `parse` function does.
    const isDeliberate = error instanceof UsageError || error instanceof CommandError;
    const hasSecret = form.options.some((param) => inputFor(param)?.secret);
    if (error instanceof DefinitionError || (isDeliberate && !hasSecret)) throw error;
    const message = messageOf(error).replace(/^error:\s*/, '');
    throw schemaError(form, [{ message }], inputFor, error);
  }
  if (!result.issues) return result.value;
  throw schemaError(form, result.issues, inputFor, result.issues);
}

function* optionsObject(
  form: Form,
  lookup: ValueLookup,
  undeclared: UndeclaredOptions,
): Steps<unknown> {
  const declared = yield* buildObject(form.optionsSlot!.variants!, lookup);
  const object = form.acceptsUndeclared
    ? Object.setPrototypeOf(
        { ...Object.fromEntries(undeclared), ...declared },
        Object.getPrototypeOf(declared),
      )
    : declared;
  return form.schema ? yield* applySchema(form, object, lookup) : object;
}

/** A parameter without input is left undefined, so that the function's own default applies. */
export function* buildArguments(
  form: Form,
  lookup: ValueLookup,
  undeclared: UndeclaredOptions,
): Steps<unknown[]> {
  const args: unknown[] = [];
  for (const slot of form.slots) {
    args.push(
      yield* slot === form.optionsSlot
        ? optionsObject(form, lookup, undeclared)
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
