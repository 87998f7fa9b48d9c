// Builds the arguments of one function call from the converted values.
import {
  CommandError,
  DefinitionError,
  messageOf,
  UsageError,
  withoutErrorPrefix,
} from '../errors.js';
import type { Form } from '../model/build/form.js';
import type { Param } from '../model/params/param.js';
import type { Steps } from '../util/steps.js';
import { commandLineName } from '../text/case.js';
import type { SchemaIssue, SchemaResult } from '../types.js';
import { listIssues, pathOfIssue } from './convert.js';
import type { ParamInput } from './input.js';
import { slotValue, buildObject, type ValueLookup } from './objects.js';
import { mayBeSecret, redact, WITHHELD, withNullAt } from './secrets.js';

/** A call's arguments live on the stack, which has room for about 120,000. */
const MAX_REST_ARGUMENTS = 100_000;

export type UndeclaredOptions = [string, unknown][];
type Validation = SchemaResult & { cause?: unknown };

function* optionsObject(
  form: Form,
  lookup: ValueLookup,
  undeclared: UndeclaredOptions,
): Steps<object> {
  const declared = yield* buildObject(form.optionsSlot!.variants!, lookup);
  if (!form.acceptsUndeclared) return declared;
  const object = { ...Object.fromEntries(undeclared), ...declared };
  return Object.setPrototypeOf(object, Object.getPrototypeOf(declared));
}

/** The usage error for what a schema found wrong with the options. */
function schemaError(
  { options }: Form,
  { issues = [], cause = issues }: Validation,
  inputFor: (param: Param) => ParamInput | undefined,
  isWithheld: (issue: SchemaIssue) => boolean,
): UsageError {
  const inputs = options.flatMap((param) => inputFor(param) ?? []);
  const hidden = inputs.filter(mayBeSecret).flatMap(({ values }) => values.map(String));
  const locate = (issue: SchemaIssue): [path: string, param?: Param, input?: ParamInput] => {
    const path = [...pathOfIssue(issue), ''].join('.');
    const param = options.findLast(({ key }) => path.startsWith(`${key}.`));
    return [path, param, param && inputFor(param)];
  };
  const message = listIssues(issues, (issue) => {
    const [path, param, input] = locate(issue);
    const why = isWithheld(issue) ? WITHHELD : hidden.reduce(redact, issue.message);
    const source = input?.sourceLabel ? ` in ${input.sourceLabel}` : '';
    if (input) return `invalid value for ${param!.label}${source}: ${why}`;
    if (param) return `${param.label}: ${why}`;
    // The author's code chooses the path too, so a path that names no option is also withheld.
    if (isWithheld(issue)) return `invalid options: ${why}`;
    return path ? `--${commandLineName(path)}*: ${why}` : why;
  });
  const [, param, input] = issues[0] ? locate(issues[0]) : [];
  const facts = { parameter: param?.label, source: input?.source, cause };
  return new UsageError(message, { code: 'invalid-value', ...facts });
}

/** A transform such as `new URL(text)` throws on bad input. That error is the issue's `cause`. */
function* validate(form: Form, object: object): Steps<Validation> {
  try {
    return (yield form.schema!['~standard'].validate(object)) as SchemaResult;
  } catch (cause) {
    if (cause instanceof DefinitionError) throw cause;
    return { issues: [{ message: withoutErrorPrefix(messageOf(cause)) }], cause };
  }
}

const identify = (issue: SchemaIssue): string => [...pathOfIssue(issue), issue.message].join('\n');

/** The options object, or the schema's output for it if the command has a schema. */
function* optionsValue(
  form: Form,
  lookup: ValueLookup,
  undeclared: UndeclaredOptions,
): Steps<unknown> {
  const object = yield* optionsObject(form, lookup, undeclared);
  if (!form.schema) return object;
  const inputFor = (param: Param): ParamInput | undefined =>
    lookup.inputFor(lookup.optionFor(param));
  const secrets = form.options.filter((param) => inputFor(param)?.secret).map(({ key }) => key);
  const withoutSecrets = secrets.length > 0 && withNullAt(secrets, object);
  const result = yield* validate(form, object);
  const { issues, cause } = result;
  if (!issues) return result.value;
  if (!withoutSecrets && (cause instanceof UsageError || cause instanceof CommandError))
    throw cause;
  // A check that saw a secret can quote it in any encoding, in an issue with any option. So an
  // issue is shown only if the schema also reports it when it is not given the secrets.
  const safe = withoutSecrets ? (yield* validate(form, withoutSecrets)).issues : issues;
  const shown = new Set(Array.from(safe ?? [], identify));
  throw schemaError(form, result, inputFor, (issue) => !shown.has(identify(issue)));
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
        ? optionsValue(form, lookup, undeclared)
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
