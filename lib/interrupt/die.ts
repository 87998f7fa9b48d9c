// A shell stops a loop only if its child died of the signal. Exiting with 130 is not enough.
import { isPermitted } from '../system/permissions.js';
import { SIGNAL_EXIT_CODES, type SignalName } from '../system/signals.js';

function raise(name: SignalName, wholeGroup: boolean): void {
  // The runtime restores the terminal when it exits, but not when it is killed.
  if (process.stdin.isRaw) process.stdin.setRawMode(false);
  process.removeAllListeners(name);
  process.kill(wholeGroup && isPermitted({ name: 'run' }) ? 0 : process.pid, name);
  // Deno acts on the signal in another thread.
  if ('Deno' in globalThis) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 500);
}

/** Makes the process die of the signal when it exits, unless it has another exit code by then. */
export function dieAtExit(name: SignalName, wholeGroup = false): void {
  if (process.platform === 'win32') return;
  process.prependListener('exit', function onExit(code) {
    if (Number(code) !== SIGNAL_EXIT_CODES[name]) return;
    // The other handlers must run first. Emitting again also reaches signal-exit, which wraps `emit`.
    const listeners = process.listeners('exit');
    for (const done of listeners.slice(0, listeners.indexOf(onExit) + 1)) process.off('exit', done);
    process.emit('exit', code);
    process.removeAllListeners('exit');
    try {
      if (Number(process.exitCode) === SIGNAL_EXIT_CODES[name]) raise(name, wholeGroup);
    } finally {
      // Process 1 of a container is not killed by its own signal.
      process.exit();
    }
  });
}

/** Runs the `exit` handlers and dies of the signal. `wholeGroup` signals the process group. */
export function dieNow(name: SignalName, wholeGroup = false): never {
  dieAtExit(name, wholeGroup);
  return process.exit(SIGNAL_EXIT_CODES[name]);
}
