import { dirname, join } from 'node:path';
import { readText } from '../system/files.js';
import { findPackageJson } from '../system/package-json.js';

export interface ProjectPackage {
  directory: string;
  /** A `bin` that is a string has been converted to the object form. */
  fields: { name?: string; private?: boolean; bin: Record<string, string> };
}

/** Finds the package that contains a directory. */
export function findProjectPackage(start: string): ProjectPackage | undefined {
  const found = findPackageJson<{ name?: string; bin?: string | Record<string, string> }>(
    join(start, 'any'),
    readText,
    // A package.json with no name and no bin only sets the module type of a directory like dist/.
    ({ name, bin }) => name || Object.keys(bin ?? {}).length > 0,
  );
  if (!found) return undefined;
  const { name, bin } = found.fields;
  const binByName = typeof bin === 'string' ? { [String(name)]: bin } : { ...bin };
  return { directory: dirname(found.path), fields: { ...found.fields, bin: binByName } };
}
