import { builtin } from '../builtin.js';

/**
 * Loads a part's file at once, which `import()` cannot. This is the form for an ES module that
 * the runtime loads itself. For CommonJS and for bundlers, the build puts in plain references.
 */
export const requirePart = (name: string): ((shared: object) => unknown) =>
  builtin('node:module').createRequire(import.meta.url)(`./parts/${name}.cjs`);
