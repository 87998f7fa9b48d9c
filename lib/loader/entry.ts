// All that dist/index.js and the other entry points for Node.js contain.
import { CORE_FILE, diskLoader, isNodeJs, type GetBuiltin } from './disk.js';

/**
 * Returns the exports of the core, or undefined if the entry point must import dist/static/ instead.
 * That is so in Bun and Deno, and in a bundle, which has left the package's directory behind.
 */
export function loadCore(
  directory: string | undefined,
  getBuiltin: GetBuiltin = process.getBuiltinModule,
): unknown {
  const isInstalled =
    isNodeJs && directory && getBuiltin('node:fs').existsSync(`${directory}/${CORE_FILE}`);
  return isInstalled ? diskLoader(directory, getBuiltin).load('core') : undefined;
}
