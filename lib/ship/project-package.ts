import { builtin } from '../system/builtin.js';
import { textIn } from '../system/files.js';
import { findPackageJson } from '../system/package-json.js';

export interface ProjectPackage {
  directory: string;
  /** `bin` is always by name. */
  fields: { name?: string; private?: boolean; bin: Record<string, string> };
}

/** The package that a folder is in. */
export function findProjectPackage(start: string): ProjectPackage | undefined {
  const { dirname, join } = builtin('node:path');
  const found = findPackageJson<{ name?: string; bin?: string | Record<string, string> }>(
    join(start, 'any'),
    (path) => {
      const content = textIn(path);
      return typeof content === 'string' ? undefined : content.text;
    },
    // A package.json with neither only sets the module type of a directory such as dist/.
    ({ name, bin }) => name || Object.keys(bin ?? {}).length > 0,
  );
  if (!found) return undefined;
  const { name, bin } = found.fields;
  const named = typeof bin === 'string' ? { [String(name)]: bin } : { ...bin };
  return { directory: dirname(found.path), fields: { ...found.fields, bin: named } };
}
