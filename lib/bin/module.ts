// Turns a module's exports into a program.
import { DefinitionError } from '../errors.js';
import type { OverloadedSignature } from '../introspect/locate/exports-reader.js';
import { makeForm } from '../model/build/form.js';
import { mainExport, commandsIn } from '../model/commands/members.js';
import { wrappedIn } from '../model/commands/wrappers.js';
import type { InterceptedCall } from '../run/hook.js';
import { late } from '../run/late.js';
import type { Signature } from '../signature/signature.js';
import { SignatureStore } from '../store/signatures.js';
import { builtin } from '../system/builtin.js';
import { tryReadBytes, isTypeScript } from '../system/files.js';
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
class JavaScriptSignatures extends SignatureStore {
  constructor(origin: Origin, useCache: boolean) {
    super(origin, useCache, () => ({ SignatureReader: late.reader().ExportsReader }));
  }

  override get(...args: Parameters<SignatureStore['get']>): Signature {
    const { overloads = [], ...first }: OverloadedSignature = super.get(...args);
    const usable = overloads.length > 0 ? [first, ...overloads].find(fitsCommandLine) : first;
    return { ...(usable ?? first), erased: undefined };
  }
}

/** The name in usage lines. With `fncli run` in its shebang, the file is run by its own name. */
function programName({ name, path }: InputFile): string {
  const isCommand = /^#!.*\bfncli run\b/.test(tryReadBytes(path).toString());
  return isCommand ? builtin('node:path').basename(name) : `fncli run ${name}`;
}

/** Returns undefined if the module exports no functions. */
export function programFromExports(
  file: InputFile,
  exports: object,
  useCache: boolean,
): InterceptedCall | undefined {
  const target = mainExport(exports);
  const isCommand = typeof target === 'function' || wrappedIn(target);
  if (!isCommand && commandsIn(target, [target]).size === 0) return undefined;
  const origin = { files: [file.path], targetIsExports: true };
  return {
    target,
    config: { name: programName(file), print: true },
    typed: true,
    signatures: isTypeScript(file.path)
      ? new SignatureStore(origin, useCache, late.reader)
      : new JavaScriptSignatures(origin, useCache),
  };
}
