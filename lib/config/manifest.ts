import { builtin } from '../system/builtin.js';
import { foldersAbove } from '../system/paths.js';
import { decode } from './decode.js';

/** The version in the nearest package.json above a file. Links, as in `.bin`, are followed. */
export function versionAbove(file: string): string | undefined {
  const [fs, path] = [builtin('node:fs'), builtin('node:path')];
  for (const folder of foldersAbove(fs.existsSync(file) ? fs.realpathSync(file) : file)) {
    const manifest = path.join(folder, 'package.json');
    if (!fs.existsSync(manifest)) continue;
    const { name, version } = JSON.parse(decode(fs.readFileSync(manifest)));
    if (typeof version === 'string') return version;
    // One without a name only sets the module type of a folder such as dist/.
    if (name) return undefined;
  }
  return undefined;
}
