// Fills a folder with the packed package, its peers, and every program that a table starts.
import { execFileSync } from 'node:child_process';
import { cpSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { buildSync } from 'esbuild';
import { files } from './greeters.mjs';
import { MEMORY_PROBE } from './processes.mjs';

const root = fileURLToPath(new URL('../..', import.meta.url));
const pinned = (name) =>
  `${name}@${JSON.parse(readFileSync(join(root, 'node_modules', name, 'package.json'))).version}`;

const NAMES = ['commander', 'cac', 'citty', '@stricli/core', 'yargs', 'minimist', 'mri'];
export const PEERS = NAMES.map(pinned);

const SETTINGS = {
  'package.json': '{ "type": "module" }',
  'tsconfig.json': JSON.stringify({
    compilerOptions: { module: 'nodenext', sourceMap: true, noCheck: true, types: [] },
    files: ['typed.cts', 'typed.mts', 'options/cli.mts'],
  }),
  'memory.cjs': MEMORY_PROBE,
};

// commander is CommonJS, and needs a `require` inside an ES module.
const REQUIRE = `import { createRequire } from 'node:module'; const require = createRequire(import.meta.url);`;

const WITH_PLUGIN = `import { build } from ${JSON.stringify(import.meta.resolve('esbuild'))};
  import fncli from 'fncli/esbuild';
  const options = { bundle: true, minify: true, platform: 'node', format: 'esm', plugins: [fncli()] };
  await build({ ...options, entryPoints: ['fncli/cli.js'], outfile: 'fncli/bundle.js' });`;

export function install(folder) {
  const run = (command, ...args) =>
    execFileSync(command, args, { cwd: folder, encoding: 'utf8', stdio: ['ignore', 'pipe', 2] });
  const embed = (source, built) => run('node_modules/.bin/fncli', 'embed', source, built);
  const bundle = (entry, outfile, js = '') =>
    buildSync({
      absWorkingDir: folder,
      entryPoints: [entry],
      outfile,
      bundle: true,
      minify: true,
      platform: 'node',
      format: 'esm',
      banner: { js },
    });

  cpSync(join(root, 'fixtures/bench'), folder, { recursive: true });
  cpSync(join(folder, 'fncli'), join(folder, 'edited'), { recursive: true });
  for (const [name, text] of Object.entries({ ...files, ...SETTINGS }))
    writeFileSync(join(folder, name), text);
  const tarball = run('npm', 'pack', '--silent', '--ignore-scripts', root).trim();
  run(
    'npm',
    'install',
    '--silent',
    '--prefer-offline',
    '--no-audit',
    `./${tarball}`,
    ...PEERS,
    ...['esbuild', 'typescript'].map(pinned),
  );

  run(join(root, 'node_modules/.bin/tsc'));
  embed('fncli.cjs', 'embedded.cjs');
  embed('fncli.mjs', 'embedded.mjs');
  bundle('commander.mjs', 'bundled-commander.mjs', REQUIRE);
  bundle('fncli.mjs', 'bundled-fncli.mjs');
  embed('fncli.mjs', 'bundled-fncli.mjs');
  run(process.execPath, '--input-type=module', '--eval', WITH_PLUGIN);
  bundle('commander/cli.js', 'commander/bundle.js', REQUIRE);
}

export function installedMegabytes(folder) {
  const directory = join(folder, 'node_modules/fncli');
  const stats = readdirSync(directory, { recursive: true }).map((name) =>
    statSync(join(directory, name)),
  );
  return stats.reduce((sum, each) => sum + (each.isFile() ? each.size : 0), 0) / 1e6;
}
