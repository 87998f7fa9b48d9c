// Signals a process, or kills it together with the processes that it started.
import { builtin } from '../system/builtin.js';

export const isWindows = process.platform === 'win32';

/** Returns false if there is no such process. A negative `pid` means a process group. */
export function sendSignal(pid: number, signal: NodeJS.Signals | 0): boolean {
  try {
    process.kill(pid, signal);
    return true;
  } catch {
    return false;
  }
}

export function killTree(pid: number): void {
  if (isWindows) {
    const taskkill = `${process.env.SystemRoot ?? 'C:\\Windows'}\\System32\\taskkill.exe`;
    const args = ['/pid', String(pid), '/t', '/f'];
    builtin('node:child_process').spawnSync(taskkill, args, { stdio: 'ignore', windowsHide: true });
  } else if (sendSignal(-pid, 'SIGKILL')) return;
  sendSignal(pid, 'SIGKILL');
}
