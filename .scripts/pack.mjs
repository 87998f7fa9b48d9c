// The manifest that is installed has no scripts, since the files that they name are not shipped.
// Nor may the checkout's have `prepare`, which npm would want to run wherever the package is installed.
import { copyFileSync, readFileSync, renameSync, writeFileSync } from 'node:fs';

const KEPT = 'node_modules/.fncli-package.json';
const event = process.env.npm_lifecycle_event;
// To install from a git URL, npm runs `npm install` in a clone with this set, and packs the clone.
const isGitInstall = '_PACOTE_NO_PREPARE_' in process.env;

if (event === 'postpack') renameSync(KEPT, 'package.json');
else {
  await import('./build.mjs');
  if (event === 'prepack' || isGitInstall) {
    copyFileSync('package.json', KEPT);
    const { scripts: _, devDependencies: __, ...manifest } = JSON.parse(readFileSync(KEPT, 'utf8'));
    writeFileSync('package.json', `${JSON.stringify(manifest, undefined, 2)}\n`);
  }
}
