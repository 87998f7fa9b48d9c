import { UsageError } from '../errors.js';
import type { Command } from '../model/command.js';
import { defaultValue } from '../model/limits.js';
import { isFlag, sourceOf } from '../model/param.js';
import type { Param } from '../model/param.js';
import type { Steps } from '../steps.js';
import { assignArguments } from './arguments.js';
import { bind } from './bind.js';
import { convert } from './convert.js';
import { checkRequired, gather } from './gather.js';
import type { Variables } from './gather.js';
import type { Given } from './given.js';
import { checkRelations } from './relations.js';
import type { Line } from './scan.js';

/** What a config file gives to the chosen command. */
export interface Configured {
  given: Map<Param, Given>;
  collected: Map<string, string | boolean>;
}

/** Where values come from, apart from the command line. */
export interface Surroundings {
  variables: Variables;
  /** Absent when the program has no config file. */
  configured?(line: Line, variables: Variables): Steps<Configured | undefined>;
}

export interface Call {
  command: Command;
  args: unknown[];
}

/** What a command line asks for. */
export type Plan =
  | { kind: 'help' | 'version' }
  | { kind: 'action'; param: Param; value: unknown }
  /** The calls are each group's `before`, and last the command. */
  | { kind: 'call'; calls: Call[]; warnings: string[] };

function warning(what: string, deprecated: boolean | string | undefined): string[] {
  if (!deprecated) return [];
  return [`warning: ${what} is deprecated${deprecated === true ? '' : `: ${deprecated}`}`];
}

function* planCalls(line: Line, { variables, configured }: Surroundings): Steps<Plan> {
  const { command } = line;
  const { scope, lineage } = command;
  const positional = assignArguments(command, line.arguments, variables);
  const file = configured && (yield* configured(line, variables));
  const options = gather(scope, line.given, variables, file?.given);
  const values = new Map<Param, unknown>();
  const warnings = lineage.flatMap(({ name, details }) => warning(name, details.deprecated));
  for (const [param, given] of [...positional, ...options]) {
    const { global, value: shared } = param.shares ?? {};
    const reused = shared && options.get(global!) === given;
    values.set(param, reused ? values.get(global!) : yield* convert(param, given));
    warnings.push(...warning(param.label, param.details.deprecated));
  }
  checkRequired(scope, options, variables);
  checkRelations(scope, options, values, variables);

  const valueOf = (written: Param): unknown => {
    const param = scope.standIns.get(written) ?? written;
    return param.inherits && !values.has(param) ? defaultValue(param) : values.get(param);
  };
  const collected = [...(file?.collected ?? []), ...line.collected];
  const calls = [...lineage.flatMap((each) => each.before ?? []), command].map((each) => ({
    command: each,
    args: bind(each.form!, valueOf, collected),
  }));
  return { kind: 'call', calls, warnings };
}

/** The first option on a line that does something in place of the command. */
function* actionIn({ command, given }: Line): Steps<Plan | undefined> {
  for (const param of given.keys()) {
    const acting = command.scope.declared.findLast(
      (each) => each.details.action && sourceOf(each) === param,
    );
    if (!acting) continue;
    const value = yield* convert(acting, given.get(param)!);
    if (value !== false || !isFlag(acting)) return { kind: 'action', param: acting, value };
  }
  return undefined;
}

/** Checks a whole command line, and says what it asks for. Calls none of the author's commands. */
export function* interpret(line: Line, surroundings: Surroundings): Steps<Plan> {
  if (line.asked.has('help')) return { kind: 'help' };
  if (line.asked.has('version')) return { kind: 'version' };
  if (line.error) throw line.error;
  const action = yield* actionIn(line);
  if (action) return action;
  if (!line.command.fn) yield* line.fallBack();
  if (!line.command.fn) throw new UsageError('missing command', { code: 'missing-command' });
  return yield* planCalls(line, surroundings);
}
