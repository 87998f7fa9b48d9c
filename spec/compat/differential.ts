import { inspect, isDeepStrictEqual } from 'node:util';
import fc from 'fast-check';

const numRuns = Number(process.env.FNCLI_CASES ?? 4000);
const seed = Number(process.env.FNCLI_SEED ?? 1);

/** Checks a property on seeded cases. `FNCLI_CASES` and `FNCLI_SEED` make a longer or other run. */
export function forAll<T>(cases: fc.Arbitrary<T>, holds: (value: T) => void): void {
  const property = fc.property(cases, holds);
  fc.assert(property, { numRuns, seed, includeErrorInReport: true });
}

const show = (value: unknown) => inspect(value, { depth: null, breakLength: Infinity });

/** Deep equality that also holds keys to the same order. */
export function expectSame(actual: unknown, expected: unknown): void {
  if (isDeepStrictEqual(actual, expected) && show(actual) === show(expected)) return;
  throw new Error(`got      ${show(actual)}\nexpected ${show(expected)}`);
}

export const oneOf = <T>(...items: T[]) => fc.constantFrom(...items);

export const textOf = (units: string, maxLength: number) =>
  fc.string({ unit: oneOf(...units), maxLength });

export const values = oneOf(
  ...['x', 'y z', '', ' ', 'true', 'false', 'a=b', 'é', 'x\ny', '-', '--', '---', '---x', '5'],
  ...['0', '007', '-5', '+5', '1.5', '.5', '5.', '-.5', '1e3', '1E3', '1e-3', '0x1F', '0b1', '5x'],
  'Infinity',
);

/** Lines made of options with these names, in every form, and of noise. */
export function linesOf(names: fc.Arbitrary<string>, letters: string, noise: string) {
  const word = fc.oneof(
    values,
    names.map((name) => `--${name}`),
    names.map((name) => `--no-${name}`),
    fc.tuple(names, values).map(([name, value]) => `--${name}=${value}`),
    textOf(letters, 3).map((bundle) => `-${bundle}`),
    fc.tuple(oneOf(...letters), oneOf('', '='), values).map((parts) => `-${parts.join('')}`),
    fc.tuple(oneOf('', '-', '--', '--no-'), textOf(noise, 5)).map((parts) => parts.join('')),
  );
  return fc.array(word, { maxLength: 8 });
}

/** Options in which every key may be absent. */
export const optionsOf = (model: Record<string, fc.Arbitrary<unknown>>): fc.Arbitrary<any> =>
  fc.record(model, { requiredKeys: [], noNullPrototype: true });

export const tableOf = (keys: fc.Arbitrary<string>, items: fc.Arbitrary<unknown>) =>
  fc.dictionary(keys, items, { maxKeys: 3, noNullPrototype: true });
