// Times the stand-ins: `node spec/compat/speed.mjs`, after a build.
import { fapp } from 'fncli/fapp';
import minimist from 'fncli/minimist';
import rminimist from 'fncli/rminimist';
import original from 'minimist';

function time(work) {
  const start = performance.now();
  work();
  return performance.now() - start;
}

const line = 'build -v --port 8080 --name=site --no-color -o dist src/index.js'.split(' ');
const declared = {
  boolean: ['verbose', 'color'],
  string: ['name', 'out'],
  alias: { v: 'verbose', o: 'out' },
  default: { port: 80 },
};

const CALLS = 50_000;
for (const [label, options] of Object.entries({ 'no options': undefined, options: declared })) {
  const best = [Infinity, Infinity];
  // In turns, so that a busy machine slows both alike.
  for (let round = 0; round < 15; round++) {
    [original, minimist].forEach((parse, side) => {
      const took = time(() => {
        for (let call = 0; call < CALLS; call++) parse(line, options);
      });
      best[side] = Math.min(best[side], took);
    });
  }
  const [theirs, ours] = best.map((ms) => ((ms * 1000) / CALLS).toFixed(2));
  const ratio = (best[0] / best[1]).toFixed(1);
  console.log(`${label}: minimist ${theirs} µs, fncli/minimist ${ours} µs, ${ratio} times as fast`);
}

const shapes = {
  mixed: (at) => line[at % line.length],
  repeated: (at) => `--tag=${at}`,
  distinct: (at) => `--key${at}=x`,
};
for (const [shape, wordAt] of Object.entries(shapes)) {
  const lines = [1e4, 1e5, 1e6].map((length) => Array.from({ length }, (_, at) => wordAt(at)));
  for (const [name, parse] of Object.entries({ minimist, rminimist, fapp })) {
    const times = lines.map((words) => Math.min(...[1, 2, 3].map(() => time(() => parse(words)))));
    const shown = times.map((ms) => ms.toFixed(1)).join(' / ');
    console.log(`${shape}, ${name}: ${shown} ms for 10,000 / 100,000 / 1,000,000 words`);
  }
}
