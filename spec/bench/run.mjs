// `npm run bench`: measures the packed package beside its peers, in one run.
import { mkdtempSync, rmSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import fncli, { UsageError } from 'fncli';
import { measureInProcess } from './in-process.mjs';
import { install, installedMegabytes, PEERS } from './install.mjs';
import { measureTable } from './processes.mjs';
import { tables } from './tables.mjs';
import { measureToolCalls } from './tool-calls.mjs';

const partFor = (table) => ({
  title: table.title,
  measure: (folder, rounds) => measureTable(folder, table, rounds),
});

const headlineParts = tables
  .filter((table) => table.headline)
  .map((table) => ({
    ...table,
    rows: table.rows.filter(({ label }) => table.headline.includes(label)),
  }))
  .map(partFor);

const allParts = [
  ...tables.map(partFor),
  { title: 'MCP', measure: measureToolCalls },
  { title: 'parsing', measure: measureInProcess },
];

await fncli(async function (
  // Measure the packed package beside its peers
  {
    rounds = 61, // How often each program is started @type integer @min 1
    only = '', // Measure only the tables whose title holds this text
    headline = false, // Measure only the six-command tool, beside commander and cac
    keep = false, // Leave the folder of programs in place, to profile them
  },
) {
  const parts = headline ? headlineParts : allParts;
  const chosen = parts.filter(({ title }) => title.includes(only));
  if (chosen.length === 0) {
    const titles = parts.map(({ title }) => `"${title}"`).join(', ');
    throw new UsageError(`--only matches none of ${titles}`);
  }
  const folder = mkdtempSync(join(tmpdir(), 'fncli-bench-'));
  try {
    install(folder);
    console.log(
      `Node.js ${process.version}, ${cpus().length} cores of ${cpus()[0].model}, medians of ${rounds}`,
    );
    console.log(PEERS.join(', '));
    console.log(`The installed package is ${installedMegabytes(folder).toFixed(2)} MB.\n`);
    for (const { measure } of chosen) await measure(folder, rounds);
  } finally {
    if (keep) console.log(`The programs are in ${folder}`);
    else rmSync(folder, { recursive: true, force: true });
  }
});
