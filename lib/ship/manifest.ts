import { DefinitionError, messageOf } from '../errors.js';
import { builtin } from '../system/builtin.js';
import { textIn } from '../system/files.js';
import { foldersAbove, shortPath } from '../system/paths.js';

export interface Manifest {
  folder: string;
  /** `bin` is always by name. */
  fields: { name?: string; private?: boolean; bin: Record<string, string> };
}

/** The package that a folder is in. */
export function manifestFor(start: string): Manifest | undefined {
  const { join } = builtin('node:path');
  for (const folder of foldersAbove(join(start, 'any'))) {
    const path = join(folder, 'package.json');
    const content = textIn(path);
    if (typeof content === 'string') continue;
    try {
      const { bin = {}, ...fields } = JSON.parse(content.text.replace(/^\ufeff/, ''));
      const named = typeof bin === 'string' ? { [fields.name]: bin } : { ...bin };
      // One with neither only sets the module type of a folder such as dist/.
      if (fields.name || Object.keys(named).length > 0) {
        return { folder, fields: { ...fields, bin: named } };
      }
    } catch (error) {
      throw new DefinitionError(`cannot read ${shortPath(path)}: ${messageOf(error)}`);
    }
  }
  return undefined;
}
