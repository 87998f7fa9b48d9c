// The steps of a run, in order.
import { UsageError } from '../errors.js';
import { configFileOf } from '../model/builtins.js';
import { mistake } from '../model/check-details.js';
import type { Command } from '../model/command.js';
import { fromVariable } from '../parse/gather.js';
import type { Variables } from '../parse/gather.js';
import { interpret } from '../parse/interpret.js';
import type { Configured, Plan } from '../parse/interpret.js';
import { Line } from '../parse/scan.js';
import { part } from '../parts/load.js';
import type { Steps } from '../steps.js';
import type { Signatures } from '../store/signatures.js';
import { printable } from '../text/quote.js';
import type { Host } from './host.js';

export interface Outcome {
  exitCode: 0 | 2;
  result?: unknown;
}

/** One command line, for one program. */
export interface Run {
  root: Command;
  words: readonly string[];
  signatures: Signatures;
  host: Host;
}

/** What a command line asks for. */
type Asked = Plan | { kind: 'completion'; value: string };

function* configured(
  { command, asked }: Line,
  variables: Variables,
): Steps<Configured | undefined> {
  const { config, builtins } = command.program;
  const { configFile } = config;
  if (configFile === undefined) return undefined;
  const option = builtins.find(({ key }) => key === 'config')!;
  // An option that the author called `config` takes the variable along with the spelling.
  const variable = command.scope.related('config') ? undefined : fromVariable(option, variables);
  const named = (asked.get('config') ?? variable?.values[0]) as string | undefined;
  return yield* part('config').readConfig(configFileOf(configFile), named, command);
}

/** Reads the command line. `line` is the caller's, so that it knows how far a failure got. */
export function* plan({ root, signatures, host }: Run, line: Line): Steps<Asked> {
  const { variables } = host;
  try {
    yield* line.scan(root);
    const value = line.asked.get('completion') as string | undefined;
    if (value !== undefined && !line.asked.has('help')) return { kind: 'completion', value };
    return yield* interpret(line, { variables, configured: (at) => configured(at, variables) });
  } finally {
    signatures.save();
  }
}

export function versionOf({ root, signatures }: Pick<Run, 'root' | 'signatures'>): string {
  const { version } = root.program.config;
  if (typeof version === 'string') return version;
  const [file] = signatures.origin.files;
  const found = signatures.embedded?.version ?? (file && part('config').versionAbove(file));
  if (found) return found;
  throw mistake('config.version', 'no package.json with a version was found. Give a string');
}

/** Calls one of the author's functions. Text that starts with `error:` is the user's mistake. */
function* call(fn: unknown, self: unknown, args: unknown[]): Steps<unknown> {
  const result = yield Reflect.apply(fn as () => unknown, self, args);
  if (isErrorText(result)) throw result;
  return result;
}

const isErrorText = (value: unknown): value is string =>
  typeof value === 'string' && value.startsWith('error:');

function* carryOut(run: Run, asked: Asked, command: Command): Steps<unknown> {
  const { host, root } = run;
  let result: unknown;
  if (asked.kind === 'call') {
    for (const warning of asked.warnings) host.stderr(printable(warning));
    for (const each of asked.calls)
      result = yield* call(each.command.fn, each.command.self, each.args);
    if (root.program.config.print) yield* part('print').print(result, host);
  } else if (asked.kind === 'action') {
    result = yield* call(asked.param.details.action, undefined, [asked.value]);
    if (typeof result === 'string') host.stdout(result);
  } else if (asked.kind === 'completion') yield part('complete').complete(run, asked.value);
  else if (asked.kind === 'version') host.stdout(versionOf(run));
  else host.stdout(part('help').help(command, host.terminal('stdout')));
  return result;
}

function report({ root, host }: Run, error: UsageError, command: Command): void {
  const text = root.program.config.messages?.[error.code]?.(error) ?? error.message;
  const message = String(text).replace(/^error:\s*/, '');
  const whole = error.code === 'missing-command';
  host.stderr(part('help').failure(message, command, host.terminal('stderr'), whole));
}

/** The words after a shell's question are an unfinished line, which must not be acted on. */
function* lineOf({ root, words }: Run): Steps<Line> {
  if (!words[0]?.startsWith('--completion=query')) return new Line(words);
  const question = new Line([words[0]]);
  yield* question.scan(root);
  return new Line(question.asked.has('completion') ? [words[0]] : words);
}

/** Runs a command line. A usage error is reported here, and any other error is thrown. */
export function* execute(run: Run): Steps<Outcome> {
  const line = yield* lineOf(run);
  try {
    const asked = yield* plan(run, line);
    return { exitCode: 0, result: yield* carryOut(run, asked, line.command) };
  } catch (thrown) {
    const error = isErrorText(thrown) ? new UsageError(thrown) : thrown;
    if (!(error instanceof UsageError)) throw thrown;
    report(run, error, line.command ?? run.root);
    return { exitCode: 2 };
  } finally {
    run.signatures.save();
  }
}
