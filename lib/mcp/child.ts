// A process that a server started: it lists the tools, or makes one call.
import { DefinitionError, UsageError } from '../errors.js';
import type { Line } from '../parse/scan.js';
import type { Handover } from '../run/extras.js';
import type { Outcome, Run } from '../run/run.js';
import { builtin } from '../system/builtin.js';
import { quote } from '../text/quote.js';
import { catalogueOf } from './catalogue.js';
import { fieldsOf, inToolTerms } from './fields.js';
import type { Fields } from './fields.js';
import { fillLine } from './input.js';
import { GRACE } from './request.js';
import type { Call, Request } from './request.js';
import { isWindows, killTree, signalGroup } from './signals.js';

/** Options beside `--mcp` hold for every call. Nothing else on that line has a meaning. */
export function checkLine({ arguments: [word], collected, given, command }: Line): void {
  const acting = command.scope.declared.find((param) => param.details.action && given.has(param));
  const [undeclared] = collected.keys();
  const stray =
    word === undefined ? (acting?.label ?? (undeclared && `--${undeclared}`)) : quote(word);
  if (stray)
    throw new UsageError(`${stray} cannot be used with --mcp`, { code: 'conflicting-options' });
}

/** Stands in for the SIGTERM that a killed server, or one on Windows, cannot send. */
function watchServer({ server, stopFile }: Request): void {
  const timer = setInterval(() => {
    if (isWindows ? !builtin('node:fs').existsSync(stopFile) : process.ppid === server) return;
    clearInterval(timer);
    const kill = (): void => killTree(process.pid);
    setTimeout(kill, GRACE).unref();
    if (!isWindows) signalGroup(process.pid, 'SIGTERM');
    else if (!process.emit('SIGTERM', 'SIGTERM')) kill();
  }, 200).unref();
}

/** Otherwise `process.exit` would drop what the pipe has not yet taken. */
function writeInStep(stream: NodeJS.WriteStream): void {
  type Piped = { _handle?: { setBlocking?(blocking: boolean): void } };
  (stream as Piped)['_handle']?.setBlocking?.(true);
}

async function callCommand(
  { run, line: served, execute }: Handover,
  { address, path, input }: Call,
  mark: string,
): Promise<Outcome> {
  let fields: Fields = new Map();
  let printed = false;
  let error = '';
  function write(chunk: string | Uint8Array): void {
    if (!printed) process.stdout.write(mark);
    printed = true;
    process.stdout.write(chunk);
  }
  // An author's own `stdout` may lead anywhere, and the result has to reach the client.
  const host: Run['host'] = {
    ...run.host,
    write,
    stdout: (text) => write(`${text}\n`),
    stderr: (text) => (text.startsWith('error:') ? (error += `${text}\n`) : console.error(text)),
  };
  function fill(line: Line): void {
    if (line.command.address.join('\0') !== address.join('\0'))
      throw new DefinitionError('the commands have changed since the server was started');
    process.stdout.write(mark);
    process.stderr.write(mark);
    for (const [param, given] of served.given) line.given.set(param, given);
    if (served.asked.has('config')) line.asked.set('config', served.asked.get('config')!);
    fields = fieldsOf(line.command, served.given);
    fillLine(line, fields, input);
  }
  // No name leads to a `default`, and the end of the options does.
  const words = address.at(-1) === 'default' ? [...path, '--'] : path;
  const outcome = await execute({ ...run, words, host, fill });
  // Only a usage error is sure to speak of this program's options.
  if (error) process.stderr.write(outcome.exitCode === 2 ? inToolTerms(error, fields) : error);
  return outcome;
}

export async function answer(
  handover: Handover,
  request: Request,
  memo?: unknown,
): Promise<Outcome> {
  const { call, mark } = request;
  [process.stdout, process.stderr].forEach(writeInStep);
  watchServer(request);
  if (call) return callCommand(handover, call, mark);
  let code = 0;
  try {
    process.stdout.write(`${mark}${JSON.stringify({ ...(await catalogueOf(handover)), memo })}\n`);
  } catch (error) {
    if (!(error instanceof DefinitionError)) throw error;
    process.stderr.write(`error: ${error.message}\n`);
    code = 1;
  }
  await new Promise((resolve) => process.stdout.write('', resolve));
  return process.exit(code);
}
