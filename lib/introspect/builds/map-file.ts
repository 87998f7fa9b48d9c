// Finds a built file's source map.
import { builtin } from '../../system/builtin.js';
import { pathOf } from '../../system/origin.js';
import type { Files } from '../modules/files.js';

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

/** The files that a map was made from. */
export function sourcesOf(
  { sources, sourceRoot }: { sources: string[]; sourceRoot?: string },
  mapPath: string,
): string[] {
  const path = builtin('node:path');
  const folder = path.resolve(path.dirname(mapPath), pathOf(sourceRoot) ?? sourceRoot ?? '');
  return sources.map((source) => path.resolve(folder, pathOf(source) ?? source));
}

/**
 * Bun and Deno put sources on the call stack in place of the built file that is running, and a
 * source may have been edited since. This is the file on the stack whose map names the first.
 */
export function builtFrom(
  [first, ...others]: string[],
  files: Pick<Files, 'text'>,
): string | undefined {
  if (!('Bun' in globalThis || 'Deno' in globalThis)) return undefined;
  return others.find((built) => {
    const address = mapAddress(files.text(built) ?? '');
    if (address === undefined) return false;
    try {
      const { text, path } = readMap(built, address, files);
      return sourcesOf(JSON.parse(text!), path).includes(first!);
    } catch {
      // The runtime cannot have used a broken map either.
      return false;
    }
  });
}
