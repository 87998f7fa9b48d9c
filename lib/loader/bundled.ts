// In dist/static/, the build puts this in place of introspect/load.ts. The reader is imported as a
// string, because a runtime scans all the code in a bundle at every start.
import { DefinitionError } from '../errors.js';
import type { Loader, ScriptName } from '../system/loader.js';
import { buildFix } from '../system/package-name.js';
import { createLoader, SCRIPT_PARAMETERS } from './compile.js';
import type { CompiledScript } from './compile.js';
import { probe, scripts } from './verbatim.js';

function compile(name: ScriptName): CompiledScript {
  try {
    return Function(SCRIPT_PARAMETERS, scripts[name]) as CompiledScript;
  } catch {
    const error = new DefinitionError(
      `this program was bundled, and code generation is disallowed, so its source cannot be read. ${buildFix()}`,
    );
    throw Object.assign(error, { stack: String(error) });
  }
}

let loader: Loader | undefined;

export default (): unknown => (loader ??= createLoader(compile, { probe })).load('reader');
