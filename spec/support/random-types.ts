// Types as text, with the declarations that they need, for properties over both readers.
import fc from 'fast-check';

export const DECLARATIONS = `
enum Level { low = 'l', high = 'h' }
enum Rank { first = 1, second }
const LIST = ['one', 'two'] as const;
const TABLE = { k1: 1, k2: 2 } as const;
type Id = number & { readonly brand?: 'id' };
type Mode = 'safe' | 'fast' | 'off';
type Many<T> = T | T[];
interface Base { host: string; port?: number }
interface Derived extends Base { port: 80 | 443; tags?: string[] }
interface Tree { label?: string; child?: Tree }
class Thing { size = 1 }
`;

const VALUES = [
  'string',
  'number',
  'bigint',
  'boolean',
  'Date',
  'URL',
  'false',
  'Mode',
  'Level',
  'Rank',
  'Id',
  "'auto'",
  "'x' | 'y'",
  '7',
  '-1 | 0',
  '(typeof LIST)[number]',
  'keyof typeof TABLE',
  '(typeof TABLE)[keyof typeof TABLE]',
  "Exclude<Mode, 'off'>",
  'Extract<Mode | 1, string>',
  "Base['port']",
  'keyof Base',
  '`${number}px`',
  '`v${1 | 2}-${Level}`',
  'NonNullable<Mode | null>',
];
const OTHERS = ['null', 'undefined', 'RegExp', 'Thing', '(() => void)', 'AbortSignal'];
const NAMED = [
  'Base',
  'Derived',
  'Tree',
  'Partial<Derived>',
  'Required<Base>',
  "Pick<Derived, 'port'>",
  "Omit<Derived, 'host'>",
  "Record<'k1' | 'k2', number>",
  '(Base & { port?: 1 | 2 })',
];

const value = fc.constantFrom(...VALUES);
const unionOf = (arm) =>
  fc.array(arm, { minLength: 1, maxLength: 3 }).map((arms) => arms.join(' | '));
const held = fc.oneof(
  value.map((item) => `(${item})[]`),
  value.map((item) => `ReadonlyArray<${item}>`),
  value.map((item) => `Many<${item}>`),
  value.map((item) => `Record<string, ${item}>`),
  fc.tuple(value, value).map((items) => `[${items.join(', ')}]`),
);

function objectOf(member) {
  const members = fc.uniqueArray(
    fc.tuple(
      fc.constantFrom('alpha', 'beta', 'gamma', 'dryRun'),
      fc.constantFrom('?', '?', ''),
      member,
    ),
    { minLength: 1, maxLength: 3, selector: ([name]) => name },
  );
  return members.map(
    (all) => `{ ${all.map(([name, mark, type]) => `${name}${mark}: ${type}`).join('; ')} }`,
  );
}

const memberAt = (depth) =>
  unionOf(
    fc.oneof(
      { weight: 6, arbitrary: value },
      { weight: 2, arbitrary: held },
      { weight: 1, arbitrary: fc.constantFrom(...OTHERS) },
      { weight: 1, arbitrary: fc.constantFrom(...NAMED) },
      ...(depth > 0 ? [{ weight: 2, arbitrary: objectOf(memberAt(depth - 1)) }] : []),
    ),
  );

const object = objectOf(memberAt(3));

/** The type of a parameter that takes options. */
export const optionsType = fc.oneof(
  { weight: 5, arbitrary: object },
  {
    weight: 1,
    arbitrary: fc
      .tuple(fc.constantFrom('Partial', 'Required', 'Readonly'), object)
      .map(([name, inner]) => `${name}<${inner}>`),
  },
  { weight: 1, arbitrary: object.map((inner) => `Base & ${inner}`) },
  {
    weight: 1,
    arbitrary: fc
      .tuple(object, object)
      .map(([a, b]) => `({ mode: 'a' } & ${a}) | ({ mode: 'b' } & ${b})`),
  },
);

/** Makes a type one that only the checker can read, and leaves it the same type. */
export const VEIL = 'type Veiled<T> = [T] extends [infer Same] ? Same : never;';
