// Without `{ typed: true }`, a test of a `fncli/typed` program may test a different interface.
import { DefinitionError } from '../errors.js';
import type { Command } from '../model/commands/command.js';
import { makeForm, type Form } from '../model/build/form.js';
import type { Param } from '../model/params/param.js';
import { packageName } from '../system/package-name.js';

const IGNORED_KEYS: (keyof Param)[] = ['hasKnownType', 'details', 'documentedDefault'];
let warned = false;

/** Serialises the arguments and options for comparison, without what only affects help. */
const interfaceOf = (form: Form): string =>
  JSON.stringify([form.arguments, form.options], (key, value) => {
    if (IGNORED_KEYS.includes(key as keyof Param)) return undefined;
    return typeof value === 'bigint' ? `${value}` : value;
  });

/** Returns the result of `work`, or the message of the DefinitionError that it throws. */
function resultOrMessage<T>(work: () => T): T | string {
  try {
    return work();
  } catch (error) {
    if (error instanceof DefinitionError) return error.message;
    throw error;
  }
}

function dependsOnAnnotations({ signature, details, program, where }: Command): boolean {
  if (!signature || signature.erased) return false;
  const read = (typed: boolean): string =>
    resultOrMessage(() => interfaceOf(makeForm(signature, details, { ...program, typed }, where)));
  return read(true) !== read(false);
}

/** Warns, once per process, if annotations would change a command or one of its `before` hooks. */
export function warnIfUntyped(command: Command): void {
  if (warned || command.program.typed) return;
  const changed = resultOrMessage(() =>
    [...command.beforeHooks, command].find(dependsOnAnnotations),
  );
  // A string means that a signature could not be read, which the run has already reported.
  if (typeof changed !== 'object') return;
  warned = true;
  process.emitWarning(
    `invoke ignored the annotations of ${changed.where}, which would change its command line. ` +
      `Pass { typed: true } if the program uses ${packageName()}/typed, and otherwise { typed: false }`,
    'FncliWarning',
  );
}
