import { DefinitionError, messageOf } from '../errors.js';
import { mistake } from '../model/check-details.js';
import type { Command } from '../model/command.js';

async function loadLazy(command: Command): Promise<void> {
  try {
    command.loaded(await command.load!());
  } catch (error) {
    if (error instanceof DefinitionError) throw error;
    throw mistake(command.where, `it cannot be loaded: ${messageOf(error).split('\n')[0]}`);
  }
}

/**
 * Loads and visits every command. With `onFault`, an author's mistake ends only its own branch.
 */
export async function walk(
  root: Command,
  visit: (command: Command) => void,
  onFault?: (error: DefinitionError) => void,
): Promise<void> {
  async function enter(command: Command, above: unknown[]): Promise<void> {
    const loads = [...above];
    let inside: Command[] = [];
    try {
      while (command.load) {
        // A lazy group can hold itself, and then has no end.
        if (loads.includes(command.load)) return;
        loads.push(command.load);
        await loadLazy(command);
      }
      visit(command);
      inside = [command.fallback ?? [], command.children].flat();
    } catch (error) {
      if (!onFault || !(error instanceof DefinitionError)) throw error;
      onFault(error);
    }
    for (const child of inside) await enter(child, loads);
  }
  await enter(root, []);
}
