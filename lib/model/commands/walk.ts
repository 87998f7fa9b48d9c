// Goes through a whole tree of commands, for the tools that need all of it.
import { DefinitionError, messageOf } from '../../errors.js';
import { definitionError } from '../params/check-details.js';
import { Command } from './command.js';

export interface CommandVisitor {
  visit?(command: Command): unknown;
  /** Whether to skip a command and all below it. It is asked again after loading. */
  skips?(command: Command): boolean;
  /** With this, an author's mistake is reported here, and the walk goes on with other commands. */
  onError?(error: DefinitionError): void;
}

async function loadLazy(command: Command): Promise<void> {
  try {
    command.setLoaded(await command.load!());
  } catch (error) {
    if (error instanceof DefinitionError) throw error;
    throw definitionError(command.where, `it cannot be loaded: ${messageOf(error).split('\n')[0]}`);
  }
}

/** Loads and visits a command and all below it. `above` lists the loaders of the enclosing groups. */
export async function walkCommands(
  command: Command,
  visitor: CommandVisitor = {},
  above: unknown[] = [],
): Promise<void> {
  const { visit, skips, onError } = visitor;
  const loads = [...above];
  let inside: Command[] = [];
  try {
    while (command.load) {
      // A lazy group can contain itself, and the walk would then never end.
      if (loads.includes(command.load) || skips?.(command)) return;
      loads.push(command.load);
      await loadLazy(command);
    }
    if (skips?.(command)) return;
    await visit?.(command);
    inside = [command.defaultCommand ?? [], command.children].flat();
  } catch (error) {
    if (!onError || !(error instanceof DefinitionError)) throw error;
    onError(error);
  }
  for (const child of inside) await walkCommands(child, visitor, loads);
}
