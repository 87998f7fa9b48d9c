// Loads the scripts of the installed package, with V8's code cache where that is possible.
import { findCodeCacheEntry } from '../store/code-cache.js';
import type { Loader, ScriptName } from '../system/loader.js';
import { createLoader, SCRIPT_PARAMETERS } from './compile.js';
import type { CompiledScript } from './compile.js';

/** A bundle looks for this file beside itself, so no program's own file may have the same name. */
export const CORE_FILE = 'fncli-core.cjs';

export const isNodeJs = !process.versions.bun && !process.versions.deno;

export type GetBuiltin = typeof process.getBuiltinModule;

function createDiskLoader(directory: string, getBuiltin: GetBuiltin): Loader {
  const { readFileSync } = getBuiltin('node:fs');
  const { Script } = getBuiltin('node:vm');
  const cachedScripts: Loader['cachedScripts'] = [];

  function compile(name: ScriptName): CompiledScript {
    const path = `${directory}/${name === 'core' ? CORE_FILE : `${name}.js`}`;
    const text = readFileSync(path, 'utf8');
    // The other scripts are modules that export a string, so that a bundler can import them too.
    const code = name === 'core' ? text : JSON.parse(text.slice('export default '.length));
    // Jest runs this file in a sandbox that has its own `console` and `process`. `Function` compiles
    // in that sandbox, but `Script` belongs to the main context and would bypass the mocks.
    const isSandboxed = !(Script instanceof Function);
    if (isSandboxed || !isNodeJs)
      return Function(
        SCRIPT_PARAMETERS,
        `${code}\n//# sourceURL=${encodeURI(path)}`,
      ) as CompiledScript;
    const source = `(function (${SCRIPT_PARAMETERS}) {${code}\n})`;
    const entry = findCodeCacheEntry(path);
    const script = new Script(source, { filename: path, cachedData: entry?.stored?.bytecode });
    if (entry && script.cachedDataRejected) entry.stored = undefined;
    if (entry) cachedScripts!.push({ script, entry });
    return script.runInThisContext();
  }

  return createLoader(compile, { directory, cachedScripts, features: new Set() });
}

/** Each entry point has its own copy of this file, so they share their loader through a global. */
export function diskLoader(
  directory: string,
  getBuiltin: GetBuiltin = process.getBuiltinModule,
): Loader {
  const globals = globalThis as Record<symbol, Loader | undefined>;
  return (globals[Symbol.for(`fncli.loader ${directory}`)] ??= createDiskLoader(
    directory,
    getBuiltin,
  ));
}
