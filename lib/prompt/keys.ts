// Forwards keystrokes to a prompt. On its own, a prompt would hang forever if stdin ended.
import { PassThrough } from 'node:stream';
import { SIGNAL_EXIT_CODES } from '../system/signals.js';

export interface PromptStreams {
  input: PassThrough;
  output: NodeJS.WriteStream;
  signal: AbortSignal;
}

const [NUL, CTRL_D, LF, CR, CTRL_Z] = [0, 4, 10, 13, 26];

/** Runs one prompt with the terminal in raw mode. Returns undefined if stdin ends first. */
export async function withRawInput<T>(
  prompt: (streams: PromptStreams) => Promise<T>,
): Promise<T | undefined> {
  const { stdin, stderr } = process;
  if (stdin.readableEnded || stdin.destroyed) return undefined;
  const input = new PassThrough();
  const controller = new AbortController();
  const { isRaw } = stdin;
  let exitCode: number | undefined;
  let receivedKeys = false;
  let pendingResume: NodeJS.Immediate | undefined;

  function onKeys(chunk: Buffer | string): void {
    const keys = Buffer.from(chunk);
    const end = keys.findIndex((key) => key === CR || key === LF);
    const line = end < 0 ? keys : keys.subarray(0, end);
    // A Ctrl-D that was pressed before raw mode began arrives as a NUL.
    if (line.includes(CTRL_D) || (!receivedKeys && line[0] === NUL)) return onEnd();
    receivedKeys = true;
    // Ctrl-Z would suspend the process and leave the terminal in raw mode.
    input.write(line.filter((key) => key !== CTRL_Z));
    if (end < 0) return;
    // Further lines, pasted or typed ahead, are put back in case they are for the next prompt.
    stdin.pause();
    const rest = keys.subarray(end + (keys[end] === CR && keys[end + 1] === LF ? 2 : 1));
    if (rest.length > 0) stdin.unshift(rest);
    pendingResume = setImmediate(() => stdin.resume());
    input.write('\r');
  }
  const onEnd = (): void => controller.abort();
  function onSignal(name: keyof typeof SIGNAL_EXIT_CODES): void {
    exitCode = SIGNAL_EXIT_CODES[name];
    controller.abort();
  }

  stdin.setRawMode(true).on('data', onKeys).on('end', onEnd).on('error', onEnd).resume();
  process.on('SIGINT', onSignal).on('SIGTERM', onSignal);
  try {
    const answer = await prompt({ input, output: stderr, signal: controller.signal });
    return controller.signal.aborted ? undefined : answer;
  } finally {
    clearImmediate(pendingResume);
    process.off('SIGINT', onSignal).off('SIGTERM', onSignal);
    stdin.pause().setRawMode(isRaw).off('data', onKeys).off('end', onEnd).off('error', onEnd);
    if (exitCode) process.exit(exitCode);
  }
}
