// Whole processes: how long each program takes from start to end, and its peak memory.
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { interleaved, median, medianRatio, printTable } from './measure.mjs';
import { rows } from './programs.mjs';

const FORMS = { require: 'cjs', import: 'mjs' };
export const MEMORY_PROBE =
  "process.on('exit', () => require('fs').writeSync(3, `${process.resourceUsage().maxRSS}`));";

// [row, the row it is divided by, the most allowed by require, and by import if there is a target]
const RATIOS = [
  ['fncli, cached', 'commander', 1, 0.95],
  ['fncli, embedded', 'commander', 1, 0.95],
  ['fncli, cached', 'cac', 1.05, 1.05],
  ['fncli, embedded', 'cac', 1.05, 1.05],
  ['fncli/typed, cached', 'fncli, cached', 1.02, 1.02],
  ['fncli, cache off', 'commander', 1.25, 1.25],
  ['500 commands, fncli, cached', '500 commands, commander', 0.9, 0.9],
  ['fncli with a tag, cached', 'commander'],
  ['fncli with a tag, cached', 'cac'],
  ['bundled, fncli, embedded', 'commander'],
  ['bundled, fncli, embedded', 'bundled, commander'],
  ['5 MB, fncli, cache off', '5 MB, no library'],
];

export async function measureProcesses(folder, rounds, only) {
  // NODE_EXTRA_CA_CERTS alone adds about 40 ms to every start.
  const { NODE_EXTRA_CA_CERTS, NODE_OPTIONS, FNCLI_CACHE, ...base } = process.env;
  const chosen = rows.filter(({ label }) => only.test(label));
  const cases = Object.keys(FORMS).flatMap((form) => chosen.map((row) => ({ ...row, form })));
  function start({ label, file, form, words = [], env }, flags = []) {
    const args = [...flags, `${file}.${FORMS[form]}`, ...words, 'World', '--shout'];
    const options = {
      cwd: folder,
      env: { ...base, XDG_CACHE_HOME: join(folder, 'cache'), ...env },
    };
    const stdio = ['ignore', 'pipe', 'pipe', ...(flags.length > 0 ? ['pipe'] : [])];
    const { output } = spawnSync(process.execPath, args, { ...options, stdio, encoding: 'utf8' });
    if (output[1] !== 'HELLO, WORLD!\n') throw new Error(`${label} by ${form}: ${output.join('')}`);
    return Number(output[3]) / 1024;
  }

  cases.forEach((each) => start(each)); // fills the cache
  const times = await interleaved(
    cases.map((each) => () => start(each)),
    rounds,
  );
  const result = new Map(
    cases.map((each, index) => {
      const peaks = [1, 2, 3, 4, 5].map(() => start(each, ['--require', './memory.cjs']));
      return [
        `${each.label} ${each.form}`,
        { times: times[index], ms: median(times[index]), mb: median(peaks) },
      ];
    }),
  );
  const of = (label) => Object.keys(FORMS).map((form) => result.get(`${label} ${form}`));

  printTable(
    ['program', 'require, ms', 'import, ms', 'require, MB', 'import, MB'],
    chosen.map(({ label }) => [
      label,
      ...['ms', 'mb'].flatMap((unit) => of(label).map((each) => each[unit].toFixed(1))),
    ]),
  );
  printTable(
    ['time of', 'divided by', 'require', 'import', 'target'],
    RATIOS.filter(([a, b]) => of(a)[0] && of(b)[0]).map(([a, b, ...limits]) => {
      const ratios = of(a).map((each, form) => medianRatio(each.times, of(b)[form].times));
      const shown = ratios.map(
        (ratio, form) => ratio.toFixed(2) + (ratio > limits[form] ? ' (missed)' : ''),
      );
      return [a, b, ...shown, [...new Set(limits)].map((limit) => limit.toFixed(2)).join(', ')];
    }),
  );
}
