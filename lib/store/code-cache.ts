// Reads the bytecode that V8 compiled from fncli's scripts in an earlier run. Compiling is most of
// start-up. This is part of every entry point, so writing is in a separate file.
import { builtin } from '../system/builtin.js';
import type { CodeCacheEntry, StoredCode } from '../system/loader.js';
import { hash } from '../text/hash.js';
import { cacheDirectory, isOwnedByUser } from './directory.js';

declare const FNCLI_BUILD: string;

/**
 * A file has a header of this size, then the bytecode, and then a copy with its bytes swapped. V8
 * runs damaged bytecode without noticing. Comparing the two copies finds damage in 0.1 ms, where
 * loading node:zlib for a checksum takes 1 ms.
 */
export const HEADER_BYTES = 256;

/** V8 checks its version, its flags and the source's length. It would miss a patched source. */
function keyFor(scriptPath: string): string {
  const { size, ctimeMs } = builtin('node:fs').statSync(scriptPath);
  // Flags are included so that runs with different flags do not keep replacing each other's file.
  const flags = process.execArgv.filter((word) => word[0] === '-');
  const runtime = `${process.version} ${process.arch} ${flags} ${process.env.NODE_OPTIONS}`;
  return hash(`${FNCLI_BUILD} ${scriptPath} ${size} ${ctimeMs} ${runtime}`);
}

function readCode({ key, path }: CodeCacheEntry): StoredCode | undefined {
  const fs = builtin('node:fs');
  const descriptor = fs.openSync(path, 'r');
  try {
    const stats = fs.fstatSync(descriptor);
    const othersCanWrite = process.platform !== 'win32' && stats.mode & 0o022;
    if (!isOwnedByUser(stats) || othersCanWrite) return undefined;
    const file = Buffer.allocUnsafeSlow(stats.size);
    if (fs.readSync(descriptor, file, 0, stats.size, 0) !== stats.size) return undefined;
    const [storedKey, ...features] = file.toString('latin1', 0, HEADER_BYTES).trim().split(' ');
    const middle = (file.length + HEADER_BYTES) / 2;
    const bytecode = file.subarray(HEADER_BYTES, middle);
    const isIntact = bytecode.length > 0 && file.subarray(middle).swap32().equals(bytecode);
    return storedKey === key && isIntact ? { features, bytecode } : undefined;
  } finally {
    fs.closeSync(descriptor);
  }
}

/** Returns undefined if this process must not use the code cache. */
export function findCodeCacheEntry(scriptPath: string): CodeCacheEntry | undefined {
  // Cached code has no coverage counters. And a process that the permission model confines should
  // not write code that other processes will run.
  if (process.env.NODE_V8_COVERAGE || 'permission' in process) return undefined;
  let entry: CodeCacheEntry | undefined;
  try {
    const directory = cacheDirectory();
    if (directory === undefined) return undefined;
    const key = keyFor(scriptPath);
    entry = { key, path: `${directory}/${key}.code` };
    entry.stored = readCode(entry);
  } catch {
    // The file is missing or damaged, so the script is compiled from its source.
  }
  return entry;
}
