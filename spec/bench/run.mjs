// `npm run bench`: measures the packed package beside its peers, in one run.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { buildSync } from 'esbuild';
import fncli from 'fncli';
import { measureInProcess } from './in-process.mjs';
import { measureProcesses, MEMORY_PROBE } from './processes.mjs';
import { files } from './programs.mjs';

const root = fileURLToPath(new URL('../..', import.meta.url));
const PEERS = ['commander', 'cac', 'citty', 'sade', 'yargs', 'minimist', 'mri'];
const REQUIRE = `import { createRequire } from 'node:module'; const require = createRequire(import.meta.url);`;
const pinned = (name) =>
  `${name}@${JSON.parse(readFileSync(join(root, 'node_modules', name, 'package.json'))).version}`;

function install(folder) {
  const run = (command, ...args) =>
    execFileSync(command, args, { cwd: folder, encoding: 'utf8', stdio: ['ignore', 'pipe', 2] });
  const tsconfig = {
    compilerOptions: { module: 'nodenext', sourceMap: true, noCheck: true, types: [] },
  };
  const others = {
    'package.json': '{}',
    'tsconfig.json': JSON.stringify(tsconfig),
    'memory.cjs': MEMORY_PROBE,
  };
  for (const [name, text] of Object.entries({ ...files, ...others }))
    writeFileSync(join(folder, name), text);
  const tarball = run('npm', 'pack', '--silent', '--ignore-scripts', root).trim();
  run(
    'npm',
    'install',
    '--silent',
    '--prefer-offline',
    '--no-audit',
    `./${tarball}`,
    ...PEERS.map(pinned),
  );
  run(join(root, 'node_modules/.bin/tsc'));
  for (const form of ['cjs', 'mjs'])
    run('node_modules/.bin/fncli', 'embed', `fncli.${form}`, `embedded.${form}`);
  for (const name of ['fncli', 'commander']) {
    for (const [form, format] of Object.entries({ cjs: 'cjs', mjs: 'esm' })) {
      const outfile = `bundled-${name}.${form}`;
      // commander is CommonJS, and needs a `require` inside an ES module.
      const js = name === 'commander' && form === 'mjs' ? REQUIRE : '';
      const options = { bundle: true, minify: true, platform: 'node', format, banner: { js } };
      buildSync({ ...options, absWorkingDir: folder, entryPoints: [`${name}.mjs`], outfile });
      if (name === 'fncli') run('node_modules/.bin/fncli', 'embed', 'fncli.mjs', outfile);
    }
  }
}

await fncli(async function (
  // Measure the packed package beside its peers
  {
    rounds = 61, // How often each program is started @type integer @min 1
    only, // Start only the programs whose label matches this pattern
  },
) {
  const folder = mkdtempSync(join(tmpdir(), 'fncli-bench-'));
  try {
    install(folder);
    console.log(
      `Node.js ${process.version}, ${cpus().length} cores of ${cpus()[0].model}, medians of ${rounds}`,
    );
    console.log(`${PEERS.map(pinned).join(', ')}\n`);
    await measureProcesses(folder, rounds, new RegExp(only ?? ''));
    if (only === undefined) await measureInProcess(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
});
