import { UsageError } from '../errors.js';
import type { Command } from '../model/command.js';
import type { Param } from '../model/param.js';
import { part } from '../parts/load.js';
import type { Steps } from '../steps.js';
import { assignArguments } from './arguments.js';
import { bind } from './bind.js';
import { gather, isLacking } from './gather.js';
import type { Variables } from './gather.js';
import type { Given } from './given.js';
import { plainValue } from './plain.js';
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
  const positional = assignArguments(command, line.arguments.values, variables);
  const file = configured && (yield* configured(line, variables));
  const options = gather(scope, line.given, variables, file?.given);
  const values = new Map<Param, unknown>();
  const warnings = lineage.flatMap(({ name, details }) => warning(name, details.deprecated));
  for (const [param, given] of [...positional, ...options]) {
    const { global, value: shared } = param.shares ?? {};
    const reused = shared && options.get(global!) === given;
    const value = reused
      ? values.get(global!)
      : (plainValue(param, given) ?? (yield* part('details').convert(param, given)));
    values.set(param, value);
    warnings.push(...warning(param.label, param.details.deprecated));
  }
  const lacking = scope.declared.find(
    (each) => each.required && isLacking(each, options, variables),
  );
  if (lacking) throw part('mistakes').missingOption(lacking);
  if (scope.hasRelations) part('details').checkRelations(scope, options, values, variables);

  const valueOf = (written: Param): unknown => {
    const param = scope.standIns.get(written) ?? written;
    return param.inherits && !values.has(param)
      ? part('details').defaultValue(param)
      : values.get(param);
  };
  const collected = [...(file?.collected ?? []), ...line.collected];
  const calls = [...lineage.flatMap((each) => each.before ?? []), command].map((each) => ({
    command: each,
    args: bind(each.form!, valueOf, collected),
  }));
  return { kind: 'call', calls, warnings };
}

/** Checks a whole command line, and says what it asks for. Calls none of the author's commands. */
export function* interpret(line: Line, surroundings: Surroundings): Steps<Plan> {
  if (line.asked.has('help')) return { kind: 'help' };
  if (line.asked.has('version')) return { kind: 'version' };
  if (line.error) throw line.error;
  const acts = line.command.scope.declared.some((param) => param.details.action);
  const action = acts && (yield* part('details').actionIn(line));
  if (action) return action;
  if (!line.command.fn) yield* line.fallBack();
  if (!line.command.fn) throw new UsageError('missing command', { code: 'missing-command' });
  return yield* planCalls(line, surroundings);
}
