import { builtin } from './builtin.js';

/** Makes a path relative to the working directory, for use in a message. */
export const shortPath = (path: string): string => builtin('node:path').relative('.', path);

export const isInstalled = (path: string): boolean => /[\\/]node_modules[\\/]/.test(path);

/** The directories that contain a file, nearest first. */
export function foldersAbove(file: string): string[] {
  const parent = builtin('node:path').dirname(file);
  return parent === file ? [] : [parent, ...foldersAbove(parent)];
}
