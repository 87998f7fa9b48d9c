/**
 * A module of Node.js. Importing one into an ES module costs a few milliseconds, because all of
 * its lazy members are loaded to be exported. This way is also the same in every kind of bundle.
 */
export const builtin = ((name: string): unknown =>
  process.getBuiltinModule(name)) as typeof process.getBuiltinModule;
