import { cpSync, existsSync, mkdirSync, mkdtempSync, renameSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { folderWith, root, spawn } from '../../support/project.js';

const CACHE = join(root, 'node_modules', '.cache', 'fncli-releases');

function run(command, args, cwd) {
  const { status, stderr } = spawn(command, args, { cwd });
  if (status !== 0) throw new Error(`${command} ${args.join(' ')} failed:\n${stderr}`);
}

/**
 * Returns a directory with the package and the fixtures of a released commit. The commit is built by
 * its own script, with this checkout's dependencies. A shallow clone lacks the commit, and fails here.
 */
export function buildRelease(commit) {
  const cached = join(CACHE, commit);
  if (existsSync(cached)) return cached;

  const source = folderWith();
  run('git', ['archive', '--output', join(source, 'source.tar'), commit], root);
  run('tar', ['-xf', 'source.tar'], source);
  symlinkSync(join(root, 'node_modules'), join(source, 'node_modules'), 'junction');
  run(process.execPath, ['.scripts/build.mjs'], source);

  // The rename keeps an interrupted copy from being taken for a finished one.
  mkdirSync(CACHE, { recursive: true });
  const partial = mkdtempSync(`${cached}-`);
  for (const name of ['package.json', 'dist', 'fixtures'])
    cpSync(join(source, name), join(partial, name), { recursive: true });
  renameSync(partial, cached);
  return cached;
}
