// The steps of a run, in order.
import type { Interrupt } from '../interrupt/index.js';
import { mistake } from '../model/params/check-details.js';
import type { Command } from '../model/commands/command.js';
import { interpret } from '../parse/interpret.js';
import type { Plan, Surroundings } from '../parse/interpret.js';
import { Line } from '../parse/scan.js';
import { perform } from '../util/steps.js';
import type { Steps } from '../util/steps.js';
import type { Signatures } from '../store/signatures.js';
import { printable } from '../text/quote.js';
import type { Loadable, Prompt } from './extras.js';
import type { Host } from './host.js';
import { late } from './late.js';
import { isErrorText, report } from './report.js';

export interface Outcome {
  /** 0 leaves `process.exitCode` as it is. */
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
export function* plan(
  run: Run,
  line: Line,
  more?: Pick<Surroundings, 'signal'> & { prompt?: Prompt },
): Steps<Asked> {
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
    const ask = more?.prompt?.asker(run, line);
    return yield* interpret(line, {
      variables: host.variables,
      configured,
      signal: more?.signal,
      ask,
    });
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

/** Waits for one of the author's functions. Text that starts with `error:` is the user's mistake. */
function* resultOf(returned: unknown): Steps<unknown> {
  const result = yield returned;
  if (isErrorText(result)) throw result;
  return result;
}

function* callAll(
  { root, host, fill }: Run,
  { calls, warnings }: Calls,
  json: boolean,
  interrupt?: Interrupt,
): Steps<unknown> {
  let result: unknown;
  warnings.forEach((warning) => host.stderr(printable(warning)));
  for (const { command, args } of calls) {
    result = yield* resultOf((interrupt?.apply ?? Reflect.apply)(command.fn!, command.self, args));
  }
  if (json || (result !== undefined && (fill || root.program.config.print)))
    yield* late.print().print(result, host, json);
  return result;
}

/** Does what a line asks for in place of a call. */
function* answer(
  run: Run,
  asked: Exclude<Asked, Calls | { kind: 'mcp' }>,
  { command, asked: builtins }: Line,
): Steps<unknown> {
  const { host } = run;
  let result: unknown;
  if (asked.kind === 'action') {
    result = yield* resultOf(asked.param.details.action!.call(undefined, asked.value));
    if (builtins.has('json')) yield* late.print().print(result, host, true);
    else if (typeof result === 'string') host.stdout(result);
  } else if (asked.kind === 'completion') {
    const lines = (yield late
      .complete()
      .complete(run.root, run.words, asked.value, host.variables)) as string[];
    if (lines.length > 0) host.stdout(lines.join('\n'));
  } else if (asked.kind === 'version') host.stdout(versionOf(run));
  else host.stdout(late.help().help(command, host.terminal('stdout')));
  return result;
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
  if (run.host.borrowed) throw mistake('--mcp', 'it needs a process of its own. Start the program');
  const body = await (mcp as Loadable<'mcp'>).load();
  return body.serve({
    run,
    line,
    execute: (other) => perform(execute(other)),
    version: () => (version ? versionOf(run) : undefined),
    late,
  });
}

/** Runs a command line. An expected error is reported here, and any other is thrown. */
export function* execute(run: Run, whole = new Line(run.words)): Steps<Outcome> {
  const line = run.words[0]?.startsWith('--completion=query')
    ? new Line(yield* questionIn(run))
    : whole;
  const prompt = run.root.program.config.prompt as Prompt | undefined;
  let interrupt: Interrupt | undefined;
  const signal = (): AbortSignal => (interrupt ??= late.interrupt().interruptFor(run.host)).signal;
  try {
    const asked = yield* plan(run, line, { signal, prompt });
    if (asked.kind === 'mcp') return (yield serve(run, line)) as Outcome;
    if (asked.kind !== 'call') return { exitCode: 0, result: yield* answer(run, asked, line) };
    const steps = callAll(run, asked, line.asked.has('json'), interrupt);
    return { exitCode: 0, result: yield* interrupt?.during(steps) ?? steps };
  } catch (thrown) {
    return { exitCode: report(thrown, run, line) };
  } finally {
    run.signatures.save();
  }
}
