export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** Of each round's own ratio. A busy spell slows both times of a round, and so cancels out. */
export const medianRatio = (times, others) => median(times.map((ms, round) => ms / others[round]));

/** How long `work` takes, in milliseconds. */
export async function timed(work) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

/** Each job's times. They take turns, from a moving start, so that a busy spell slows all alike. */
export async function interleaved(jobs, rounds) {
  const times = jobs.map(() => []);
  for (let round = 0; round < rounds; round++) {
    for (const offset of jobs.keys()) {
      const index = (round + offset) % jobs.length;
      times[index].push(await timed(jobs[index]));
    }
  }
  return times;
}

export function printTable(head, rows) {
  const lines = [head, head.map(() => '---'), ...rows];
  console.log(`${lines.map((cells) => `| ${cells.join(' | ')} |`).join('\n')}\n`);
}
