// The steps of a run, in order.
import { UsageError } from '../errors.js';
import type { Interrupt } from '../interrupt/index.js';
import { definitionError } from '../model/params/check-details.js';
import { interpret, type Plan, type ValueSources } from '../parse/interpret.js';
import { CommandLine } from '../parse/scan.js';
import { runSteps, type Steps } from '../util/steps.js';
import { printable } from '../text/quote.js';
import type { RunOutcome, Run } from './context.js';
import type { LoadableExtra, PromptExtra } from './extras.js';
import { late } from './late.js';
import { isErrorString, reportError } from './report.js';
import { isHelpRequest, setHelpPrinter } from './show-help.js';

/** What a command line asks for. */
type Request =
  Plan | { kind: 'completion'; value?: string } | { kind: 'mcp' } | { kind: 'print-config' };
type Calls = Extract<Plan, { kind: 'call' }>;

/** Parses the command line. After an error, the caller's `line` shows which command was reached. */
export function* planRun(
  run: Run,
  line: CommandLine,
  { signal, prompt }: Pick<ValueSources, 'signal'> & { prompt?: PromptExtra } = {},
): Steps<Request> {
  const { root, signatures, host, addNamedValues } = run;
  try {
    yield* line.scan(root);
    addNamedValues?.(line);
    const { builtins } = line;
    const value = builtins.get('completion') as string | undefined;
    if (value !== undefined && !builtins.has('help')) return { kind: 'completion', value };
    const mayRun = !builtins.has('help') && !builtins.has('version') && !line.error;
    if (mayRun && builtins.has('print-config')) return { kind: 'print-config' };
    if (mayRun && builtins.has('mcp')) return { kind: 'mcp' };
    const { configFile } = root.program.config;
    const readConfig = configFile === undefined ? undefined : late.config().readConfigFile;
    const { ask, finish } = prompt?.createPrompter(run, line) ?? {};
    const plan = yield* interpret(line, { readEnv: host.readEnv, readConfig, signal, ask });
    finish?.();
    return plan;
  } catch (error) {
    // The earlier package named fncli had a `completions` command. It works if the name is free.
    const { code, word, parameter } = error instanceof UsageError ? error : ({} as UsageError);
    const isCompletions = code === 'unknown-command' && word === 'completions' && !parameter;
    if (isCompletions && root.program.builtins.some(({ key }) => key === 'completion'))
      return { kind: 'completion' };
    throw error;
  } finally {
    signatures.save();
  }
}

export function programVersion({ root, signatures }: Pick<Run, 'root' | 'signatures'>): string {
  const { version } = root.program.config;
  if (typeof version === 'string') return version;
  const [file] = signatures.origin.files;
  const found = signatures.embedded?.version ?? (file && late.config().versionAbove(file));
  if (found) return found;
  throw definitionError(
    'config.version',
    'no package.json with a version was found. Set version to a string',
  );
}

/** Awaits what the author's function returned. A string that starts with `error:` is a usage error. */
function* awaitResult(returned: unknown): Steps<unknown> {
  const result = yield returned;
  if (isErrorString(result)) throw result;
  return result;
}

function* callCommands(
  { root, host, addNamedValues }: Run,
  { calls, warnings }: Calls,
  json: boolean,
  interrupt?: Interrupt,
): Steps<unknown> {
  const apply = interrupt?.apply ?? Reflect.apply;
  let result: unknown;
  warnings.forEach((warning) => host.stderr(printable(warning)));
  for (const { command, args } of calls) {
    result = yield* awaitResult(apply(command.fn!, command.thisArg, args));
  }
  if (json || (result !== undefined && (addNamedValues || root.program.config.print)))
    yield* late.print().print(result, host, json);
  return result;
}

/** Handles help, the version, completion, or an option with an `action`. No command is called. */
function* respond(
  run: Run,
  request: Exclude<Request, Calls | { kind: 'mcp' }>,
  line: CommandLine,
): Steps<unknown> {
  const { host } = run;
  let result: unknown;
  if (request.kind === 'action') {
    result = yield* awaitResult(request.param.details.action!.call(undefined, request.value));
    if (line.builtins.has('json')) yield* late.print().print(result, host, true);
    else if (typeof result === 'string') host.stdout(result);
  } else if (request.kind === 'completion') {
    const { complete } = late.complete();
    const lines = (yield complete(run.root, run.words, request.value, host.readEnv)) as string[];
    if (lines.length > 0) host.stdout(lines.join('\n'));
  } else if (request.kind === 'print-config') {
    host.stdout(yield* late.config().describeOptionValues(line, host.readEnv));
  } else if (request.kind === 'version') host.stdout(programVersion(run));
  else host.stdout((yield late.help().help(line, host.terminal('stdout'))) as string);
  return result;
}

/** After `--completion=query` comes the user's unfinished command line, which must not be run. */
function* wordsToScan({ root, words }: Run): Steps<readonly string[]> {
  const first = words.slice(0, 1);
  const query = new CommandLine(first);
  yield* query.scan(root);
  return query.builtins.has('completion') ? first : words;
}

async function serveMcp(run: Run, line: CommandLine): Promise<RunOutcome> {
  const { mcp, version } = run.root.program.config;
  if (run.host.sharesProcess)
    throw definitionError('--mcp', 'it needs its own process. Run the program as a child process');
  const server = await (mcp as LoadableExtra<'mcp'>).load();
  return server.serve({
    run,
    line,
    execute: (other) => runSteps(execute(other)),
    version: () => (version ? programVersion(run) : undefined),
    late,
  });
}

/** Runs a command line. Prints a UsageError or a CommandError, and throws any other error. */
export function* execute(run: Run, fullLine = new CommandLine(run.words)): Steps<RunOutcome> {
  const line = run.words[0]?.startsWith('--completion=query')
    ? new CommandLine(yield* wordsToScan(run))
    : fullLine;
  const prompt = run.root.program.config.prompt as PromptExtra | undefined;
  let interrupt: Interrupt | undefined;
  const signal = (): AbortSignal =>
    (interrupt ??= late.interrupt().createInterrupt(run.host)).signal;
  try {
    const request = yield* planRun(run, line, { signal, prompt });
    if (request.kind === 'mcp') return (yield serveMcp(run, line)) as RunOutcome;
    const { host, root } = run;
    // A program that takes the output itself, as a test does, does not expect its process to end.
    const ownsProcess = !host.sharesProcess && !root.program.config.stdout;
    setHelpPrinter(
      ownsProcess ? () => void runSteps(respond(run, { kind: 'help' }, line)) : undefined,
    );
    if (request.kind !== 'call') return { exitCode: 0, result: yield* respond(run, request, line) };
    const steps = callCommands(run, request, line.builtins.has('json'), interrupt);
    return { exitCode: 0, result: yield* interrupt?.guard(steps) ?? steps };
  } catch (thrown) {
    if (isHelpRequest(thrown))
      return { exitCode: 0, result: yield* respond(run, { kind: 'help' }, line) };
    return { exitCode: reportError(thrown, run, line) };
  } finally {
    run.signatures.save();
  }
}
