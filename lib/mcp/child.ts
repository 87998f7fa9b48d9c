// The code that runs in a server's child process. It lists the tools, or makes one tool call.
import { DefinitionError, UsageError } from '../errors.js';
import type { CommandLine } from '../parse/scan.js';
import type { Run, RunOutcome } from '../run/context.js';
import type { McpContext } from '../run/extras.js';
import { builtin } from '../system/builtin.js';
import { quote } from '../text/quote.js';
import { BinaryResults } from './binary.js';
import { catalogueOf } from './catalogue.js';
import { fieldsOf, withPropertyNames, type Fields } from './fields.js';
import { addToolInput } from './input.js';
import { STOP_GRACE_MS, type ToolCall, type ChildMessage, type ChildRequest } from './request.js';
import { isWindows, killTree, sendSignal } from './kill.js';

/** How long the code after the program's call of fncli has to add to the answer. */
const SETTLE_MS = 100;
/** How long work that the command did not wait for may go on after the answer. */
const LINGER_MS = 10_000;
/** A short message is written at once, so another process's output cannot land inside it. */
const PIECE_BYTES = 3000;

let hasAnswered = false;

const encode = (marker: string, message?: ChildMessage): string =>
  `${marker}${message ? JSON.stringify(message) : ''}\n`;

/** Options entered with `--mcp` apply to every call. Anything else on that line is an error. */
export function checkServerLine({
  arguments: [word],
  undeclared,
  inputs,
  command,
}: CommandLine): void {
  const action = command.scope.declared.find((param) => param.details.action && inputs.has(param));
  const [undeclaredKey] = undeclared.keys();
  const strayOption = action?.label ?? (undeclaredKey && `--${undeclaredKey}`);
  const stray = word === undefined ? strayOption : quote(word);
  if (stray)
    throw new UsageError(`${stray} cannot be used with --mcp`, { code: 'conflicting-options' });
}

/** Ends this child when the server asks through the stop file, or has been killed. */
function watchServer({ serverPid, stopFile }: ChildRequest): void {
  const timer = setInterval(() => {
    const isOrphan = !isWindows && process.ppid !== serverPid;
    if (!isOrphan && !builtin('node:fs').existsSync(stopFile)) return;
    if (!isOrphan && hasAnswered) process.exit();
    clearInterval(timer);
    const kill = (): void => killTree(process.pid);
    setTimeout(kill, STOP_GRACE_MS).unref();
    if (!isWindows) sendSignal(-process.pid, 'SIGTERM');
    else if (!process.emit('SIGTERM', 'SIGTERM')) kill();
  }, 200).unref();
}

/** Without blocking writes, `process.exit` would drop output that is still queued for a pipe. */
function useBlockingWrites(stream: NodeJS.WriteStream): void {
  type PipeStream = { _handle?: { setBlocking?(blocking: boolean): void } };
  (stream as PipeStream)['_handle']?.setBlocking?.(true);
}

/** The server answers when this process ends. These timers fire only if open handles prevent that. */
function answerDespiteHandles(marker: string, exitCode: number): void {
  setTimeout(() => {
    hasAnswered = true;
    const done = encode(marker, { kind: 'done', code: Number(process.exitCode ?? exitCode) });
    process.stdout.write(done);
    process.stderr.write(done);
    setTimeout(() => process.exit(), LINGER_MS).unref();
  }, SETTLE_MS).unref();
}

function sendBytes(marker: string, bytes: Buffer, mimeType: string): void {
  for (let at = 0; at === 0 || at < bytes.length; at += PIECE_BYTES) {
    const data = bytes.toString('base64', at, at + PIECE_BYTES);
    process.stdout.write(encode(marker, { kind: 'bytes', data, ...(at === 0 && { mimeType }) }));
  }
}

async function callCommand(
  { run, line: serverLine, execute }: McpContext,
  { address, path, input, wantsProgress }: ToolCall,
  marker: string,
): Promise<RunOutcome> {
  let fields: Fields = new Map();
  let resultStarted = false;
  let error = '';
  function write(chunk: string | Uint8Array): void {
    if (!resultStarted) process.stdout.write(encode(marker));
    resultStarted = true;
    process.stdout.write(chunk);
  }
  const binary = new BinaryResults(write, (bytes, mimeType) => sendBytes(marker, bytes, mimeType));
  let progress = 0;
  function take(value: unknown, isItem: boolean): Promise<boolean> | boolean {
    if (isItem && wantsProgress) {
      const message = typeof value === 'string' ? /^.{0,200}/su.exec(value)![0] : undefined;
      process.stdout.write(encode(marker, { kind: 'progress', progress: ++progress, message }));
    }
    return binary.take(value, isItem);
  }
  // The result must reach the client, so the program's `stdout` setting is not used.
  const host: Run['host'] = {
    ...run.host,
    write,
    divert: { take, end: () => binary.flush() },
    stdout: (text) => write(`${text}\n`),
    stderr: (text) => (text.startsWith('error:') ? (error += `${text}\n`) : console.error(text)),
  };
  function addNamedValues(line: CommandLine): void {
    if (line.command.address.join('\0') !== address.join('\0'))
      throw new DefinitionError('the commands have changed since the server was started');
    process.stdout.write(encode(marker));
    process.stderr.write(encode(marker));
    for (const [param, serverInput] of serverLine.inputs) line.inputs.set(param, serverInput);
    if (serverLine.builtins.has('config'))
      line.builtins.set('config', serverLine.builtins.get('config')!);
    fields = fieldsOf(line.command, serverLine.inputs);
    addToolInput(line, fields, input);
  }
  // A `default` command cannot be selected by name, but `--` after its group selects it.
  const words = ['default', ''].includes(address.at(-1)!) ? [...path, '--'] : path;
  const outcome = await execute({ ...run, words, host, addNamedValues });
  // Only a usage error is known to refer to this program's own options.
  if (error)
    process.stderr.write(
      outcome.exitCode === (run.root.program.config.usageExitCode ?? 2)
        ? withPropertyNames(error, fields)
        : error,
    );
  return outcome;
}

export async function answerRequest(
  context: McpContext,
  request: ChildRequest,
  memo?: unknown,
): Promise<RunOutcome> {
  const { call, marker } = request;
  [process.stdout, process.stderr].forEach(useBlockingWrites);
  watchServer(request);
  if (call) {
    let outcome: RunOutcome | undefined;
    try {
      return (outcome = await callCommand(context, call, marker));
    } finally {
      answerDespiteHandles(marker, outcome?.exitCode ?? 1);
    }
  }
  let code = 0;
  try {
    const catalogue = { ...(await catalogueOf(context)), memo };
    process.stdout.write(`${encode(marker)}${JSON.stringify(catalogue)}\n`);
  } catch (error) {
    if (!(error instanceof DefinitionError)) throw error;
    process.stderr.write(`error: ${error.message}\n`);
    code = 1;
  }
  await new Promise((resolve) => process.stdout.write('', resolve));
  return process.exit(code);
}
