export const isBunOrDeno = (): boolean => 'Bun' in globalThis || 'Deno' in globalThis;
