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

/** Loads and visits a command and all below it. `outerLoaders` are the enclosing groups'. */
export async function walkCommands(
  command: Command,
  visitor: CommandVisitor = {},
  outerLoaders: unknown[] = [],
): Promise<void> {
  const { visit, skips, onError } = visitor;
  const loaders = [...outerLoaders];
  let children: Command[] = [];
  try {
    while (command.load) {
      // A lazy group can contain itself, and the walk would then never end.
      if (loaders.includes(command.load) || skips?.(command)) return;
      loaders.push(command.load);
      await loadLazy(command);
    }
    if (skips?.(command)) return;
    await visit?.(command);
    children = command.subcommands;
  } catch (error) {
    if (!onError || !(error instanceof DefinitionError)) throw error;
    onError(error);
  }
  for (const child of children) await walkCommands(child, visitor, loaders);
}
