// Makes a program of a module's exports.
import { DefinitionError } from '../errors.js';
import type { Overloaded } from '../introspect/locate/exports-reader.js';
import { makeForm } from '../model/build/form.js';
import { mainExport, membersOf } from '../model/commands/members.js';
import { wrappedIn } from '../model/commands/wrappers.js';
import type { Handed } from '../run/hook.js';
import { late } from '../run/late.js';
import type { Signature } from '../signature/signature.js';
import { Signatures } from '../store/signatures.js';
import { builtin } from '../system/builtin.js';
import { contentOf, isTypeScript } from '../system/files.js';
import type { Origin } from '../system/origin.js';
import type { File } from './file.js';

function canBeServed(signature: Signature): boolean {
  try {
    makeForm(signature, {}, { typed: true, coerce: true }, '');
    return true;
  } catch (error) {
    if (error instanceof DefinitionError) return false;
    throw error;
  }
}

/** A JavaScript module has lost no annotations: what types it has are in its declarations. */
class PlainSignatures extends Signatures {
  constructor(origin: Origin, caches: boolean) {
    super(origin, caches, () => ({ Reader: late.reader().ExportsReader }));
  }

  override of(...given: Parameters<Signatures['of']>): Signature {
    const { overloads = [], ...first }: Overloaded = super.of(...given);
    const served = overloads.length > 0 ? [first, ...overloads].find(canBeServed) : first;
    return { ...(served ?? first), erased: undefined };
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
  const origin = { files: [file.path], exported: true };
  return {
    target,
    config: { name: nameOf(file), print: true },
    typed: true,
    signatures: isTypeScript(file.path)
      ? new Signatures(origin, caches, late.reader)
      : new PlainSignatures(origin, caches),
  };
}
