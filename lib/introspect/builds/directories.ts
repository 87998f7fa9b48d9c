import { parentDirectories } from '../../system/paths.js';

/** How many directories above a built file are considered as its project's root. */
const MAX_LEVELS = 6;

/** The directory of the installed package that contains a file, or '' outside node_modules. */
export const installedPackageDirectory = (path: string): string =>
  /^.*(?:^|[\\/])node_modules[\\/](?:@[^\\/]+[\\/])?[^\\/]+/s.exec(path)?.[0] ?? '';

/** The directories where a build may have run, nearest first and within the file's package. */
export function possibleProjectRoots(built: string): string[] {
  const nearest = parentDirectories(built).slice(0, MAX_LEVELS);
  return nearest.filter((directory) => directory.startsWith(installedPackageDirectory(built)));
}
