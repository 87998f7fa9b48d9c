// Turns a module's exports into a program.
import { DefinitionError } from '../errors.js';
import { mainExport, commandsIn } from '../model/commands/members.js';
import { command, wrappedIn } from '../model/commands/wrappers.js';
import type { InterceptedCall } from '../run/hook.js';
import type { AnyFunction } from '../signature/signature.js';
import { builtin } from '../system/builtin.js';
import { tryReadBytes } from '../system/files.js';
import { isInNodeModules } from '../system/paths.js';
import type { Target } from '../types.js';
import { isConstructor, propertyCommands, withoutRepetitions } from './exports.js';
import type { InputFile } from './file.js';
import { ModuleSignatures, tryForm, TYPED } from './module-signatures.js';

export type ModuleProgram = InterceptedCall & { signatures: ModuleSignatures };

/** The name in usage lines. With `fncli run` in its shebang, the file is run by its own name. */
function programName({ name, path }: InputFile): string {
  const isCommand = /^#!.*\bfncli run\b/.test(tryReadBytes(path).toString());
  return isCommand ? builtin('node:path').basename(name) : `fncli run ${name}`;
}

/** If the main export is a function with commands beside it or on it, returns them all as a group. */
function groupAround(main: Target): Record<string, unknown> | undefined {
  const fn = typeof main === 'function' ? main : (main as { default?: unknown }).default;
  if (typeof fn !== 'function') return undefined;
  const isCallable = !isConstructor(fn);
  const properties = isCallable || fn === main ? propertyCommands(fn) : {};
  if (fn === main && isCallable && Object.keys(properties).length === 0) return undefined;
  return { ...properties, ...(fn !== main && main), default: isCallable ? fn : undefined };
}

/** An unusable default command breaks the group's help, and users cannot fix a package. */
function dropUnusableDefault(group: Record<string, unknown>, signatures: ModuleSignatures): void {
  const fn = group.default as AnyFunction | undefined;
  const form = fn && tryForm(signatures.get(fn, ['default'], TYPED));
  if (typeof form !== 'string') return;
  delete group.default;
  const note = `Its default export is not a command: ${form.replace(/^it[:,] /, '')}`;
  group.synopsis = typeof group.synopsis === 'string' ? `${group.synopsis}\n\n${note}` : note;
}

/** Returns undefined if the module exports no functions. */
export function programFromExports(
  file: InputFile,
  exports: object,
  useCache: boolean,
  firstWord?: string,
): ModuleProgram | undefined {
  const main = mainExport(exports);
  const isInstalled = isInNodeModules(file.path);
  let group = groupAround(main);
  if (isInstalled && !wrappedIn(main))
    group = withoutRepetitions(group ?? main, firstWord) ?? group;
  let target: Target = group ?? main;
  const isCommand = typeof target === 'function' || wrappedIn(target);
  if (!isCommand && commandsIn(target, [target]).size === 0) return undefined;
  const files = file.builtin ? [file.builtin, file.path] : [file.path];
  const signatures = new ModuleSignatures(files, target, useCache);
  if (group) {
    if (isInstalled) dropUnusableDefault(group, signatures);
    target = command(group);
    wrappedIn(target)!.thisArg = main;
  }
  return { target, config: { name: programName(file), print: true }, typed: true, signatures };
}

export function runnableProgram(
  file: InputFile,
  exports: object,
  firstWord?: string,
): ModuleProgram {
  const program = programFromExports(file, exports, true, firstWord);
  if (program) return program;
  throw new DefinitionError(`${file.name} exports no functions`);
}
