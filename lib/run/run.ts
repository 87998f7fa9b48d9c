// The steps of a run, in order.
import { UsageError } from '../errors.js';
import { mistake } from '../model/check-details.js';
import type { Command } from '../model/command.js';
import { interpret } from '../parse/interpret.js';
import type { Plan } from '../parse/interpret.js';
import { Line } from '../parse/scan.js';
import { perform } from '../steps.js';
import type { Steps } from '../steps.js';
import type { Signatures } from '../store/signatures.js';
import { printable } from '../text/quote.js';
import type { Loadable } from './extras.js';
import type { Host } from './host.js';
import { late } from './late.js';

export interface Outcome {
  exitCode: number;
  result?: unknown;
}

/** One command line, for one program. */
export interface Run {
  root: Command;
  words: readonly string[];
  signatures: Signatures;
  host: Host;
  /**
   * For a caller that has values by name, such as a tool's input: adds them once the words have
   * chosen the command. Its result is always printed, and its usage errors come without help.
   */
  fill?(line: Line): void;
}

/** What a command line asks for. */
type Asked = Plan | { kind: 'completion'; value: string } | { kind: 'mcp' };
type Calls = Extract<Plan, { kind: 'call' }>;

/** Reads the command line. `line` is the caller's, so that it knows how far a failure got. */
export function* plan({ root, signatures, host, fill }: Run, line: Line): Steps<Asked> {
  try {
    yield* line.scan(root);
    fill?.(line);
    const { asked } = line;
    const value = asked.get('completion') as string | undefined;
    if (value !== undefined && !asked.has('help')) return { kind: 'completion', value };
    if (asked.has('mcp') && !asked.has('help') && !asked.has('version') && !line.error)
      return { kind: 'mcp' };
    const { configFile } = root.program.config;
    const configured = configFile === undefined ? undefined : late.config().configured;
    return yield* interpret(line, { variables: host.variables, configured });
  } finally {
    signatures.save();
  }
}

export function versionOf({ root, signatures }: Pick<Run, 'root' | 'signatures'>): string {
  const { version } = root.program.config;
  if (typeof version === 'string') return version;
  const [file] = signatures.origin.files;
  const found = signatures.embedded?.version ?? (file && late.config().versionAbove(file));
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

function* callAll({ root, host, fill }: Run, { calls, warnings }: Calls): Steps<unknown> {
  let result: unknown;
  warnings.forEach((warning) => host.stderr(printable(warning)));
  for (const { command, args } of calls) result = yield* call(command.fn, command.self, args);
  if (fill || root.program.config.print) yield* late.print().print(result, host);
  return result;
}

/** Does what a line asks for in place of a call. */
function* answer(
  run: Run,
  asked: Exclude<Asked, Calls | { kind: 'mcp' }>,
  command: Command,
): Steps<unknown> {
  const { host } = run;
  let result: unknown;
  if (asked.kind === 'action') {
    result = yield* call(asked.param.details.action, undefined, [asked.value]);
    if (typeof result === 'string') host.stdout(result);
  } else if (asked.kind === 'completion') {
    const lines = (yield late
      .complete()
      .complete(run.root, run.words, asked.value, host.variables)) as string[];
    if (lines.length > 0) host.stdout(lines.join('\n'));
  } else if (asked.kind === 'version') host.stdout(versionOf(run));
  else host.stdout(late.help().help(command, host.terminal('stdout')));
  return result;
}

/** Shows a user's mistake, and throws any other error on. */
function report({ root, host, fill }: Run, thrown: unknown, command = root): void {
  const error = isErrorText(thrown) ? new UsageError(thrown) : thrown;
  if (!(error instanceof UsageError)) throw thrown;
  const text = root.program.config.messages?.[error.code]?.(error) ?? error.message;
  const message = String(text).replace(/^error:\s*/, '');
  if (fill) return void host.stderr(`error: ${printable(message)}`);
  const whole = error.code === 'missing-command';
  host.stderr(late.help().failure(message, command, host.terminal('stderr'), whole));
}

/** The words after a shell's question are an unfinished line, which must not be acted on. */
function* questionIn({ root, words }: Run): Steps<readonly string[]> {
  const first = words.slice(0, 1);
  const question = new Line(first);
  yield* question.scan(root);
  return question.asked.has('completion') ? first : words;
}

async function serve(run: Run, line: Line): Promise<Outcome> {
  const { mcp, version } = run.root.program.config;
  const body = await (mcp as Loadable<'mcp'>).load();
  return body.serve({
    run,
    line,
    execute: (other) => perform(execute(other)),
    version: () => (version ? versionOf(run) : undefined),
    late,
  });
}

/** Runs a command line. A usage error is reported here, and any other error is thrown. */
export function* execute(run: Run): Steps<Outcome> {
  const { words } = run;
  const line = new Line(
    words[0]?.startsWith('--completion=query') ? yield* questionIn(run) : words,
  );
  try {
    const asked = yield* plan(run, line);
    if (asked.kind === 'mcp') return (yield serve(run, line)) as Outcome;
    const steps = asked.kind === 'call' ? callAll(run, asked) : answer(run, asked, line.command);
    return { exitCode: 0, result: yield* steps };
  } catch (thrown) {
    report(run, thrown, line.command);
    return { exitCode: 2 };
  } finally {
    run.signatures.save();
  }
}
