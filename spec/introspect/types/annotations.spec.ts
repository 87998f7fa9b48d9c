import { expect } from 'chai';
import { load, paramsOf, refusalOf, summary } from '../../support/sources.js';

/** A program of `go`, with the given parameters, after the given declarations. */
function program(parameters, before = '', others = {}, entry = 'fncli/typed') {
  const text = `import { introspect, parse } from '${entry}';
    ${before}
    ${parameters === undefined ? '' : `function go(${parameters}) {}`}
    export const describe = (config) => introspect(go, config);
    export const call = async (line, config) =>
      (await parse(go, line.split(' ').filter(Boolean), { ...config, cache: false })).args;`;
  return load({ 'cli.ts': text, ...others });
}

const TYPES = {
  'types.ts': `export interface Net { port?: number }
    export const LIST = ['a', 'b'] as const;
    export enum Level { low = 'l', high = 'h' }
    export default interface Main { main: bigint }`,
  'again.ts': `export type { Net as Again } from './types.js'; export * from './types.js';`,
  'ambient.d.ts': 'export interface Ambient { at: Date }',
};

describe('fncli/typed', () => {
  // The parameters, the interface that they give, and any declarations.
  const SERVED = [
    ['a: string, b: number, c?: bigint', 'a string required, b number required, c bigint'],
    ['a: boolean, b: Date, c: URL', 'a boolean required, b date required, c url required'],
    ['a: URL', 'a url required', "import { URL } from 'node:url';"],
    ['a: any, b: unknown', 'a string required, b string required'],
    ['a: number | undefined', 'a number'],
    ["a: 'x' | 'y', b: 1 | -2 = 1", 'a string required x|y, b number 1|-2'],
    ["a: 'x' | (string & {})", 'a string required'],
    ['a: Id', 'a number required', "type Id = number & { readonly brand: 'id' };"],
    ['...a: number[]', 'a number list'],
    ['a: readonly Date[] = []', 'a date list'],
    ["{ a }: { a?: Array<'x' | 'y'> }", '--a string list x|y'],
    ['{ a }: { a?: Record<string, number> }', '--a number record'],
    ['{ a }: { a?: { [key: string]: boolean } }', '--a boolean record'],
    [
      '{ a, b, c }: { a: number; b?: number; c: boolean }',
      '--a number required, --b number, --c boolean',
    ],
    ['{ a = 1 }: { a: number }', '--a number'],
    ['{ a }: { a: number; unused: string }', '--a number required'],
    ['{ a, ...rest }: { a: number; b?: Date }', '--a number required, --b date'],
    ['options: { a: number; b?: boolean }', '--a number required, --b boolean'],
    ['options?: { a?: number }', '--a number'],
    ["{ a = 'x' as 'x' | 'y', b = [] as number[] }", '--a string x|y, --b number list'],
    ['{ a = undefined as Date | undefined }', '--a date'],
    ['a: E', 'a string required x|y', "enum E { A = 'x', B = 'y' }"],
    ['a: E', 'a number required A|B', 'const enum E { A, B }'],
    ['a = E.B', 'a number A|B', 'enum E { A = 1, B = 4 }'],
    ['a: E.A | E.C', 'a number required A|C', 'enum E { A, B, C }'],
    ['a: keyof typeof E', 'a string required A|B', 'enum E { A, B }'],
    ['a: `${E}`', 'a string required x|y', "enum E { A = 'x', B = 'y' }"],
    ['a: (typeof L)[number]', 'a string required x|y', "const L = ['x', 'y'] as const;"],
    ['a: (typeof L)[number]', 'a string required', "const L = ['x', 'y'];"],
    ['a: keyof typeof M', 'a string required x|y', 'const M = { x: () => 1, y: () => 2 };'],
    [
      'a: (typeof M)[keyof typeof M]',
      'a number required 1|2',
      'const M = { x: 1, y: 2 } as const;',
    ],
    ["a: Exclude<T, 'y'>", 'a string required x', "type T = 'x' | 'y';"],
    ["a: O['n']", 'a number required', 'interface O { n: number }'],
    [
      'o: B',
      '--a number required, --b date',
      'interface A { a: number } interface B extends A { b?: Date }',
    ],
    ['o: A', '--a number, --b date', 'interface A { a?: number } interface A { b?: Date }'],
    ['o: A & { b?: Date }', '--a number required, --b date', 'type A = { a: number };'],
    ['o: A & { a?: string }', '--a string required x|y', "type A = { a: 'x' | 'y' };"],
    [
      'o: B',
      '--a string required x',
      "interface A { a?: string } interface B extends A { a: 'x' }",
    ],
    ['o: Partial<A>', '--a number', 'type A = { a: number };'],
    ['o: Required<Readonly<A>>', '--a number required', 'type A = { a?: number };'],
    ["o: Pick<A, 'a'>", '--a number required', 'type A = { a: number; f(): void };'],
    ["o: Omit<A, 'f'>", '--a number required', 'type A = { a: number; f: () => void };'],
    ["o: Partial<Record<'a' | 'b', number>>", '--a number, --b number'],
    ['o: G<number>', '--a number required, --b date', 'type G<T, U = Date> = { a: T; b?: U };'],
    ['o: N.A', '--a number', 'namespace N { export type A = { a?: number } }'],
    ['a: Date', 'a number required', 'type Date = number;'],
    ['o: Net', '--port number', "import type { Net } from './types.js';"],
    ['o: Again', '--port number', "import { type Again } from './again.ts';"],
    ['o: Main', '--main bigint required', "import type Main from './types';"],
    ['o: T.Net', '--port number', "import type * as T from './again.js';"],
    ["o: import('./types.js').Net", '--port number'],
    ['o: Ambient', '--at date required', "import type { Ambient } from './ambient.js';"],
    ['a: (typeof LIST)[number]', 'a string required a|b', "import { LIST } from './again.js';"],
    ['a = Level.low', 'a string l|h', "import { Level } from './types.js';"],
    ['a: number | string', 'a string required'],
    ['a: string | string[]', 'a string list required'],
    ['{ a }: { a: { b: number } }', '--a.b number required'],
    ['{ a: { b } }: { a: { b: number; c: Date } }', '--a.b number required'],
    [
      '{ n = 1 }: O',
      '--n number',
      "import type { T } from 'zod'; interface O extends T { n?: number }",
    ],
    ['...all: [a: string, b?: number]', 'a string required, b number'],
    [undefined, 'a number required', 'type F = (a: number) => void; const go: F = (a) => {};'],
    [undefined, 'a number required', 'const go = ((a) => {}) satisfies (a: number) => void;'],
  ];
  for (const [parameters, expected, before] of SERVED) {
    it(`reads (${parameters ?? ''}) ${before ?? ''} as ${expected}`, async () => {
      const info = (await program(parameters, before, TYPES)).describe();
      const found = paramsOf(info).map((each) => summary(each).replace(/^-(?=\w)/, '--'));
      expect(found.join(', ')).to.equal(expected);
    });
  }

  const CALLS = [
    ['n: number, { tier }: { tier: "free" | "paid" }', '3 --tier paid', [3, { tier: 'paid' }]],
    ['zip: string, id: bigint', '00420 7', ['00420', 7n]],
    ['at: Date', '2026-01-02', [new Date('2026-01-02')]],
    ['a: E', 'B', [4], 'enum E { A = 1, B = 4 }'],
    ["a: 'auto' | 1 | false", '1', [1]],
    ['options: { force: boolean; n?: number }', '', [{ force: false }]],
    ['{ size }: { size: Record<string, number> }', '--size a=1', [{ size: { a: 1 } }]],
    ['options: Record<string, string>', '--any=1', [{ any: '1' }]],
  ];
  for (const [parameters, line, args, before] of CALLS) {
    it(`calls (${parameters}) rightly for "${line}"`, async () => {
      expect(await (await program(parameters, before)).call(line)).to.deep.equal(args);
    });
  }

  const REFUSED_LINES = [
    ['{ tier }: { tier: "free" | "paid" }', '', 'missing-option'],
    ['{ tier }: { tier: "free" | "paid" }', '--tier gold', 'invalid-value'],
    ['n: number', 'many', 'invalid-value'],
    ['options: { n?: number }', '--other', 'unknown-option'],
    ['files: [string, ...string[]]', '', 'missing-argument'],
  ];
  for (const [parameters, line, code] of REFUSED_LINES) {
    it(`refuses "${line}" for (${parameters})`, async () => {
      const error = await (await program(parameters)).call(line).catch((thrown) => thrown);
      expect(error.code).to.equal(code);
    });
  }

  it("takes help and tags from the comments on a type's members", async () => {
    const before = `interface O {
      /** Above @min 1 */
      a?: number;
      b?: number; // Beside
      c?: number; // Overruled
    }`;
    const { options } = (await program('{ a, b, c /* Own */ }: O', before)).describe();
    expect(options.slice(0, 3).map((each) => each.description)).to.deep.equal([
      'Above',
      'Beside',
      'Own',
    ]);
    expect(options[0].min).to.equal('1');
  });

  // The parameters, what the error says, and any declarations.
  const UNSERVED = [
    ['a: number[][]', 'a list of lists or objects'],
    ['a: [string, ...number[]]', 'a tuple'],
    ['a: 1n | 2n', '1n'],
    ['a: () => void', 'a function'],
    ['a: Map<string, string>', 'the type Map'],
    ['a: RegExp', 'the type RegExp'],
    ['a: symbol', 'the type symbol'],
    ['a: C', 'the type C', 'class C {}'],
    ['a: T', 'a recursive type', 'type T = T[];'],
    ['a: E', 'computed members', "enum E { A = 'a'.length }"],
    ['a: T<1>', 'extends', 'type T<U> = U extends 1 ? 2 : 3;'],
    ["a: Exclude<'x', 'x'>", 'no value'],
    ["a: Exclude<'x' | 'y', T>", 'zod', "import type { T } from 'zod';"],
    ['a: T', 'Install typescript', "import type { T } from 'zod';"],
    ['a: T', './gone.js, which was not found', "import type { T } from './gone.js';"],
    ['{ a }: { a(): void }', 'a function'],
  ];
  for (const [parameters, why, before] of UNSERVED) {
    it(`refuses (${parameters}), naming the parameter and the way out`, async () => {
      const { call, describe } = await program(parameters, before);
      const message = await refusalOf(call(''));
      expect(message).to.include('go, parameter a').and.include(why).and.include('`parse`');
      expect(paramsOf(describe({ params: { a: { type: 'json' } } }))[0].type).to.equal('json');
      expect(paramsOf(describe({ params: { a: { parse: String } } }))).to.have.length(1);
    });
  }

  const UNSERVED_OPTIONS = [
    ['{ b }: O', 'zod', "import type { T } from 'zod'; interface O extends T { a: number }"],
    ['options: Record<string, number>', 'undeclared options are strings'],
    ['options: { a?: number; [key: string]: number }', 'undeclared options are strings'],
    [undefined, 'comes from F', "import type { F } from 'zod'; const go: F = (a) => {};"],
    [
      undefined,
      'comes from All',
      'type All = { go(a: number): void }; const all: All = { go(a) {} }, { go } = all;',
    ],
  ];
  for (const [parameters, why, before] of UNSERVED_OPTIONS) {
    it(`refuses (${parameters ?? before})`, async () => {
      expect(await refusalOf((await program(parameters, before)).call('x'))).to.include(why);
    });
  }
});

describe('plain fncli, given TypeScript', () => {
  const plain = (parameters) => program(parameters, '', {}, 'fncli');

  for (const parameters of [
    'a: number',
    '...a: bigint[]',
    '{ a }: { a?: boolean }',
    '{ a }: { a?: string[] }',
    '{ a = [] }: { a?: number[] }',
    'a: Date',
    'a: Map<string, string>',
    'a: number | Date',
    'a: [number, number]',
    'a: { port: number }',
  ]) {
    it(`refuses to hand text to (${parameters}), and points to fncli/typed`, async () => {
      expect(await refusalOf((await plain(parameters)).call(''))).to.include("'fncli/typed'");
    });
  }

  for (const [parameters, line, args] of [
    ['a: string, b: number = 1', '1 2', ['1', 2]],
    ["a: 'x' | 'y'", 'z', ['z']],
    ['a: string | number', '1', ['1']],
    ['a: string | RegExp, b: BufferEncoding', '1 hex', ['1', 'hex']],
    ['{ port }: { port: string }', '', [{}]],
    ['a: number /* @type integer */', '1', [1]],
  ]) {
    it(`ignores the annotations of (${parameters})`, async () => {
      expect(await (await plain(parameters)).call(line)).to.deep.equal(args);
    });
  }
});
