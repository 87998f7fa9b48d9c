// What every version of TypeScript must answer alike.
import { join } from 'node:path';
import { expect } from 'chai';
import { projectWith, readFunctions, show } from './readers.js';

const FILES = {
  // The program is not among the files, and null is not kept apart.
  'tsconfig.json': JSON.stringify({
    compilerOptions: { strict: false, module: 'nodenext', lib: ['es2022'], types: [] },
    include: ['src'],
  }),
  'src/globals.d.ts': "type Region = 'us' | 'eu';",
  'src/broken.ts': 'export interface Broken {\n a: ; b: 1 }',
  'node_modules/pkg/package.json': '{ "name": "pkg", "types": "index.d.ts" }',
  'node_modules/pkg/index.d.ts': `
    export interface Options {
      /**
       * Make a tag, as {@link other} does @min 3
       * @default true
       * @example
       * run({ tag: false })
       */
      tag?: boolean;
      limit: number | null;
      hook?: () => void;
    }
    export type Loose = 'a' | 'b' | (Pick<string, never> & { _?: never });
    export declare class Date { day: number }`,
};

const BEFORE = `
  import type { Options, Loose, Date as Day } from 'pkg';
  import type { Gone } from 'gone';
  import type { Broken } from './src/broken.js';
  interface Mine extends Options {
    n?: number; // Beside @min 1
  }
  interface Lost extends Gone { n?: number }
  enum Bits { low = 1 << 0, high = 1 << 4 }
  type Handler<T> = (given: T) => void;
  type Flags<K extends string> = { [Key in K]?: boolean };
  function target(name: string /* Who */, times = 1) {}
  const contextual: Handler<'z' | 'a'> = (given) => {};
  function spread(...args: Parameters<typeof target>) {}`;

const OPTIONS = 'tag?: boolean, limit: number|null, hook?: opaque(a function)';
const TYPES = [
  ['Options', `{${OPTIONS}}`],
  ['Mine', `{n?: number, ${OPTIONS}}`],
  ['Region', '"us"|"eu"'],
  ['Loose', 'string'],
  ['Day', 'opaque(the type Date)'],
  ['Bits', 'low=1|high=16'],
  ["Flags<'b' | 'a'>", '{b?: boolean, a?: boolean}'],
  ['Awaited<[Date, `${number}px`]>', '[date, `<number>px`]'],
  ['Awaited<ReadonlySet<string>>', 'opaque(the type ReadonlySet)'],
  ["Flags<'a'> extends object ? Flags<'a'> : never", '{a?: boolean}'],
  ['Gone', /^unread.*Gone.*from gone, whose types were not found/],
  ['Gone[] | string', /^unread.*from gone/],
  ["Omit<Gone, 'a'>", /^unread.*from gone/],
  ['Lost', /^unread.*from gone/],
  ['{ a?: Nowhere }', /unread\(the type Nowhere \(.*a\.ts:\d+\) was not found/],
  ['Broken', /^unread.*broken\.ts:2 cannot be parsed/],
];

export function itAnswers(version) {
  let signatures;
  before(() => {
    const functions = TYPES.map(([type], index) => `function f${index}(a: ${type}) {}`);
    const folder = projectWith(version, { ...FILES, 'a.ts': [BEFORE, ...functions].join('\n') });
    ({ signatures } = readFunctions(join(folder, 'a.ts')));
  });

  for (const [index, [type, expected]] of TYPES.entries()) {
    it(`reads ${type}`, () => {
      const found = show(signatures[`f${index}`].parameters[0].type);
      expect(found).to[typeof expected === 'string' ? 'equal' : 'match'](expected);
    });
  }

  it("takes all tags from the program's comments, and the standard ones from a package's", () => {
    const [own, foreign] = signatures.f1.parameters[0].type.members;
    expect(own.tags).to.deep.equal({ description: 'Beside', min: '1' });
    expect(foreign.tags).to.deep.equal({
      description: 'Make a tag, as other does',
      default: 'true',
    });
  });

  it('gives a parameter the type of what holds its function', () => {
    expect(show(signatures.contextual.parameters[0].type)).to.equal('"z"|"a"');
  });

  it("gives another function's parameters one by one", () => {
    expect(signatures.spread.parameters).to.deep.equal([
      { name: 'name', type: { kind: 'string' }, tags: { description: 'Who' } },
      { name: 'times', type: { kind: 'number' }, optional: true },
    ]);
  });
}
