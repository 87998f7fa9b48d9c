import { builtin } from '../system/builtin.js';
import { statsOf } from '../system/files.js';
import { toRead } from '../system/user-path.js';
import type { Offer, Suggestion } from './offer.js';
import { canBeTyped, suggestion } from './values.js';

/** What a folder holds, with a slash after each folder, among the names that `wanted` accepts. */
function namesIn(folder: string, wanted: (name: string) => boolean): string[] {
  const fs = builtin('node:fs');
  try {
    const path = toRead(folder || './');
    const isFolder = (name: string): boolean => {
      const stats = statsOf(path + name);
      return typeof stats !== 'string' && stats.isDirectory();
    };
    const names = fs.readdirSync(path).filter(wanted);
    return names.map((name) => (isFolder(name) ? `${name}/` : name));
  } catch {
    return [];
  }
}

/** Lists paths here, for a word that the shell would cut in the wrong place. */
export function pathsFrom(typed: string, kind: Offer['paths']): Suggestion[] {
  const slashed = process.platform === 'win32' ? typed.replaceAll('\\', '/') : typed;
  const folder = typed.slice(0, slashed.lastIndexOf('/') + 1);
  const start = typed.slice(folder.length);
  const wanted = (name: string): boolean =>
    name.startsWith(start) && (start !== '' || name[0] !== '.') && canBeTyped(name);
  return namesIn(folder, wanted)
    .filter((path) => kind === 'file' || path.endsWith('/'))
    .map((path) => suggestion(folder + path));
}
