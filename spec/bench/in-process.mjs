// Parsing alone: how it grows with the number of words, and the stand-in beside minimist.
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { interleaved, median, medianRatio, printTable } from './measure.mjs';

const TYPICAL = 'build -v --port 8080 --name=site --no-color -o dist src/index.js'.split(' ');
// Made for each call, because mri changes the options that it is given.
const declared = () => ({
  boolean: ['verbose', 'color'],
  string: ['name', 'out'],
  alias: { v: 'verbose', o: 'out' },
  default: { port: 80 },
});
const CALLS = 20_000;
const ROUNDS = 15;

const program = (
  files = [],
  { v: verbose = false, port = 80, name = [], color = true, o: out },
) => {};
// Each word is a string of its own, as it would be in argv.
const mixed = (length) =>
  JSON.parse(JSON.stringify(Array.from({ length }, (_, at) => TYPICAL[at % TYPICAL.length])));

async function growth(require) {
  const { parse } = require('fncli');
  const parsers = {
    fncli: (words) => parse(program, words),
    'fncli/minimist': require('fncli/minimist'),
    'fncli/rminimist': require('fncli/rminimist'),
    'fncli/fapp': require('fncli/fapp'),
    minimist: require('minimist'),
  };
  const lines = [100_000, 1_000_000].map(mixed);
  const rows = [];
  for (const [name, read] of Object.entries(parsers)) {
    const [short, long] = await interleaved(
      lines.map((words) => () => read(words)),
      ROUNDS,
    );
    const figures = [median(short), median(long), medianRatio(long, short)];
    rows.push([name, ...figures.map((figure) => figure.toFixed(1))]);
  }
  printTable(['parser', '100,000 words, ms', '1,000,000 words, ms', 'ratio'], rows);
}

async function longWord(require) {
  const words = [`--${'x'.repeat(5_000_000)}`];
  const refuse = () =>
    require('fncli')
      .parse(program, words)
      .catch((error) => error.message);
  const [ms] = (await interleaved([refuse], ROUNDS)).map(median);
  const { length } = await refuse();
  console.log(
    `A 5 MB unknown word is refused in ${ms.toFixed(1)} ms, with ${length} characters.\n`,
  );
}

async function typicalLine(require) {
  const parsers = ['minimist', 'fncli/minimist', 'mri'].map(require);
  const rows = [];
  for (const [label, options] of [
    ['no options', () => undefined],
    ['with options', declared],
  ]) {
    const times = await interleaved(
      parsers.map((read) => () => {
        for (let call = 0; call < CALLS; call++) read(TYPICAL, options());
      }),
      ROUNDS,
    );
    const micros = times.map(median).map((ms) => ((ms * 1000) / CALLS).toFixed(2));
    rows.push([label, ...micros, medianRatio(times[0], times[1]).toFixed(1)]);
  }
  const head = ['minimist, µs', 'fncli/minimist, µs', 'mri, µs', 'times as fast'];
  printTable(['a line of nine words', ...head], rows);
}

export async function measureInProcess(folder) {
  process.env.XDG_CACHE_HOME = join(folder, 'cache');
  const require = createRequire(join(folder, 'package.json'));
  await typicalLine(require);
  await growth(require);
  await longWord(require);
}
