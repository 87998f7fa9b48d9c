// Finds the files that npm would not publish. `npm pack` is avoided, as it may run project scripts.
import { dirname, join, normalize, sep } from 'node:path';
import packlist from 'npm-packlist';
import { isInNodeModules } from '../system/paths.js';
import { findProjectPackage } from './project-package.js';

/** Returns the files in `needs` that `npm pack` would omit, provided that it packs the program. */
export async function leftOutOfPackage(program: string, needs: string[]): Promise<string[]> {
  const project = findProjectPackage(dirname(program));
  if (!project || project.fields.private) return [];
  const { directory, fields } = project;
  // Dependencies need not be packed, because they are installed along with the package.
  const own = needs.filter(
    (path) => path !== program && !isInNodeModules(path) && path.startsWith(directory + sep),
  );
  if (own.length === 0) return [];
  const toPosix = (path: string): string => normalize(path).replaceAll(sep, '/');
  const bin = Object.entries(fields.bin).map(([name, path]) => [name, toPosix(path)]);
  const data = { ...fields, bin: Object.fromEntries(bin), bundleDependencies: [] };
  const listed = await packlist({ path: directory, package: data, isProjectRoot: true });
  const packed = new Set(listed.map((path) => join(directory, path)));
  return packed.has(program) ? own.filter((path) => !packed.has(path)) : [];
}
