/**
 * Returns a built-in module of Node.js. An `import` would cost a few milliseconds, because it loads
 * all of the module's lazy members. This also works unchanged in every kind of bundle.
 */
export const builtin = ((name: string): unknown =>
  process.getBuiltinModule(name)) as typeof process.getBuiltinModule;
