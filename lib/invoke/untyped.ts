// A test of a `fncli/typed` program that does not say so would test another interface.
import { DefinitionError } from '../errors.js';
import type { Command } from '../model/commands/command.js';
import { makeForm } from '../model/build/form.js';
import type { Form } from '../model/build/form.js';

let warned = false;

/** What can be typed, and what it gives. Help text is no part of that. */
const interfaceOf = (form: Form): string =>
  JSON.stringify([form.arguments, form.options], (key, value) =>
    ['told', 'details', 'documented'].includes(key)
      ? undefined
      : typeof value === 'bigint'
        ? `${value}`
        : value,
  );

/** What `work` gives, or else the message of the mistake that it finds. */
function orMistake<T>(work: () => T): T | string {
  try {
    return work();
  } catch (error) {
    if (error instanceof DefinitionError) return error.message;
    throw error;
  }
}

function changesWhenTyped({ signature, details, program, where }: Command): boolean {
  if (!signature || signature.erased) return false;
  const read = (typed: boolean): string =>
    orMistake(() => interfaceOf(makeForm(signature, details, { ...program, typed }, where)));
  return read(true) !== read(false);
}

/** Warns, once in a process, when annotations would change a command or a `before` above it. */
export function warnIfUntyped(command: Command): void {
  if (warned || command.program.typed) return;
  const changed = orMistake(() =>
    command.lineage.flatMap((each) => [each.before ?? [], each].flat()).find(changesWhenTyped),
  );
  // A signature that cannot be read at all has had its own error.
  if (typeof changed !== 'object') return;
  warned = true;
  process.emitWarning(
    `invoke ignored the annotations of ${changed.where}, which would change its command line. ` +
      'Pass { typed: true } if the program uses fncli/typed, and otherwise { typed: false }',
    'FncliWarning',
  );
}
