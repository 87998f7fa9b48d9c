import { DefinitionError, messageOf } from '../errors.js';
import { builtin } from './builtin.js';
import { parentDirectories, displayPath } from './paths.js';

export interface PackageJson<Fields> {
  path: string;
  fields: Fields;
}

/**
 * Finds the nearest package.json above `file` that passes `accepts`. The caller supplies `read`,
 * so that a cache or a bundler's watch list can record which files were tried.
 */
export function findPackageJson<Fields extends object>(
  file: string,
  read: (path: string) => string | undefined,
  accepts: (fields: Fields) => unknown = () => true,
): PackageJson<Fields> | undefined {
  for (const directory of parentDirectories(file)) {
    const path = builtin('node:path').join(directory, 'package.json');
    const text = read(path);
    if (text === undefined) continue;
    let fields: Fields;
    try {
      fields = { ...JSON.parse(text.replace(/^\ufeff/, '')) };
    } catch (error) {
      throw new DefinitionError(`cannot read ${displayPath(path)}: ${messageOf(error)}`);
    }
    if (accepts(fields)) return { path, fields };
  }
  return undefined;
}
