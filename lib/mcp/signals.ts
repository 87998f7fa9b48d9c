// Ending a process with all that it started.
import { builtin } from '../system/builtin.js';

export const isWindows = process.platform === 'win32';

function send(pid: number, signal: NodeJS.Signals | 0): boolean {
  try {
    process.kill(pid, signal);
    return true;
  } catch {
    return false;
  }
}

/** A negative id stands for a group. */
export const isAlive = (pid: number): boolean => send(pid, 0);

export const signalGroup = (pid: number, signal: NodeJS.Signals): boolean => send(-pid, signal);

export function killTree(pid: number): void {
  if (isWindows) {
    const taskkill = `${process.env.SystemRoot ?? 'C:\\Windows'}\\System32\\taskkill.exe`;
    builtin('node:child_process').spawnSync(taskkill, ['/pid', String(pid), '/t', '/f'], {
      stdio: 'ignore',
      windowsHide: true,
    });
  } else if (signalGroup(pid, 'SIGKILL')) return;
  send(pid, 'SIGKILL');
}
