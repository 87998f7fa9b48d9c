// Finds a built file's source map, and the files that the map names.
import { dirname, join, resolve } from 'node:path';
import { AnyMap, type TraceMap } from '@jridgewell/trace-mapping';
import { isScript } from '../../system/files.js';
import { framePath } from '../../system/origin.js';
import { isBunOrDeno } from '../../system/runtime.js';
import { tryOrUndefined } from '../../util/try.js';
import type { Files } from '../modules/files.js';
import { installedPackageDirectory, possibleProjectRoots } from './directories.js';

type TextReader = Pick<Files, 'text'>;

/** The URL in a file's final sourceMappingURL comment. */
export function sourceMapUrl(text: string): string | undefined {
  const tail = text.slice(Math.max(0, text.lastIndexOf(' sourceMappingURL=') - 3));
  return /^\/[/*][#@] sourceMappingURL=(\S+?)(?:\s*\*\/)?(?:\s+\/\/.*)*\s*$/.exec(tail)?.[1];
}

const percentDecode = (text: string): string =>
  tryOrUndefined(() => decodeURIComponent(text)) ?? text;

/** The standard requires a URL, but some tools write a path, where `%` and `#` are literal. */
function resolveUrl(directory: string, url: string, files: TextReader): string {
  if (url.startsWith('file://')) return framePath(url)!;
  const asUrl = resolve(directory, percentDecode(url.replace(/[?#].*/, '')));
  const asPath = resolve(directory, url);
  return asUrl !== asPath && files.text(asPath) !== undefined ? asPath : asUrl;
}

/** Returns the text of the map at a URL, and the file that its sources are relative to. */
export function readMap(
  built: string,
  url: string,
  files: TextReader,
): { text?: string; path: string } {
  const inline = /^data:[^,]*?(;base64)?,(.*)/.exec(url);
  if (!inline) {
    const path = resolveUrl(dirname(built), url, files);
    // The standard lets a map start with `)]}'`, which stops browsers from running it as a script.
    return { text: files.text(path)?.replace(/^\)\]\}'.*/, ''), path };
  }
  const [, base64, data = ''] = inline;
  return {
    text: base64 ? Buffer.from(data, 'base64').toString() : percentDecode(data),
    path: built,
  };
}

/** Throws if the text is not a source map. A map with `sections` is flattened. */
export const parseMap = (text: string): TraceMap => new AnyMap(JSON.parse(text));

/** The prefix that webpack, Rspack and ncc put before a path relative to the project's root. */
export const PROJECT_ROOT_PREFIX = /^(?:webpack:\/\/(?:@[^/]*\/)?[^/]*\/|\.\.\/\.\/)/;

function findProjectRoot(names: string[], mapPath: string, files: TextReader): string {
  const directories = possibleProjectRoots(mapPath);
  const ownSource = names.find((name) => isScript(name) && !installedPackageDirectory(name));
  // The built file may have the same name as its source, and must not be mistaken for it.
  const exists = (path: string): boolean =>
    path !== mapPath && `${path}.map` !== mapPath && files.text(path) !== undefined;
  const directoryWith = (name: string): string | undefined =>
    directories.find((directory) => exists(join(directory, name)));
  return (
    (ownSource && directoryWith(ownSource)) || (directoryWith('package.json') ?? directories[0]!)
  );
}

/** The path of each source of a map, or undefined for a source that has no name. */
export function sourcesOf(
  map: TraceMap,
  mapPath: string,
  files: TextReader,
): (string | undefined)[] {
  const root = map.sourceRoot?.replace(/[^/]$/, '$&/') ?? '';
  const names = map.sources.map((name) => name && (framePath(name) ? name : root + name));
  const prefixed = names.filter((name) => name && PROJECT_ROOT_PREFIX.test(name));
  const withoutPrefix = (name: string | null): string => name!.replace(PROJECT_ROOT_PREFIX, '');
  const mapDirectory = dirname(mapPath);
  const projectRoot =
    prefixed.length > 0
      ? findProjectRoot(prefixed.map(withoutPrefix), mapPath, files)
      : mapDirectory;
  return names.map((name) => {
    if (!name) return undefined;
    const directory = PROJECT_ROOT_PREFIX.test(name) ? projectRoot : mapDirectory;
    return resolveUrl(directory, withoutPrefix(name), files);
  });
}

/**
 * Bun and Deno show the source on the call stack instead of the built file, but the source may have
 * been edited since. Returns the built file further down the stack whose map lists the top file.
 */
export function findRunningBuild(
  [first, ...others]: string[],
  files: TextReader,
): string | undefined {
  if (!isBunOrDeno()) return undefined;
  return others.find((built) => {
    const url = sourceMapUrl(files.text(built) ?? '');
    if (url === undefined) return false;
    // The runtime cannot have used a broken map either.
    return tryOrUndefined(() => {
      const { text, path } = readMap(built, url, files);
      return sourcesOf(parseMap(text!), path, files).includes(first);
    });
  });
}
