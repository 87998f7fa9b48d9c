// Takes a command's types from .d.ts files, if it is in another package that has no source map.
import type { Signature, Wanted } from '../../signature/signature.js';
import { isInstalled } from '../../system/paths.js';
import type { Fn } from '../function/ast.js';
import { declarationsFor, offeredBy } from '../modules/entries.js';
import type { Place } from '../modules/module.js';
import type { Modules } from '../modules/modules.js';
import { packageAround } from '../modules/packages.js';
import { completed, declaredSignatures } from '../types/declared.js';
import { Evaluator } from './evaluator.js';

/** Finds the declarations of a function under any name that one of these files exports it as. */
function findDeclared({ module, node }: Place<Fn>, paths: string[], modules: Modules): Signature[] {
  const evaluator = new Evaluator(() => []);
  for (const path of new Set(paths)) {
    const file = declarationsFor(module.files, path);
    const [types, code] = file ? [modules.at(file), modules.at(path)] : [];
    if (!types || !code) continue;
    for (const [name, values] of evaluator.membersOf({ kind: 'module', module: code })) {
      const [value, other] = values();
      const isSameFunction = !other && value?.kind === 'function' && value.node === node;
      const signatures = isSameFunction ? declaredSignatures(types, [name]) : [];
      if (signatures.length > 0) return signatures;
    }
  }
  return [];
}

/** `fromJs` is the signature that the JavaScript shows. `entry` is a file of the program itself. */
export function withDeclarations(
  place: Place<Fn>,
  fromJs: Signature,
  { schema }: Wanted,
  { modules, entry }: { modules: Modules; entry: string },
): Signature {
  const { files, path } = place.module;
  const { erased, parameters } = fromJs;
  if (fromJs.problem || parameters.length === 0 || (isInstalled(path) && !erased)) return fromJs;
  const owner = packageAround(files, path);
  if (!owner || owner.folder === packageAround(files, entry)?.folder) return fromJs;
  const [first] = findDeclared(place, [path, ...offeredBy(files, owner)], modules);
  if (first) return completed(first, fromJs);
  if (!erased || (schema && parameters.length === 1)) return fromJs;
  const problem =
    `it was built into ${path}, and no declaration there gives its types. Build that package with ` +
    'a source map, export its TypeScript source, or give command() a `signature`';
  return { ...fromJs, erased: undefined, problem };
}
