import { UsageError } from '../errors.js';
import type { Form } from '../model/build/form.js';
import type { Command } from '../model/commands/command.js';
import { Scope } from '../model/commands/scope.js';
import { defaultValue } from '../model/params/limits.js';
import { globalOrSelf, isFlag, nameInErrors, type Param } from '../model/params/param.js';
import type { ParamDetails } from '../types.js';
import type { Steps } from '../util/steps.js';
import { assignArguments, strayBooleanWarnings } from './arguments.js';
import { buildArguments, type UndeclaredOptions } from './bind.js';
import { convert } from './convert.js';
import { defaultReadsEnv, gatherOptions, missingValueError, type ReadEnv } from './gather.js';
import type { GatheredValues, ParamInput } from './input.js';
import type { ValueLookup } from './objects.js';
import { checkRequires, resolveConflicts } from './relations.js';
import type { CommandLine } from './scan.js';
import { markSecret } from './secrets.js';

/** The options that a config file sets for the chosen command. */
export interface ConfigValues {
  inputs: Map<Param, ParamInput>;
  undeclared: Map<string, string | boolean>;
  warnings: string[];
}

/** Where values come from, apart from the command line. */
export interface ValueSources {
  readEnv: ReadEnv;
  /** Absent when the program has no config file. */
  readConfig?(line: CommandLine, readEnv: ReadEnv): Steps<ConfigValues | undefined>;
  /** For a parameter of type `AbortSignal`. It is called only for a function that has one. */
  signal?(): AbortSignal;
  /**
   * Asks the user for a missing required value, once everything else has been checked. After an
   * invalid answer it is called again with the error. If there is no answer, the usual error is shown.
   */
  ask?(param: Param, previousError?: UsageError): Promise<ParamInput | undefined>;
}

export interface CommandCall {
  command: Command;
  args: unknown[];
}

/** What a command line asks for. */
export type Plan =
  | { kind: 'help' | 'version' }
  | { kind: 'action'; param: Param; value: unknown }
  /** The calls are each group's `before` function in turn, and then the command. */
  | { kind: 'call'; calls: CommandCall[]; warnings: string[] };

function deprecationWarning(what: string, { deprecated }: ParamDetails): string[] {
  if (!deprecated) return [];
  return [`warning: ${what} is deprecated${deprecated === true ? '' : `: ${deprecated}`}`];
}

/** Converts a parameter's input. An option that repeats a global one may reuse its value. */
function* addValue(
  { inputs, values }: GatheredValues,
  param: Param,
  input: ParamInput,
): Steps<void> {
  const { global, reusesValue } = param.repeats ?? {};
  const reused = reusesValue && inputs.get(global!) === input;
  values.set(param, reused ? values.get(global!) : yield* convert(param, input));
  inputs.set(param, input);
}

/** Passes the output of `before`'s schema on to options that repeat its options, if their types agree. */
function shareSchemaOutput(
  form: Form,
  args: unknown[],
  { declared }: Scope,
  { inputs, values }: GatheredValues,
): void {
  for (const param of declared) {
    const global = param.repeats?.reusesValue && param.repeats.global;
    if (!global || !form.options.includes(global) || (param.default && !inputs.has(param)))
      continue;
    const value = global.key
      .split('.')
      .reduce(
        (outer, key) => (outer as Record<string, unknown> | undefined)?.[key],
        args[form.slots.indexOf(form.optionsSlot!)],
      );
    if (!param.hasKnownType || !inputs.has(param) || typeof value === typeof values.get(param))
      values.set(param, value);
  }
}

const missingParams = (
  { params }: Command,
  inputs: Map<Param, ParamInput>,
  readEnv: ReadEnv,
): Param[] =>
  params.filter(
    (param) =>
      param.required &&
      !inputs.get(param)?.values.length &&
      !(param.names[0] && defaultReadsEnv(param, readEnv)),
  );

/** Builds the calls, or throws the error for a required value that is missing. */
function* callsFor(
  command: Command,
  gathered: GatheredValues,
  undeclared: UndeclaredOptions,
  sources: ValueSources,
): Steps<CommandCall[]> {
  const { scope } = command;
  const { inputs, values } = gathered;
  const { readEnv, signal = () => new AbortController().signal } = sources;
  const absent = missingParams(command, inputs, readEnv);
  if (absent.length > 0) throw missingValueError(absent);
  if (scope.hasRelations) checkRequires(scope, gathered, readEnv);
  const calls: CommandCall[] = [];
  for (const each of [...command.beforeHooks, command]) {
    const options = new Map(each.form!.options.map((option) => [option.key, option]));
    const inScope = (param: Param): Param => scope.mergedOptions.get(param) ?? param;
    const lookup: ValueLookup = {
      optionFor: (param) => (param.names.length > 0 ? options.get(param.key)! : param),
      inputFor: (param) => inputs.get(inScope(param)),
      valueFor: (param) =>
        inScope(param).inheritsDefault && !values.has(inScope(param))
          ? defaultValue(inScope(param))
          : values.get(inScope(param)),
      signal,
    };
    const args = yield* buildArguments(each.form!, lookup, undeclared);
    if (each.form!.schema) shareSchemaOutput(each.form!, args, scope, gathered);
    calls.push({ command: each, args });
  }
  return calls;
}

/** If `error` reports a missing value, this prompts for that value. Otherwise it throws `error`. */
function* askFor(
  error: unknown,
  command: Command,
  gathered: GatheredValues,
  { ask }: ValueSources,
): Steps<void> {
  const { code, parameter } = error instanceof UsageError ? error : ({} as Partial<UsageError>);
  const params = command.params.filter((param) => nameInErrors(param) === parameter);
  const isUnset =
    params.length > 0 && !params.some((param) => gathered.inputs.get(param)?.values.length);
  if (!ask || !isUnset || (code !== 'missing-argument' && code !== 'missing-option')) throw error;
  const secret = command.scope.isSecret(params[0]!);
  const asked = { ...params.at(-1)!, details: { ...params.at(-1)!.details, secret } };
  for (let previousError: UsageError | undefined; ;) {
    const answer = (yield ask(asked, previousError)) as ParamInput | undefined;
    if (!answer?.values.length) throw error;
    try {
      for (const param of params)
        yield* addValue(gathered, param, markSecret(command.scope, param, answer));
      return;
    } catch (thrown) {
      if (!(thrown instanceof UsageError)) throw thrown;
      previousError = thrown;
    }
  }
}

function warningsFor(
  line: CommandLine,
  file: ConfigValues | undefined,
  { inputs }: GatheredValues,
): string[] {
  const warnings = [
    ...line.warnings,
    ...strayBooleanWarnings(line),
    ...(file?.warnings ?? []),
    ...[...inputs.values()].flatMap(({ warning }) => warning ?? []),
    ...line.command.lineage.flatMap(({ name, details }) => deprecationWarning(name, details)),
    ...[...inputs.keys()].flatMap(({ label, details }) => deprecationWarning(label, details)),
  ];
  return [...new Set(warnings)];
}

function* planCalls(line: CommandLine, sources: ValueSources): Steps<Plan> {
  const { readEnv, readConfig, ask } = sources;
  const { command } = line;
  const { scope } = command;
  const positional = assignArguments(line, readEnv);
  const file = readConfig && (yield* readConfig(line, readEnv));
  const inputs = new Map([
    ...positional,
    ...gatherOptions(scope, line.inputs, readEnv, file?.inputs),
  ]);
  // A missing argument may have shifted the others, so it is reported before they are converted.
  const lacksArgument = command.form!.arguments.some(
    (param) => param.required && !positional.has(param),
  );
  if (lacksArgument && !ask) throw missingValueError(missingParams(command, inputs, readEnv));
  const gathered: GatheredValues = { inputs: new Map(), values: new Map() };
  for (const [param, input] of inputs)
    yield* addValue(gathered, param, markSecret(scope, param, input));
  const undeclared = [...(file?.undeclared ?? []), ...line.undeclared];
  for (;;) {
    if (scope.hasRelations) resolveConflicts(scope, gathered);
    try {
      const calls = yield* callsFor(command, gathered, undeclared, sources);
      return { kind: 'call', calls, warnings: warningsFor(line, file, gathered) };
    } catch (error) {
      yield* askFor(error, command, gathered, sources);
    }
  }
}

/** The first option on a line that does something in place of the command. */
function* actionIn({ command, inputs }: CommandLine): Steps<Plan | undefined> {
  for (const param of inputs.keys()) {
    const withAction = command.scope.declared.findLast(
      (each) => each.details.action && globalOrSelf(each) === param,
    );
    if (!withAction) continue;
    const value = yield* convert(withAction, markSecret(command.scope, param, inputs.get(param)!));
    if (value !== false || !isFlag(withAction)) return { kind: 'action', param: withAction, value };
  }
  return undefined;
}

/** Checks a whole command line, and says what it asks for. No command is called. */
export function* interpret(line: CommandLine, sources: ValueSources): Steps<Plan> {
  if (line.builtins.has('help')) return { kind: 'help' };
  if (line.builtins.has('version')) return { kind: 'version' };
  if (line.error) throw line.error;
  const hasActions = line.command.scope.declared.some(({ details }) => details.action);
  const action = hasActions && (yield* actionIn(line));
  if (action) return action;
  if (!line.command.fn) yield* line.enterDefault();
  if (!line.command.fn) throw new UsageError('missing command', { code: 'missing-command' });
  return yield* planCalls(line, sources);
}
