// Forwards keystrokes to a prompt. On its own, a prompt would hang forever if stdin ended.
import { PassThrough } from 'node:stream';
import { dieNow } from '../interrupt/die.js';
import { SIGNAL_EXIT_CODES, type SignalName } from '../system/signals.js';

export interface PromptStreams {
  input: PassThrough;
  output: NodeJS.WriteStream;
  signal: AbortSignal;
}

const [NUL, CTRL_C, CTRL_D, LF, CR, CTRL_Z] = [0, 3, 4, 10, 13, 26];
/** A long paste arrives in pieces. It is over when nothing has arrived for this long. */
const PASTE_GAP_MS = 25;

/** Keys that came after the end of an answer. They are for the next prompt. */
let unread: Buffer = Buffer.alloc(0);

/** Discards the input that no prompt has read, and returns whether it had any text. */
export function discardUnread(): boolean {
  const text = unread.toString();
  unread = Buffer.alloc(0);
  return /[^\s\p{Cc}]/u.test(text);
}

/** Writes the unread keys to `input`, one line at a time. Call `forward` when there are more. */
function lineFeeder(input: PassThrough, onEnd: () => void): { forward(): void; cancel(): void } {
  let receivedKeys = false;
  let timer = setTimeout(forward);
  function forward(): void {
    const end = unread.findIndex((key) => key === CR || key === LF);
    const line = end < 0 ? unread : unread.subarray(0, end);
    // A Ctrl-D that was pressed before raw mode began arrives as a NUL.
    if (line.includes(CTRL_D) || (!receivedKeys && line[0] === NUL)) return onEnd();
    receivedKeys ||= unread.length > 0;
    unread = unread.subarray(line.length);
    // Ctrl-Z would suspend the process and leave the terminal in raw mode.
    input.write(line.filter((key) => key !== CTRL_Z));
    clearTimeout(timer);
    if (end >= 0) timer = setTimeout(pressEnter, PASTE_GAP_MS);
  }
  function pressEnter(): void {
    unread = unread.subarray(unread[0] === CR && unread[1] === LF ? 2 : 1);
    // The prompt stays open if it refuses the answer, and then it gets the next line.
    timer = setTimeout(forward);
    input.write('\r');
  }
  return { forward, cancel: () => clearTimeout(timer) };
}

/** Runs one prompt with the terminal in raw mode. Returns undefined if stdin ends first. */
export async function withRawInput<T>(
  prompt: (streams: PromptStreams) => Promise<T>,
): Promise<T | undefined> {
  const { stdin, stderr } = process;
  if (stdin.readableEnded || stdin.destroyed) return undefined;
  const [input, controller, { isRaw }] = [new PassThrough(), new AbortController(), stdin];
  let fatal: Parameters<typeof dieNow> | undefined;
  const onEnd = (): void => controller.abort();
  function onSignal(name: SignalName): void {
    fatal ??= [name];
    onEnd();
  }
  function onKeys(chunk: Buffer | string): void {
    unread = Buffer.concat([unread, Buffer.from(chunk)]);
    if (!unread.includes(CTRL_C)) return feeder.forward();
    // In raw mode the terminal sends no SIGINT, so a script that started us would not get it either.
    fatal ??= ['SIGINT', true];
    onEnd();
  }

  stdin.setRawMode(true).on('data', onKeys).on('end', onEnd).on('error', onEnd).resume();
  for (const name in SIGNAL_EXIT_CODES) process.on(name, onSignal);
  const feeder = lineFeeder(input, onEnd);
  try {
    const answer = await prompt({ input, output: stderr, signal: controller.signal });
    return controller.signal.aborted ? undefined : answer;
  } finally {
    feeder.cancel();
    for (const name in SIGNAL_EXIT_CODES) process.off(name, onSignal);
    try {
      // An empty chunk ends the pending read. Otherwise the command's own read would never start.
      stdin.push('');
      stdin.off('data', onKeys).off('end', onEnd).off('error', onEnd).pause().setRawMode(isRaw);
    } catch {
      // The terminal has been closed, and its SIGHUP may not have arrived yet.
      fatal ??= ['SIGHUP'];
    }
    if (fatal) dieNow(...fatal);
    // The runtime stops reading on the tick after `pause`, so the command must not start before.
    await new Promise((resolve) => process.nextTick(resolve));
  }
}
