// Makes a checkout ready to run: installs and builds, each only when it is out of date.
import { execSync } from 'node:child_process';
import { readdirSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';

const changed = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
const newest = (folder) =>
  Math.max(...readdirSync(folder, { recursive: true }).map((name) => changed(join(folder, name))));
// Standard output is left to the program that runs next.
const run = (command, cwd) => execSync(command, { cwd, stdio: ['ignore', 2, 2] });

/** Installs what a folder's environment.yml lists into its node_modules/.conda. */
function installPrograms(folder) {
  const prefix = join(folder, 'node_modules/.conda');
  const done = join(prefix, '.installed');
  if (changed(done) >= changed(join(folder, 'environment.yml'))) return;
  rmSync(prefix, { recursive: true, force: true });
  const platform = basename(folder) === 'windows' ? '--platform win-64' : '';
  run(`micromamba create -qy -f environment.yml -p ./node_modules/.conda ${platform}`, folder);
  writeFileSync(done, '');
}

for (const folder of ['.', ...process.argv.slice(2)]) {
  const installed = changed(join(folder, 'node_modules/.package-lock.json'));
  if (installed < changed(join(folder, 'package-lock.json'))) {
    run('npm ci --include=dev --no-audit --no-fund', folder);
  }
  installPrograms(folder);
}

const sources = Math.max(newest('lib'), newest('.scripts'), changed('package.json'));
if (changed('dist/THIRD-PARTY-NOTICES.txt') < sources) run('npm run --silent build');
