import { builtin } from '../system/builtin.js';
import { tryStat } from '../system/files.js';
import { resolveUserPath } from '../system/user-path.js';
import { tryOrUndefined } from '../util/try.js';
import { isInsertable, type Offer, suggestion, type Suggestion } from './offer.js';

/** Lists the entries that `wanted` accepts, with a slash after each directory. */
function namesIn(directory: string, wanted: (name: string) => boolean): string[] {
  const path = resolveUserPath(directory || './');
  const isDirectory = (name: string): boolean => {
    const stats = tryStat(path + name);
    return typeof stats !== 'string' && stats.isDirectory();
  };
  const names = builtin('node:fs').readdirSync(path).filter(wanted);
  return names.map((name) => (isDirectory(name) ? `${name}/` : name));
}

/** Lists the matching paths. This is for a word that the shell would split in the wrong place. */
export function pathsFrom(entered: string, kind: Offer['paths']): Suggestion[] {
  const slashed = process.platform === 'win32' ? entered.replaceAll('\\', '/') : entered;
  const directory = entered.slice(0, slashed.lastIndexOf('/') + 1);
  const start = entered.slice(directory.length);
  const wanted = (name: string): boolean =>
    name.startsWith(start) && (start !== '' || name[0] !== '.') && isInsertable(name);
  return (tryOrUndefined(() => namesIn(directory, wanted)) ?? [])
    .filter((path) => kind === 'file' || path.endsWith('/'))
    .map((path) => suggestion(directory + path));
}
