// A command from another package, which was built and has declarations but no source map.
import type { Signature, Wanted } from '../../signature/signature.js';
import { isInstalled } from '../../system/paths.js';
import type { Fn } from '../function/ast.js';
import { declarationsFor, offeredBy } from '../modules/entries.js';
import type { Place } from '../modules/module.js';
import type { Modules } from '../modules/modules.js';
import { packageAround } from '../modules/packages.js';
import { completed, declaredSignatures } from '../types/declared.js';
import { Evaluator } from './values.js';

/** The declarations of a function, by any name under which one of these files exports it. */
function declared({ module, node }: Place<Fn>, paths: string[], modules: Modules): Signature[] {
  const evaluator = new Evaluator(() => []);
  for (const path of new Set(paths)) {
    const file = declarationsFor(module.files, path);
    const [types, code] = file ? [modules.at(file), modules.at(path)] : [];
    if (!types || !code) continue;
    for (const [name, values] of evaluator.membersOf({ kind: 'module', module: code })) {
      const [value, other] = values();
      const isIt = !other && value?.kind === 'function' && value.node === node;
      const signatures = isIt ? declaredSignatures(types, [name]) : [];
      if (signatures.length > 0) return signatures;
    }
  }
  return [];
}

/** `own` is what the JavaScript gives, and `entry` a file of the program's own package. */
export function withDeclarations(
  place: Place<Fn>,
  own: Signature,
  { schema }: Wanted,
  { modules, entry }: { modules: Modules; entry: string },
): Signature {
  const { files, path } = place.module;
  if (own.problem || own.parameters.length === 0 || (isInstalled(path) && !own.erased)) return own;
  const home = packageAround(files, path);
  if (!home || home.folder === packageAround(files, entry)?.folder) return own;
  const [first] = declared(place, [path, ...offeredBy(files, home)], modules);
  if (first) return completed(first, own);
  if (!own.erased || (schema && own.parameters.length === 1)) return own;
  const problem =
    `it was built into ${path}, and no declaration there gives its types. Build that package with ` +
    'a source map, export its TypeScript source, or give command() a `signature`';
  return { ...own, erased: undefined, problem };
}
