import fc from 'fast-check';

/** Checks a property from a fixed seed. RUNS and SEED in the environment make a longer search. */
export const holds = (property, runs) =>
  fc.assert(property, {
    seed: Number(process.env.SEED ?? 1),
    numRuns: Number(process.env.RUNS ?? runs),
    // Mocha's workers do not pass on an error's cause.
    includeErrorInReport: true,
  });

/**
 * An asynchronous predicate that runs with fast-check off its call stack. fncli reads the files on
 * the stack for each line, and fast-check's is large enough to take most of a spec's time.
 */
export const apart =
  (predicate) =>
  (...values) =>
    new Promise((resolve) => {
      // V8 would follow a promise that is handed straight to `resolve` back to its waiting caller.
      setImmediate(() => {
        const outcome = (async () => predicate(...values))();
        const settle = () => resolve(outcome);
        outcome.then(settle, settle);
      });
    });
