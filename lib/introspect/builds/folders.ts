import { builtin } from '../../system/builtin.js';

/** How far above a built file its project's top folder is looked for. */
const HIGHEST = 6;

/** The folder of the installed package that holds a file, or '' outside node_modules. */
export const packageOf = (path: string): string =>
  /^.*(?:^|[\\/])node_modules[\\/](?:@[^\\/]+[\\/])?[^\\/]+/s.exec(path)?.[0] ?? '';

/** The folders in which a build may have been started, nearest first. None leaves the package. */
export function foldersAbove(built: string): string[] {
  const { dirname } = builtin('node:path');
  const folders = [dirname(built)];
  while (folders.length < HIGHEST && folders.at(-1) !== packageOf(built))
    folders.push(dirname(folders.at(-1)!));
  return [...new Set(folders)];
}
