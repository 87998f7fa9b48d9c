// Deno would prompt for, or throw on, what fncli only wants for its own convenience.

interface Deno {
  permissions: { querySync(request: object): { state: string } };
}

type Request =
  | { name: 'env'; variable: string }
  | { name: 'read' | 'write'; path: string }
  | { name: 'sys'; kind: 'uid' | 'homedir' };

export function permitted(request: Request): boolean {
  const deno = (globalThis as { Deno?: Deno }).Deno;
  return !deno || deno.permissions.querySync(request).state === 'granted';
}

/** A variable that fncli can do without. */
export const setting = (variable: string): string | undefined =>
  permitted({ name: 'env', variable }) ? process.env[variable] : undefined;
