import { builtin } from './builtin.js';

/** Makes a path relative to the working directory, for use in a message. */
export const displayPath = (path: string): string => builtin('node:path').relative('.', path);

export const isInNodeModules = (path: string): boolean => /[\\/]node_modules[\\/]/.test(path);

/** The directories that contain a file, nearest first. */
export function parentDirectories(file: string): string[] {
  const parent = builtin('node:path').dirname(file);
  return parent === file ? [] : [parent, ...parentDirectories(parent)];
}
