import { builtin } from '../system/builtin.js';
import type { Offer, Suggestion } from './offer.js';
import { canBeTyped, suggestion } from './values.js';

function namesIn(folder: string): string[] | undefined {
  try {
    return builtin('node:fs').readdirSync(folder || '.');
  } catch {
    return undefined;
  }
}

/** Lists paths here, for a word that the shell would cut in the wrong place. */
export function pathsFrom(typed: string, kind: Offer['paths']): Suggestion[] {
  const folder = typed.slice(0, typed.lastIndexOf('/') + 1);
  const start = typed.slice(folder.length);
  return (namesIn(folder) ?? [])
    .filter((name) => name.startsWith(start) && (start || name[0] !== '.') && canBeTyped(name))
    .map((name) => folder + name + (builtin('node:fs').existsSync(`${folder}${name}/.`) ? '/' : ''))
    .filter((path) => kind === 'file' || path.endsWith('/'))
    .map((path) => suggestion(path));
}
