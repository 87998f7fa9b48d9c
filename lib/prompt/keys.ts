// Stands between the terminal and a prompt, which by itself never settles when its input ends.
import { PassThrough } from 'node:stream';
import { EXIT_CODES } from '../system/signals.js';

export interface Streams {
  input: PassThrough;
  output: NodeJS.WriteStream;
  signal: AbortSignal;
}

const [NUL, CTRL_D, LF, CR, CTRL_Z] = [0, 4, 10, 13, 26];

/** Runs one prompt on the terminal's keys. It gives nothing when the input ends first. */
export async function withKeys<T>(
  prompt: (streams: Streams) => Promise<T>,
): Promise<T | undefined> {
  const { stdin, stderr } = process;
  if (stdin.readableEnded || stdin.destroyed) return undefined;
  const input = new PassThrough();
  const stop = new AbortController();
  const { isRaw } = stdin;
  let exitCode: number | undefined;
  let typed = false;
  let resuming: NodeJS.Immediate | undefined;

  function onKeys(chunk: Buffer | string): void {
    const keys = Buffer.from(chunk);
    const end = keys.findIndex((key) => key === CR || key === LF);
    const line = end < 0 ? keys : keys.subarray(0, end);
    // A Ctrl-D that came before the terminal was raw is read as a NUL.
    if (line.includes(CTRL_D) || (!typed && line[0] === NUL)) return onEnd();
    typed = true;
    // Ctrl-Z would stop the process with its terminal raw.
    input.write(line.filter((key) => key !== CTRL_Z));
    if (end < 0) return;
    // Lines that were pasted or typed ahead are for the next question, if this one is now answered.
    stdin.pause();
    const rest = keys.subarray(end + (keys[end] === CR && keys[end + 1] === LF ? 2 : 1));
    if (rest.length > 0) stdin.unshift(rest);
    resuming = setImmediate(() => stdin.resume());
    input.write('\r');
  }
  const onEnd = (): void => stop.abort();
  function onSignal(name: keyof typeof EXIT_CODES): void {
    exitCode = EXIT_CODES[name];
    stop.abort();
  }

  stdin.setRawMode(true).on('data', onKeys).on('end', onEnd).on('error', onEnd).resume();
  process.on('SIGINT', onSignal).on('SIGTERM', onSignal);
  try {
    const answer = await prompt({ input, output: stderr, signal: stop.signal });
    return stop.signal.aborted ? undefined : answer;
  } finally {
    clearImmediate(resuming);
    process.off('SIGINT', onSignal).off('SIGTERM', onSignal);
    stdin.pause().setRawMode(isRaw).off('data', onKeys).off('end', onEnd).off('error', onEnd);
    if (exitCode) process.exit(exitCode);
  }
}
