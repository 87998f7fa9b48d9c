// A test of a `fncli/typed` program that does not say so would test another interface.
import { DefinitionError } from '../errors.js';
import type { Command } from '../model/command.js';
import { makeForm } from '../model/form.js';
import type { Form } from '../model/form.js';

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

function changesWhenTyped({ signature, details, program, where, form }: Command): boolean {
  if (!signature || signature.erased) return false;
  try {
    return (
      interfaceOf(makeForm(signature, details, { ...program, typed: true }, where)) !==
      interfaceOf(form!)
    );
  } catch (error) {
    // Its types are there, and were not worked out for a run that ignores them.
    if (error instanceof DefinitionError) return true;
    throw error;
  }
}

/** Warns, once in a process, when annotations would change a command or a `before` above it. */
export function warnIfUntyped(command: Command): void {
  if (warned || command.program.typed) return;
  const changed = command.lineage
    .flatMap((each) => [each.before ?? [], each].flat())
    .find(changesWhenTyped);
  if (!changed) return;
  warned = true;
  process.emitWarning(
    `invoke ignored the annotations of ${changed.where}, which would change its command line. ` +
      'Pass { typed: true } if the program uses fncli/typed, and otherwise { typed: false }',
    'FncliWarning',
  );
}
