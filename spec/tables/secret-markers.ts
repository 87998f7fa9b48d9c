// The markers that the specs plant in a secret, and the kinds of option that hold them.
import fc from 'fast-check';
import { base64 } from './secret-failures.js';
import { onObject, onShared, PLACES, Program } from './support.js';

// No message contains two of these letters in a row, so any such pair has come from the marker.
const LETTERS = [...'QXZJ'];
const piece = fc.string({ unit: fc.constantFrom(...LETTERS), minLength: 4, maxLength: 8 });
const joint = fc.constantFrom('', ' ', '"', "'", '\\', '%', '/', ',', '=', '\n', 'é', '\u{1f511}');
const MARKERS = fc.sample(
  fc.tuple(piece, joint, piece, joint, piece).map((parts) => parts.join('')),
  { seed: Number(process.env.SEED ?? 1), numRuns: 97 },
);
let planted = 0;
export const nextMarker = () => MARKERS[planted++ % MARKERS.length];

/** The parts of a marker that some output shows, as text or in base64. */
export const tracesOf = (marker, output) => [
  ...(output.match(/[QXZJ]{2,}/gi) ?? []),
  ...[base64(marker).slice(0, 8)].filter((encoded) => output.includes(encoded)),
];

export const SECRET = { secret: true };
/** Each function declares a secret option with the given details. */
export const KINDS = {
  ...Object.fromEntries(
    Object.entries(PLACES).map(([name, place]) => [name, (details) => place(SECRET, details)]),
  ),
  'a list option': (details) => PLACES['a plain option'](SECRET, { separator: ',', ...details }),
  'a member of a secret object': (details) => onObject(SECRET, details),
  'a global option that only the command calls secret': (details) =>
    onShared(details, { ...details, ...SECRET }),
};

/** A secret option that the schema of `reader`, which is `run` or `before`, declares. */
export function inSchema(reader, schema) {
  const declaration = { parameters: 'options', schema, params: { level: SECRET } };
  return new Program({ reader, path: ['level'], [reader]: declaration });
}
