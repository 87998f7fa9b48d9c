import { UsageError } from '../errors.js';
import type { Command } from '../model/commands/command.js';
import type { Form } from '../model/build/form.js';
import { defaultValue } from '../model/params/limits.js';
import { isFlag, parameterOf, sourceOf } from '../model/params/param.js';
import type { Param } from '../model/params/param.js';
import { Scope } from '../model/commands/scope.js';
import type { Steps } from '../util/steps.js';
import { assignArguments } from './arguments.js';
import { bind } from './bind.js';
import type { Collected } from './bind.js';
import { convert } from './convert.js';
import { defaultIsSet, gather, missing } from './gather.js';
import type { Variables } from './gather.js';
import type { Gathered, Given } from './given.js';
import type { Filling } from './objects.js';
import { checkRequires, settleConflicts } from './relations.js';
import type { Line } from './scan.js';

/** The options that a config file sets for the chosen command. */
export interface Configured {
  given: Map<Param, Given>;
  collected: Map<string, string | boolean>;
}

/** Where values come from, apart from the command line. */
export interface Surroundings {
  variables: Variables;
  /** Absent when the program has no config file. */
  configured?(line: Line, variables: Variables): Steps<Configured | undefined>;
  /** For a parameter of type `AbortSignal`. It is called only for a function that has one. */
  signal?(): AbortSignal;
  /**
   * Asks the user for a missing required value, once everything else has been checked. After an
   * invalid answer it is called again with the error. If there is no answer, the usual error is shown.
   */
  ask?(param: Param, wrong?: UsageError): Promise<Given | undefined>;
}

export interface Call {
  command: Command;
  args: unknown[];
}

/** What a command line asks for. */
export type Plan =
  | { kind: 'help' | 'version' }
  | { kind: 'action'; param: Param; value: unknown }
  /** The calls are each group's `before` function in turn, and then the command. */
  | { kind: 'call'; calls: Call[]; warnings: string[] };

function deprecationWarning(what: string, deprecated: boolean | string | undefined): string[] {
  if (!deprecated) return [];
  return [`warning: ${what} is deprecated${deprecated === true ? '' : `: ${deprecated}`}`];
}

/** Converts a parameter's input. An option that repeats a global one may reuse its value. */
function* addValue({ given, values }: Gathered, param: Param, words: Given): Steps<void> {
  const { global, value: shared } = param.shares ?? {};
  const reused = shared && given.get(global!) === words;
  values.set(param, reused ? values.get(global!) : yield* convert(param, words));
  given.set(param, words);
}

/** Passes the output of `before`'s schema on to options that repeat its options, if their types agree. */
function shareSchemaOutput(
  form: Form,
  args: unknown[],
  { declared }: Scope,
  { given, values }: Gathered,
): void {
  for (const param of declared) {
    const global = param.shares?.value && param.shares.global;
    if (!global || !form.options.includes(global) || (param.default && !given.has(param))) continue;
    const value = global.key
      .split('.')
      .reduce(
        (outer, key) => (outer as Record<string, unknown> | undefined)?.[key],
        args[form.slots.indexOf(form.holder!)],
      );
    if (!param.told || !given.has(param) || typeof value === typeof values.get(param))
      values.set(param, value);
  }
}

/** Builds the calls, or throws the error for a required value that is missing. */
function* callsFor(
  command: Command,
  gathered: Gathered,
  collected: Collected,
  surroundings: Surroundings,
): Steps<Call[]> {
  const { scope, lineage } = command;
  const { given, values } = gathered;
  const { variables, signal = () => new AbortController().signal } = surroundings;
  const absent = [...command.form!.arguments, ...scope.declared].find(
    (param) =>
      param.required &&
      !given.get(param)?.values.length &&
      !(param.names[0] && defaultIsSet(param, variables)),
  );
  if (absent) throw missing(absent);
  if (scope.hasRelations) checkRequires(scope, gathered, variables);
  const calls: Call[] = [];
  for (const each of [...lineage.flatMap(({ before }) => before ?? []), command]) {
    const options = new Map(each.form!.options.map((option) => [option.key, option]));
    const inScope = (param: Param): Param => scope.standIns.get(param) ?? param;
    const filling: Filling = {
      optionFor: (param) => (param.names.length > 0 ? options.get(param.key)! : param),
      givenFor: (param) => given.get(inScope(param)),
      valueFor: (param) =>
        inScope(param).inherits && !values.has(inScope(param))
          ? defaultValue(inScope(param))
          : values.get(inScope(param)),
      signal,
    };
    const args = yield* bind(each.form!, filling, collected);
    if (each.form!.schema) shareSchemaOutput(each.form!, args, scope, gathered);
    calls.push({ command: each, args });
  }
  return calls;
}

/** Asks for the value whose absence `error` reports, or throws that error. */
function* askFor(
  error: unknown,
  command: Command,
  gathered: Gathered,
  { ask }: Surroundings,
): Steps<void> {
  const { code, parameter } = error instanceof UsageError ? error : ({} as Partial<UsageError>);
  const params = [...command.form!.arguments, ...command.scope.declared].filter(
    (param) => parameterOf(param) === parameter,
  );
  const isUnset =
    params.length > 0 && !params.some((param) => gathered.given.get(param)?.values.length);
  if (!ask || !isUnset || (code !== 'missing-argument' && code !== 'missing-option')) throw error;
  // A global option is a secret if any of its declarations says so.
  const secret = params.some(({ details }) => details.secret);
  const asked = { ...params.at(-1)!, details: { ...params.at(-1)!.details, secret } };
  for (let wrong: UsageError | undefined; ;) {
    const answer = (yield ask(asked, wrong)) as Given | undefined;
    if (!answer?.values.length) throw error;
    try {
      for (const param of params)
        yield* addValue(gathered, param, Object.assign(answer, { secret }));
      return;
    } catch (thrown) {
      if (!(thrown instanceof UsageError)) throw thrown;
      wrong = thrown;
    }
  }
}

function* planCalls(line: Line, surroundings: Surroundings): Steps<Plan> {
  const { variables, configured, ask } = surroundings;
  const { command } = line;
  const { scope, lineage } = command;
  const positional = assignArguments(line, variables);
  // A missing argument may have shifted the others, so it is reported before they are converted.
  const absent = command.form!.arguments.find((param) => param.required && !positional.has(param));
  if (absent && !ask) throw missing(absent);
  const file = configured && (yield* configured(line, variables));
  const gathered: Gathered = { given: new Map(), values: new Map() };
  for (const [param, given] of [
    ...positional,
    ...gather(scope, line.given, variables, file?.given),
  ]) {
    yield* addValue(gathered, param, given);
  }
  const collected = [...(file?.collected ?? []), ...line.collected];
  for (;;) {
    if (scope.hasRelations) settleConflicts(scope, gathered);
    try {
      const calls = yield* callsFor(command, gathered, collected, surroundings);
      const warnings = [
        ...lineage.flatMap(({ name, details }) => deprecationWarning(name, details.deprecated)),
        ...[...gathered.given.keys()].flatMap(({ label, details }) =>
          deprecationWarning(label, details.deprecated),
        ),
      ];
      return { kind: 'call', calls, warnings };
    } catch (error) {
      yield* askFor(error, command, gathered, surroundings);
    }
  }
}

/** The first option on a line that does something in place of the command. */
function* actionIn({ command, given }: Line): Steps<Plan | undefined> {
  for (const param of given.keys()) {
    const withAction = command.scope.declared.findLast(
      (each) => each.details.action && sourceOf(each) === param,
    );
    if (!withAction) continue;
    const value = yield* convert(withAction, given.get(param)!);
    if (value !== false || !isFlag(withAction)) return { kind: 'action', param: withAction, value };
  }
  return undefined;
}

/** Checks a whole command line, and says what it asks for. No command is called. */
export function* interpret(line: Line, surroundings: Surroundings): Steps<Plan> {
  if (line.asked.has('help')) return { kind: 'help' };
  if (line.asked.has('version')) return { kind: 'version' };
  if (line.error) throw line.error;
  const hasActions = line.command.scope.declared.some(({ details }) => details.action);
  const action = hasActions && (yield* actionIn(line));
  if (action) return action;
  if (!line.command.fn) yield* line.fallBack();
  if (!line.command.fn) throw new UsageError('missing command', { code: 'missing-command' });
  return yield* planCalls(line, surroundings);
}
