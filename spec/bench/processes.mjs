// Whole processes: how long each program takes from start to end, and its peak memory.
import { spawnSync } from 'node:child_process';
import { appendFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { interleaved, median, medianRatio, printTable } from './measure.mjs';

export const MEMORY_PROBE =
  "process.on('exit', () => require('fs').writeSync(3, `${process.resourceUsage().maxRSS}`));";

// NODE_EXTRA_CA_CERTS alone adds about 40 ms to every start.
const { NODE_EXTRA_CA_CERTS, NODE_OPTIONS, FNCLI_CACHE, FORCE_COLOR, ...inherited } = process.env;

/** Runs a row with its output piped, and refuses to time a program that does the wrong thing. */
function start(folder, { file, words, env, input, output, edited }, flags = []) {
  if (edited) appendFileSync(join(folder, edited), '\n');
  const ended = spawnSync(process.execPath, [...flags, file, ...words], {
    cwd: folder,
    env: { ...inherited, XDG_CACHE_HOME: join(folder, 'cache'), ...env },
    stdio: ['pipe', 'pipe', 'pipe', 'pipe'],
    encoding: 'utf8',
    input,
  });
  const right = typeof output === 'string' ? ended.stdout === output : output.test(ended.stdout);
  if (right && ended.status === 0) return ended;
  throw new Error(`${file} ${words.join(' ')} printed: ${ended.stdout}${ended.stderr}`);
}

function peakMegabytes(folder, row) {
  const peak = () => Number(start(folder, row, ['--require', './memory.cjs']).output[3]) / 1024;
  // The extra flag has a code cache of its own, which the first two runs fill.
  return median(Array.from({ length: 5 }, peak).slice(2));
}

/** Measures and prints one of the tables in tables.mjs. */
export async function measureTable(folder, { title, note, each, against, ...table }, rounds) {
  const rows = table.rows.map((row) => ({ ...each, ...row, env: { ...each?.env, ...row.env } }));
  const jobs = rows.map((row) => () => start(folder, row));
  // The first run fills the caches, and the second adds the code that reads them.
  for (const job of [...jobs, ...jobs]) job();
  const times = await interleaved(jobs, rounds);
  const bases = against.map((label) => times[rows.findIndex((row) => row.label === label)]);
  const kilobytes = ({ file }) => (statSync(join(folder, file)).size / 1000).toFixed(0);
  printTable(
    [title, ...(table.sized ? ['kB'] : []), 'ms', 'MB', ...against.map((label) => `÷ ${label}`)],
    rows.map((row, index) => [
      row.label,
      ...(table.sized ? [kilobytes(row)] : []),
      median(times[index]).toFixed(1),
      peakMegabytes(folder, row).toFixed(1),
      ...bases.map((base) => medianRatio(times[index], base).toFixed(2)),
    ]),
  );
  if (note) console.log(`${note}\n`);
}
