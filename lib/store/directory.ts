import { builtin } from '../system/builtin.js';
import { tryStat } from '../system/files.js';
import { isPermitted, optionalEnv } from '../system/permissions.js';

/** Windows has no user ids. There, the directory's access list keeps other users out. */
export const isOwnedByUser = ({ uid }: { uid: number }): boolean =>
  process.platform === 'win32' || uid === process.geteuid?.();

function configuredDirectory(): string | undefined {
  const windows = process.platform === 'win32';
  if (optionalEnv('FNCLI_CACHE') === '0') return undefined;
  if (!windows && !isPermitted({ name: 'sys', kind: 'uid' })) return undefined;
  const fromEnv = (name: string, subdirectory = ''): string | undefined => {
    const directory = optionalEnv(name) ?? '';
    const isAbsolute = windows ? builtin('node:path').isAbsolute(directory) : directory[0] === '/';
    return isAbsolute ? `${directory}${subdirectory}/fncli` : undefined;
  };
  const configured = fromEnv('XDG_CACHE_HOME');
  if (configured) return configured;
  if (windows) return fromEnv('LOCALAPPDATA');
  return fromEnv('HOME', process.platform === 'darwin' ? '/Library/Caches' : '/.cache');
}

/** Returns undefined if caching is off, or if the directory is not this user's. It may not exist yet. */
export function cacheDirectory(): string | undefined {
  const directory = configuredDirectory();
  if (directory === undefined) return undefined;
  const stats = tryStat(directory);
  const isUsable = typeof stats === 'string' ? stats === 'missing' : isOwnedByUser(stats);
  return isUsable ? directory : undefined;
}
