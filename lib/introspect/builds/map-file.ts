// Finds a built file's source map, and the files that the map names.
import { AnyMap } from '@jridgewell/trace-mapping';
import type { TraceMap } from '@jridgewell/trace-mapping';
import { builtin } from '../../system/builtin.js';
import { pathOf } from '../../system/origin.js';
import type { Files } from '../modules/files.js';
import { packageOf, topFolders } from './folders.js';

type Texts = Pick<Files, 'text'>;

/** The address in a file's last line, if that names a source map. */
export function mapAddress(text: string): string | undefined {
  const tail = text.slice(Math.max(0, text.lastIndexOf(' sourceMappingURL=') - 3));
  return /^\/[/*][#@] sourceMappingURL=(\S+?)(?:\s*\*\/)?(?:\s+\/\/.*)*\s*$/.exec(tail)?.[1];
}

function decoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

/** The standard calls for a URL, and some tools write a path, in which `%` and `#` are letters. */
function fileAt(folder: string, address: string, files: Texts): string {
  const { resolve } = builtin('node:path');
  if (address.startsWith('file://')) return pathOf(address)!;
  const asUrl = resolve(folder, decoded(address.replace(/[?#].*/, '')));
  const asPath = resolve(folder, address);
  return asUrl !== asPath && files.text(asPath) !== undefined ? asPath : asUrl;
}

/** The text of the map at an address, and the file that its sources are relative to. */
export function readMap(
  built: string,
  address: string,
  files: Texts,
): { text?: string; path: string } {
  const inline = /^data:[^,]*?(;base64)?,(.*)/.exec(address);
  if (!inline) {
    const path = fileAt(builtin('node:path').dirname(built), address, files);
    // A server may guard a map with a first line that no script could start with.
    return { text: files.text(path)?.replace(/^\)\]\}'.*/, ''), path };
  }
  const [, base64, data = ''] = inline;
  return { text: base64 ? Buffer.from(data, 'base64').toString() : decoded(data), path: built };
}

/** Throws if the text is not a source map. One in `sections` comes back as a single map. */
export const parseMap = (text: string): TraceMap => new AnyMap(JSON.parse(text));

/** What webpack, Rspack and ncc put before a path that starts from the project's top folder. */
export const FROM_TOP = /^(?:webpack:\/\/(?:@[^/]*\/)?[^/]*\/|\.\.\/\.\/)/;

function topFolder(names: string[], mapPath: string, files: Texts): string {
  const { join } = builtin('node:path');
  const folders = topFolders(mapPath);
  const own = names.find((name) => /\.[cm]?[jt]sx?$/.test(name) && !packageOf(name));
  // The built file may have the name of its source.
  const holds = (name: string) => (folder: string) =>
    `${join(folder, name)}.map` !== mapPath &&
    join(folder, name) !== mapPath &&
    files.text(join(folder, name)) !== undefined;
  return (own && folders.find(holds(own))) || (folders.find(holds('package.json')) ?? folders[0]!);
}

/** The files that a map was made from. A source without a name has none. */
export function sourcesOf(map: TraceMap, mapPath: string, files: Texts): (string | undefined)[] {
  const root = map.sourceRoot?.replace(/[^/]$/, '$&/') ?? '';
  const rooted = map.sources.map((name) => name && (pathOf(name) ? name : root + name));
  const fromTop = rooted.filter((name) => name && FROM_TOP.test(name));
  const bare = (name: string | null): string => name!.replace(FROM_TOP, '');
  const near = builtin('node:path').dirname(mapPath);
  const top = fromTop.length > 0 ? topFolder(fromTop.map(bare), mapPath, files) : near;
  return rooted.map((name) =>
    name ? fileAt(FROM_TOP.test(name) ? top : near, bare(name), files) : undefined,
  );
}

/**
 * Bun and Deno put sources on the call stack in place of the built file that is running, and a
 * source may have been edited since. This is the file on the stack whose map names the first.
 */
export function builtFrom([first, ...others]: string[], files: Texts): string | undefined {
  if (!('Bun' in globalThis || 'Deno' in globalThis)) return undefined;
  return others.find((built) => {
    const address = mapAddress(files.text(built) ?? '');
    if (address === undefined) return false;
    try {
      const { text, path } = readMap(built, address, files);
      return sourcesOf(parseMap(text!), path, files).includes(first);
    } catch {
      // The runtime cannot have used a broken map either.
      return false;
    }
  });
}
