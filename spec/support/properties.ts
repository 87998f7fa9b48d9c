import fc from 'fast-check';

/** Checks a property from a fixed seed. RUNS and SEED in the environment make a longer search. */
export const holds = (property, runs) =>
  fc.assert(property, {
    seed: Number(process.env.SEED ?? 1),
    numRuns: Number(process.env.RUNS ?? runs),
  });
