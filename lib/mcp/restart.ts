// The command line that starts this program again, as it was started.
import { builtin } from '../system/builtin.js';
import type { Launch } from './launch.js';

interface DenoApi {
  args: string[];
  mainModule: string;
  build: { standalone?: boolean };
  permissions: { querySync(permission: { name: string }): { state: string } };
}

const DENO_PERMISSIONS = ['read', 'write', 'net', 'env', 'run', 'sys', 'ffi', 'import'];

/** Flags that would make a child wait for a debugger or an edit, or take the server's port. */
const isForServer = (flag: string): boolean =>
  /^--(?:inspect(?:-brk|-wait)?|watch|hot)(?:=|$)/.test(flag);

/** Deno keeps its flags from a program. Linux tells them, and elsewhere the permissions do. */
function denoWords({ args, mainModule, permissions }: DenoApi): string[] {
  const granted = DENO_PERMISSIONS.filter(
    (name) => permissions.querySync({ name }).state === 'granted',
  );
  const all = granted.length === DENO_PERMISSIONS.length;
  try {
    if (all && process.platform === 'linux')
      return builtin('node:fs').readFileSync('/proc/self/cmdline', 'utf8').split('\0').slice(1, -1);
  } catch {
    // Only `--allow-all` itself opens /proc.
  }
  const flags = all ? ['--allow-all'] : granted.map((name) => `--allow-${name}`);
  return ['run', ...flags, mainModule, ...args];
}

/** The words after `process.execPath`. */
export function wordsToRestart({ argv }: Launch): string[] {
  const { Deno } = globalThis as { Deno?: DenoApi };
  if (Deno) return Deno.build.standalone ? Deno.args : denoWords(Deno);
  const flags = process.execArgv.filter((flag) => !isForServer(flag));
  // A compiled executable holds its script, and its flags too.
  if ('Bun' in globalThis)
    return /^(?:\/\$bunfs|\w:[\\/]~BUN)[\\/]/.test(argv[1]!)
      ? argv.slice(2)
      : [...flags, ...argv.slice(1)];
  if (builtin('node:sea')?.isSea()) return argv.slice(2);
  // After `--eval` no file name ends the flags.
  return [...flags, ...(argv[1]?.startsWith('-') ? ['--'] : []), ...argv.slice(1)];
}
