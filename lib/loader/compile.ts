import type { Loader, ScriptName } from '../system/loader.js';

/** A script is CommonJS, with one more variable in scope. */
export const SCRIPT_PARAMETERS = 'module, require, FNCLI_LOADER';

export type CompiledScript = (
  module: { exports?: unknown },
  require: (name: string) => unknown,
  loader: Loader,
) => void;

export function createLoader(
  compile: (name: ScriptName) => CompiledScript,
  members: Omit<Loader, 'load'>,
): Loader {
  const loaded: Partial<Record<ScriptName, unknown>> = {};
  const loader: Loader = {
    ...members,
    load(name, imports) {
      if (!loaded[name]) {
        loader.features?.add(name);
        const module = { exports: undefined };
        compile(name)(module, (id) => imports?.[id] ?? process.getBuiltinModule(id), loader);
        loaded[name] = module.exports;
      }
      return loaded[name];
    },
  };
  return loader;
}
