// Warns about a global option that is accepted and then has no effect.
import type { Command } from '../model/commands/command.js';
import type { Param } from '../model/params/param.js';
import { late } from '../run/late.js';
import type { Warning } from './warnings.js';

function readsOption({ fn, form, details }: Command, { names }: Param): boolean {
  const own = form?.options.find((each) => each.names.includes(names[0]!));
  if (!own) return false;
  // With these, other code receives the value, or the function's text is not its signature.
  if (own.details.action || own.details.parse || details.signature) return true;
  const index = form!.slots.indexOf(form!.optionsSlot!);
  const text = Function.prototype.toString.call(fn);
  return late.reader().mayReadOption(text, index, own.key.split('.')[0]!);
}

export function unreadOptionWarnings(commands: Command[]): Warning[] {
  return commands.flatMap((group) => {
    const { before } = group;
    if (!before) return [];
    const readers = commands
      .filter(({ lineage }) => lineage.includes(group))
      .flatMap((each) => [each, each.before ?? []].flat());
    const message = 'neither before nor a command reads this global option. Use it or remove it';
    return before
      .form!.options.filter((param) => !readers.some((each) => readsOption(each, param)))
      .map(({ key }) => ({ where: `${before.where}, parameter ${key}`, message }));
  });
}
