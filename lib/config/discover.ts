// Finds a project's config file in the working directory or one above it.
import { builtin } from '../system/builtin.js';
import { tryStat } from '../system/files.js';
import { parentDirectories } from '../system/paths.js';
import { homeDirectory, isRelativePath, requirePermission } from '../system/user-path.js';
import { quote } from '../text/quote.js';

function realPath(path: string): string {
  return typeof tryStat(path) === 'string' ? path : builtin('node:fs').realpathSync(path);
}

/** The working directory and those above it, as far as the home directory or else the root. */
function searchedDirectories(): string[] {
  const { join, relative } = builtin('node:path');
  const directories = parentDirectories(join(realPath(process.cwd()), 'any'));
  const home = realPath(homeDirectory());
  const last = directories.findIndex((directory) => relative(directory, home) === '');
  return last < 0 ? directories : directories.slice(0, last + 1);
}

/** Anyone can put a file in /tmp, and it must not configure the programs of other users. */
function isTrusted(directory: string, path: string): boolean {
  const fs = builtin('node:fs');
  if (process.platform !== 'win32')
    requirePermission({ name: 'sys', kind: 'uid' }, '--allow-sys=uid');
  const pathAndParents = [
    path,
    ...parentDirectories(path).filter((each) => each.startsWith(directory)),
  ];
  // For a link, both the link and its target must have a trusted owner.
  const owners = pathAndParents.flatMap((each) => [fs.lstatSync(each), fs.statSync(each)]);
  // On Windows every file has the uid 0.
  return owners.every(({ uid }) => uid === 0 || uid === process.geteuid?.());
}

/** Finds the nearest trusted file with this name. Each untrusted one is reported in `warnings`. */
export function discoverFile(candidate: string, warnings: string[]): string | undefined {
  if (!isRelativePath(candidate)) return candidate;
  for (const [index, directory] of searchedDirectories().entries()) {
    const path = builtin('node:path').join(directory, candidate);
    const stats = tryStat(path);
    // A sandbox may hide the directories above. In the working directory, reading reports the cause.
    if (typeof stats === 'string' && stats !== 'missing' && index === 0) return path;
    if (typeof stats === 'string' || stats.isDirectory()) continue;
    if (isTrusted(directory, path)) return path;
    warnings.push(`warning: ${quote(path)} was not read, because it belongs to another user`);
  }
  return undefined;
}
