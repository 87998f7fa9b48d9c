// Finds the files that change a type without being imported by its users, as `declare global` does.
import { readdirSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { isTypeScript, tryStat } from '../../system/files.js';
import { isInNodeModules } from '../../system/paths.js';
import { isPermitted } from '../../system/permissions.js';
import { getOrAdd } from '../../util/memo.js';
import { tryOrUndefined } from '../../util/try.js';
import type { Files } from './files.js';
import { filesAt } from './specifiers.js';
import { includesFile, type Tsconfig, tsconfigFor } from './tsconfig.js';

const RELATIVE_IMPORT = /\b(?:from|import)\s*\(?\s*['"](\.\.?\/[^'"]*)['"]/g;
/** A tsconfig.json in the home directory must not make a program search the whole disk. */
const MAX_DIRECTORIES = 2000;

function includedFiles(config: Tsconfig): string[] {
  const patterns = config.include ?? (config.files ? [] : [dirname(config.path)]);
  const pending = new Set(patterns.map((each) => each.replace(/[^\\/]*[*?].*/, '')));
  const found = [...(config.files ?? []), ...pending];
  for (const directory of pending) {
    if (!isPermitted({ name: 'read', path: directory })) continue;
    // An entry of `include` may be a file, or may not exist.
    const entries = tryOrUndefined(() => readdirSync(directory, { withFileTypes: true }));
    for (const entry of entries ?? []) {
      if (/^(?:\.|node_modules$)/.test(entry.name)) continue;
      if (!entry.isDirectory()) found.push(join(directory, entry.name));
      else if (pending.size < MAX_DIRECTORIES) pending.add(join(directory, entry.name));
    }
  }
  return found.filter((path) => isTypeScript(path) && includesFile(config, path));
}

const cache = new WeakMap<Files, Map<string | undefined, string[]>>();

/** Searches the project that `file` belongs to, and whatever the files read so far import. */
export function filesWithGlobalDeclarations(files: Files, file: string): string[] {
  if (isInNodeModules(file)) return [];
  const config = tsconfigFor(files, file);
  const byProject = getOrAdd(cache, files, () => new Map());
  const key = config?.path ?? file;
  if (byProject.has(key)) return byProject.get(key)!;
  const paths = new Set([file, ...files.parsed, ...(config ? includedFiles(config) : [])]);
  const found: string[] = [];
  for (const from of paths) {
    const { text = '', isGlobal } = isInNodeModules(from) ? {} : files.skim(from);
    if (isGlobal) found.push(from);
    for (const [, specifier] of text.matchAll(RELATIVE_IMPORT)) {
      const candidates = filesAt(resolve(dirname(from), specifier!), { from, types: true });
      const path = candidates.find((each) => paths.has(each) || typeof tryStat(each) !== 'string');
      if (path && isTypeScript(path)) paths.add(path);
    }
  }
  byProject.set(key, found);
  return found;
}
