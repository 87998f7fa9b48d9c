// Works out the arguments that start this program again in the same way.
import { builtin } from '../system/builtin.js';
import type { Launch } from './launch.js';

interface DenoApi {
  args: string[];
  mainModule: string;
  build: { standalone?: boolean };
  permissions: { querySync(permission: { name: string }): { state: string } };
}

const BUN_EXECUTABLE = /^(?:\/\$bunfs|\w:[\\/]~BUN)[\\/]/;
const DENO_PERMISSIONS = ['read', 'write', 'net', 'env', 'run', 'sys', 'ffi', 'import'];

/** Flags that would make a child wait for a debugger or an edit, or take the server's port. */
const isServerOnlyFlag = (flag: string): boolean =>
  /^--(?:inspect(?:-brk|-wait)?|watch|hot)(?:=|$)/.test(flag);

/** Deno hides its flags. On Linux /proc has them, and otherwise they follow from permissions. */
function denoArguments({ args, mainModule, permissions }: DenoApi): string[] {
  const granted = DENO_PERMISSIONS.filter(
    (name) => permissions.querySync({ name }).state === 'granted',
  );
  const allGranted = granted.length === DENO_PERMISSIONS.length;
  try {
    if (allGranted && process.platform === 'linux')
      return builtin('node:fs').readFileSync('/proc/self/cmdline', 'utf8').split('\0').slice(1, -1);
  } catch {
    // Reading /proc needs `--allow-all`. Granting each permission separately is not enough.
  }
  const flags = allGranted ? ['--allow-all'] : granted.map((name) => `--allow-${name}`);
  return ['run', ...flags, mainModule, ...args];
}

/** Returns the arguments to pass to `process.execPath`. */
export function restartArguments({ argv }: Launch): string[] {
  const { Deno } = globalThis as { Deno?: DenoApi };
  if (Deno) return Deno.build.standalone ? Deno.args : denoArguments(Deno);
  const flags = process.execArgv.filter((flag) => !isServerOnlyFlag(flag));
  const isCompiled =
    'Bun' in globalThis ? BUN_EXECUTABLE.test(argv[1]!) : builtin('node:sea')?.isSea();
  // A compiled executable already contains its script and its runtime flags.
  if (isCompiled) return argv.slice(2);
  // With `--eval` there is no script name to end the runtime's flags, so `--` has to.
  const needsDashes = !('Bun' in globalThis) && argv[1]?.startsWith('-');
  return [...flags, ...(needsDashes ? ['--'] : []), ...argv.slice(1)];
}
