import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('../..', import.meta.url));
export const fixture = (name) => join(root, 'fixtures', name);

const scratch = realpathSync(mkdtempSync(join(tmpdir(), 'fncli-spec-')));
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));

/** Runs a real process to its end. `env` adds to this one's. */
export function spawn(command, args, { env = {}, ...options } = {}) {
  const { status, stdout, stderr, error } = spawnSync(command, args, {
    encoding: 'utf8',
    maxBuffer: 64 * 1024 * 1024,
    timeout: 120_000,
    env: { ...process.env, ...env },
    ...options,
  });
  if (error) throw error;
  return { status, stdout, stderr };
}

export const node = (args, options = {}) => spawn(process.execPath, args, options);

export function writeFiles(folder, files) {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
}

/** A new folder outside the checkout that holds `files`, and is removed when the specs end. */
export function folderWith(files = {}) {
  const folder = mkdtempSync(join(scratch, 'p-'));
  writeFiles(folder, files);
  return folder;
}

/** An ES module project that has this checkout's build as `fncli`, and any of its `packages`. */
export function project(files = {}, packages = []) {
  const folder = folderWith({ 'package.json': '{ "type": "module" }', ...files });
  for (const name of ['fncli', ...packages]) {
    const link = join(folder, 'node_modules', name);
    mkdirSync(dirname(link), { recursive: true });
    symlinkSync(name === 'fncli' ? root : join(root, 'node_modules', name), link, 'junction');
  }
  return folder;
}
