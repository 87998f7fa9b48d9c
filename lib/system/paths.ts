import { builtin } from './builtin.js';

/** A path as a message shows it. */
export const shortPath = (path: string): string => builtin('node:path').relative('.', path);

export const isInstalled = (path: string): boolean => /[\\/]node_modules[\\/]/.test(path);

/** The folders that hold a file, nearest first. */
export function foldersAbove(file: string): string[] {
  const folder = builtin('node:path').dirname(file);
  return folder === file ? [] : [folder, ...foldersAbove(folder)];
}
