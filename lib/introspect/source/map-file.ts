// Finds a built file's source map.
import { builtin } from '../../builtin.js';
import { pathOf } from '../../store/origin.js';
import type { Files } from './files.js';

/** The address in a file's last line, if that names a source map. */
export function mapAddress(text: string): string | undefined {
  const tail = text.slice(Math.max(0, text.lastIndexOf('//# sourceMappingURL=')));
  return /^\/\/# sourceMappingURL=(\S+)(?:\s*\/\/.*)*\s*$/.exec(tail)?.[1];
}

/** The text of the map at an address, and the file that its sources are relative to. */
export function readMap(
  built: string,
  address: string,
  files: Pick<Files, 'text'>,
): { text?: string; path: string } {
  const path = builtin('node:path');
  const inline = /^data:[^,]*?(;base64)?,(.*)/.exec(address);
  if (!inline) {
    const file = path.resolve(path.dirname(built), pathOf(address) ?? decodeURIComponent(address));
    return { text: files.text(file), path: file };
  }
  const [, base64, data = ''] = inline;
  return {
    text: base64 ? Buffer.from(data, 'base64').toString() : decodeURIComponent(data),
    path: built,
  };
}
