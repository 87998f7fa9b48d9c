import { foldersAbove } from '../../system/paths.js';

/** How far above a built file its project's top folder is looked for. */
const HIGHEST = 6;

/** The folder of the installed package that holds a file, or '' outside node_modules. */
export const packageOf = (path: string): string =>
  /^.*(?:^|[\\/])node_modules[\\/](?:@[^\\/]+[\\/])?[^\\/]+/s.exec(path)?.[0] ?? '';

/** The folders in which a build may have been started, nearest first. None leaves the package. */
export function topFolders(built: string): string[] {
  const within = packageOf(built);
  return foldersAbove(built)
    .slice(0, HIGHEST)
    .filter((folder) => folder.startsWith(within));
}
