// Which files a package would be published without. `npm pack` itself may run the project's scripts.
import packlist from 'npm-packlist';
import { builtin } from '../system/builtin.js';
import { isInstalled } from '../system/paths.js';
import { findProjectPackage } from './project-package.js';

/** Those of a program's `needs` that `npm pack` would leave out, when it would take the program. */
export async function leftOutOfPackage(program: string, needs: string[]): Promise<string[]> {
  const { dirname, join, normalize, sep } = builtin('node:path');
  const manifest = findProjectPackage(dirname(program));
  if (!manifest || manifest.fields.private) return [];
  const { directory: folder, fields } = manifest;
  // An installed package is there again wherever this one is installed.
  const own = needs.filter(
    (path) => path !== program && !isInstalled(path) && path.startsWith(folder + sep),
  );
  if (own.length === 0) return [];
  const bin = Object.entries(fields.bin).map(([name, path]) => [
    name,
    normalize(path).replaceAll(sep, '/'),
  ]);
  const data = { ...fields, bin: Object.fromEntries(bin), bundleDependencies: [] };
  const listed = await packlist({ path: folder, package: data, isProjectRoot: true });
  const packed = new Set(listed.map((path) => join(folder, path)));
  return packed.has(program) ? own.filter((path) => !packed.has(path)) : [];
}
