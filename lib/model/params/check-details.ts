import { DefinitionError } from '../../errors.js';
import { suggestNearest } from '../../text/nearest.js';
import { quote } from '../../text/quote.js';
import type { DetailTable } from '../../tables/details.js';

export function kindOf(value: unknown): string {
  if (value === null) return 'null';
  return Array.isArray(value) ? 'list' : typeof value;
}

/** The error for an author's mistake in the function, group or parameter that `where` names. */
export const definitionError = (where: string, what: string): DefinitionError =>
  new DefinitionError(`${where}: ${what}`);

/** Refuses unknown names and wrong kinds of value, and returns the details that are set. */
export function checkDetails<T extends object>(details: T, known: DetailTable, where: string): T {
  if (kindOf(details) !== 'object') throw definitionError(where, 'details must be an object');
  const set: Record<string, unknown> = {};
  for (const name of Object.keys(details)) {
    const value = details[name as keyof T];
    if (!Object.hasOwn(known, name)) {
      throw definitionError(
        where,
        `unknown detail ${quote(name)}${suggestNearest(name, Object.keys(known))}`,
      );
    }
    if (value === undefined) continue;
    const kinds = known[name]!.accepts as readonly string[];
    if (!kinds.includes(kindOf(value))) {
      throw definitionError(
        where,
        `${name} must be of type ${kinds.join(' or ')}, not ${kindOf(value)}`,
      );
    }
    if (Array.isArray(value) && name !== 'choices' && value.some((i) => typeof i !== 'string')) {
      throw definitionError(where, `${name} must contain only strings`);
    }
    set[name] = value;
  }
  return set as T;
}

export const toList = (words: string | readonly string[] | undefined): string[] =>
  typeof words === 'string' ? [words] : [...(words ?? [])];
