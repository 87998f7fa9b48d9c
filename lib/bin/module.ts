// Turns a module's exports into a program.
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
import type { InputFile } from './file.js';

function fitsCommandLine(signature: Signature): boolean {
  try {
    makeForm(signature, {}, { typed: true, coerce: true }, '');
    return true;
  } catch (error) {
    if (error instanceof DefinitionError) return false;
    throw error;
  }
}

/** A JavaScript module was not stripped of annotations. Its types are in its .d.ts files, if any. */
class JavaScriptSignatures extends Signatures {
  constructor(origin: Origin, useCache: boolean) {
    super(origin, useCache, () => ({ Reader: late.reader().ExportsReader }));
  }

  override of(...args: Parameters<Signatures['of']>): Signature {
    const { overloads = [], ...first }: Overloaded = super.of(...args);
    const usable = overloads.length > 0 ? [first, ...overloads].find(fitsCommandLine) : first;
    return { ...(usable ?? first), erased: undefined };
  }
}

/** The name in usage lines. With `fncli run` in its shebang, the file is run by its own name. */
function programName({ name, path }: InputFile): string {
  const isCommand = /^#!.*\bfncli run\b/.test(contentOf(path).toString());
  return isCommand ? builtin('node:path').basename(name) : `fncli run ${name}`;
}

/** Returns undefined if the module exports no functions. */
export function programFromExports(
  file: InputFile,
  exports: object,
  useCache: boolean,
): Handed | undefined {
  const target = mainExport(exports);
  const isCommand = typeof target === 'function' || wrappedIn(target);
  if (!isCommand && membersOf(target, [target]).size === 0) return undefined;
  const origin = { files: [file.path], exported: true };
  return {
    target,
    config: { name: programName(file), print: true },
    typed: true,
    signatures: isTypeScript(file.path)
      ? new Signatures(origin, useCache, late.reader)
      : new JavaScriptSignatures(origin, useCache),
  };
}
