// Makes a program of a module's exports.
import { mainExport, membersOf } from '../model/members.js';
import { wrappedIn } from '../model/wrappers.js';
import type { Handed } from '../run/hook.js';
import { late } from '../run/late.js';
import type { Address, AnyFunction, Signature, Wanted } from '../signature.js';
import { Signatures } from '../store/signatures.js';
import { builtin } from '../system/builtin.js';
import { contentOf, isTypeScript } from '../system/files.js';
import type { File } from './file.js';

/** A JavaScript module has lost no annotations: its author never asked for any to be read. */
class PlainSignatures extends Signatures {
  override of(fn: AnyFunction, address: Address, wanted: Wanted): Signature {
    return { ...super.of(fn, address, wanted), erased: undefined };
  }
}

/** The words that start it. A shebang that names fncli makes the file a command of its own. */
function nameOf({ name, path }: File): string {
  const isCommand = /^#!.*\bfncli run\b/.test(contentOf(path).toString());
  return isCommand ? builtin('node:path').basename(name) : `fncli run ${name}`;
}

/** Undefined when the module exports no functions. */
export function programOf(file: File, exports: object, caches: boolean): Handed | undefined {
  const target = mainExport(exports);
  if (
    typeof target !== 'function' &&
    !wrappedIn(target) &&
    membersOf(target, [target]).size === 0
  ) {
    return undefined;
  }
  const Kind = isTypeScript(file.path) ? Signatures : PlainSignatures;
  return {
    target,
    config: { name: nameOf(file), print: true },
    typed: true,
    signatures: new Kind({ files: [file.path], exported: true }, caches, late.reader),
  };
}
