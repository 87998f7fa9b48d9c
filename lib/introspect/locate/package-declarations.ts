// Takes a command's types from .d.ts files, if it is in another package that has no source map.
import {
  type AnnotationNeeds,
  lacksAnnotations,
  type Signature,
} from '../../signature/signature.js';
import { exportedFilesOf, findDeclarationFile } from '../modules/entries.js';
import type { FunctionInModule } from '../modules/module.js';
import type { Modules } from '../modules/modules.js';
import { enclosingPackage } from '../modules/packages.js';
import { declaredSignatures, mergeWithCompiledSignature } from '../types/declaration-files.js';
import { Evaluator } from './evaluator.js';

/** Finds the declarations of a function under any name that one of these files exports it as. */
function findDeclared(
  { module, node }: FunctionInModule,
  paths: string[],
  modules: Modules,
): Signature[] {
  const evaluator = new Evaluator(() => []);
  for (const path of new Set(paths)) {
    const file = findDeclarationFile(module.files, path);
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
  place: FunctionInModule,
  fromJs: Signature,
  { schema }: AnnotationNeeds,
  { modules, entry }: { modules: Modules; entry: string },
): Signature {
  const { files, path } = place.module;
  const { erased, parameters } = fromJs;
  if (fromJs.problem || parameters.length === 0) return fromJs;
  const owner = enclosingPackage(files, path);
  if (!owner || owner.directory === enclosingPackage(files, entry)?.directory) return fromJs;
  const [first] = findDeclared(place, [path, ...exportedFilesOf(files, owner)], modules);
  if (first && !(first.problem && erased)) return mergeWithCompiledSignature(first, fromJs);
  if (!lacksAnnotations(fromJs, schema)) return fromJs;
  const problem =
    `it was built into ${path}, and no declaration there describes its types. Build that package with ` +
    'a source map, export its TypeScript source, or give command() a `signature`';
  return { ...fromJs, erased: undefined, problem };
}
