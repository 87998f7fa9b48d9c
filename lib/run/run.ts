// The steps of a run, in order.
import type { Interrupt } from '../interrupt/index.js';
import { mistake } from '../model/params/check-details.js';
import { interpret } from '../parse/interpret.js';
import type { Plan, Surroundings } from '../parse/interpret.js';
import { Line } from '../parse/scan.js';
import { perform } from '../util/steps.js';
import type { Steps } from '../util/steps.js';
import { printable } from '../text/quote.js';
import type { Outcome, Run } from './context.js';
import type { Loadable, Prompt } from './extras.js';
import { late } from './late.js';
import { isErrorString, reportError } from './report.js';

export type { Outcome, Run };

/** What a command line asks for. */
type Request = Plan | { kind: 'completion'; value: string } | { kind: 'mcp' };
type Calls = Extract<Plan, { kind: 'call' }>;

/** Parses the command line. After an error, the caller's `line` shows which command was reached. */
export function* plan(
  run: Run,
  line: Line,
  { signal, prompt }: Pick<Surroundings, 'signal'> & { prompt?: Prompt } = {},
): Steps<Request> {
  const { root, signatures, host, fill } = run;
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
    const ask = prompt?.asker(run, line);
    return yield* interpret(line, { variables: host.variables, configured, signal, ask });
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

/** Awaits what the author's function returned. A string that starts with `error:` is a usage error. */
function* awaitResult(returned: unknown): Steps<unknown> {
  const result = yield returned;
  if (isErrorString(result)) throw result;
  return result;
}

function* callCommands(
  { root, host, fill }: Run,
  { calls, warnings }: Calls,
  json: boolean,
  interrupt?: Interrupt,
): Steps<unknown> {
  const apply = interrupt?.apply ?? Reflect.apply;
  let result: unknown;
  warnings.forEach((warning) => host.stderr(printable(warning)));
  for (const { command, args } of calls) {
    result = yield* awaitResult(apply(command.fn!, command.self, args));
  }
  if (json || (result !== undefined && (fill || root.program.config.print)))
    yield* late.print().print(result, host, json);
  return result;
}

/** Handles help, the version, completion, or an option with an `action`. No command is called. */
function* respond(
  run: Run,
  request: Exclude<Request, Calls | { kind: 'mcp' }>,
  { command, asked: builtins }: Line,
): Steps<unknown> {
  const { host } = run;
  let result: unknown;
  if (request.kind === 'action') {
    result = yield* awaitResult(request.param.details.action!.call(undefined, request.value));
    if (builtins.has('json')) yield* late.print().print(result, host, true);
    else if (typeof result === 'string') host.stdout(result);
  } else if (request.kind === 'completion') {
    const { complete } = late.complete();
    const lines = (yield complete(run.root, run.words, request.value, host.variables)) as string[];
    if (lines.length > 0) host.stdout(lines.join('\n'));
  } else if (request.kind === 'version') host.stdout(versionOf(run));
  else host.stdout(late.help().help(command, host.terminal('stdout')));
  return result;
}

/** After `--completion=query` comes the user's unfinished command line, which must not be run. */
function* wordsToScan({ root, words }: Run): Steps<readonly string[]> {
  const first = words.slice(0, 1);
  const query = new Line(first);
  yield* query.scan(root);
  return query.asked.has('completion') ? first : words;
}

async function serveMcp(run: Run, line: Line): Promise<Outcome> {
  const { mcp, version } = run.root.program.config;
  if (run.host.borrowed) throw mistake('--mcp', 'it needs a process of its own. Start the program');
  const server = await (mcp as Loadable<'mcp'>).load();
  return server.serve({
    run,
    line,
    execute: (other) => perform(execute(other)),
    version: () => (version ? versionOf(run) : undefined),
    late,
  });
}

/** Runs a command line. Prints a UsageError or a CommandError, and throws any other error. */
export function* execute(run: Run, fullLine = new Line(run.words)): Steps<Outcome> {
  const line = run.words[0]?.startsWith('--completion=query')
    ? new Line(yield* wordsToScan(run))
    : fullLine;
  const prompt = run.root.program.config.prompt as Prompt | undefined;
  let interrupt: Interrupt | undefined;
  const signal = (): AbortSignal => (interrupt ??= late.interrupt().interruptFor(run.host)).signal;
  try {
    const request = yield* plan(run, line, { signal, prompt });
    if (request.kind === 'mcp') return (yield serveMcp(run, line)) as Outcome;
    if (request.kind !== 'call') return { exitCode: 0, result: yield* respond(run, request, line) };
    const steps = callCommands(run, request, line.asked.has('json'), interrupt);
    return { exitCode: 0, result: yield* interrupt?.during(steps) ?? steps };
  } catch (thrown) {
    return { exitCode: reportError(thrown, run, line) };
  } finally {
    run.signatures.save();
  }
}
