import { builtin } from '../system/builtin.js';
import { findPackageJson } from '../system/package-json.js';
import { decode } from './decode.js';

function readIfPresent(path: string): string | undefined {
  const fs = builtin('node:fs');
  return fs.existsSync(path) ? decode(fs.readFileSync(path)) : undefined;
}

/** The version of the package that contains a file. Links, as in `.bin`, are followed. */
export function versionAbove(file: string, read = readIfPresent): string | undefined {
  const fs = builtin('node:fs');
  const found = findPackageJson<{ name?: unknown; version?: unknown }>(
    fs.existsSync(file) ? fs.realpathSync(file) : file,
    read,
    // A package.json with neither only sets the module type of a directory such as dist/.
    ({ name, version }) => name || typeof version === 'string',
  );
  return typeof found?.fields.version === 'string' ? found.fields.version : undefined;
}
