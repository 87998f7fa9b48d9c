// Deno prompts or throws when a permission is missing, so fncli checks before it tries anything.

interface Deno {
  noColor: boolean;
  permissions: { querySync(request: object): { state: string } };
}

export type Permission =
  | { name: 'env'; variable: string }
  | { name: 'read' | 'write'; path: string }
  | { name: 'run' }
  | { name: 'sys'; kind: 'uid' | 'homedir' };

const denoGlobal = (): Deno | undefined => (globalThis as { Deno?: Deno }).Deno;

export function isPermitted(request: Permission): boolean {
  const deno = denoGlobal();
  return !deno || deno.permissions.querySync(request).state === 'granted';
}

/** Reads an environment variable that fncli can do without, such as TERM. */
export const optionalEnv = (variable: string): string | undefined =>
  isPermitted({ name: 'env', variable }) ? process.env[variable] : undefined;

/** Whether NO_COLOR is set. Deno reports that even to a program that may not read the variable. */
export const hasNoColor = (): boolean => Boolean(optionalEnv('NO_COLOR') ?? denoGlobal()?.noColor);
