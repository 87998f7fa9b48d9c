// SIGHUP has other uses than ending a program, and those must keep working.
import { tryReadText } from '../system/files.js';

/** Whether `nohup` may have started this process. Node.js and Deno undo its effect, but Bun does not. */
export function mayIgnoreHangup(): boolean {
  if (!('Bun' in globalThis) || process.stdout.isTTY || process.stderr.isTTY) return false;
  const status = tryReadText('/proc/self/status');
  // The lowest bit of the mask of ignored signals is SIGHUP.
  return typeof status === 'string' || /^SigIgn:.*[13579bdf]$/m.test(status.text);
}

/** Whether the program has a handler besides ours, as one that reloads its config does. */
export function programHandlesHangup(): boolean {
  // The handlers of signal-exit 4 and 3, which many packages use, act only when they are alone.
  const emitters = [
    Reflect.get(globalThis, Symbol.for('signal-exit emitter')),
    Reflect.get(process, '__signal_exit_emitter__'),
  ] as ({ count: number } | undefined)[];
  const passive = emitters.reduce((sum, emitter) => sum + (emitter?.count ?? 0), 0);
  return process.listenerCount('SIGHUP') > 1 + passive;
}
