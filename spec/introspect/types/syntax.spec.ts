import { join } from 'node:path';
import { expect } from 'chai';
import { folderWith } from '../../support/project.js';
import { readFunctions, show } from '../../support/readers.js';

const range = (count) => Array.from({ length: count }, (_, index) => index);

/** The type of the first parameter, with no TypeScript installed. */
function typeOf(parameter, before = '', others = {}) {
  const folder = folderWith({
    'a.ts': `${before}\nexport function go(${parameter}) {}`,
    ...others,
  });
  return show(readFunctions(join(folder, 'a.ts')).signatures.go.parameters[0].type);
}

describe('the syntax reader', () => {
  for (const [written, expected, before] of [
    ['number | null', 'number|null'],
    ["'b' | 'a' | true | false", '"b"|"a"|boolean'],
    ["'a' | (string & {})", 'string'],
    ['[number, 1 | 2]', '[number, 1|2]'],
    ['[string, ...string[]]', 'list(string)'],
    ['[string, number?]', 'opaque(a tuple of varying length)'],
    ["`${'s' | 'm'}-${number}`", '`s-<number>`|`m-<number>`'],
    ['`v${1 | 2}`', '"v1"|"v2"'],
    ['AbortSignal | RegExp', 'signal|opaque(the type RegExp)'],
    ['{ a: 1 }[]', 'list(opaque(an object))'],
    ['{ a?: 1 | undefined; [key: string]: unknown }', '{a?: 1, ...any}'],
    ['{ a: { b: { c: { d: 1 } } } }', '{a: {b: {c: opaque(an object)}}}'],
    ['{ log?: { write(): void } }', '{log?: opaque(an object with methods)}'],
    ["{ n: 1 } & ({ a: 'x' } | { b: 2 })", '{n: 1, a: "x"}|{n: 1, b: 2}'],
    ['T', '{next?: opaque(a recursive type)}', 'interface T { next?: T }'],
    ['T<1>', '{a: {a: {a: opaque(an object)}}}', 'interface T<X> { a: T<X[]> }'],
    ['object & { a: 1 }', '{a: 1}'],
    ['{ [KEY]?: 1 }', '{k?: 1}', "const KEY = 'k';"],
    ['Partial<1[]>', 'list(1|undefined)'],
    ['Exclude<string, T>', 'string', "import type { T } from 'pkg';"],
    ['Exclude<number[] | null, null>', 'list(number)'],
  ]) {
    it(`reads ${written}`, () => expect(typeOf(`a: ${written}`, before)).to.equal(expected));
  }

  it('reads only what is used of types that all refer to each other', () => {
    const members = range(10).map((other) => `e${other}: E${other}`);
    const all = range(10).map(
      (index) => `interface E${index} { id: number; ${members.join(';')} }`,
    );
    expect(typeOf("{ id }: Pick<E0, 'id'>", all.join('\n'))).to.equal('{id: number}');
  });

  it('reads an alias once, however often it is named', () => {
    const aliases = range(30).map((n) => `type T${n + 1}<X> = T${n}<X> | T${n}<X> | T${n}<'b'>;`);
    expect(typeOf("a: T30<'a'>", `type T0<X> = X; ${aliases.join('')}`)).to.equal('"a"|"b"');
  });

  it('follows a long chain of aliases', () => {
    const aliases = range(100).map((n) => `type T${n + 1} = T${n};`);
    expect(typeOf('a: T100', `type T0 = number; ${aliases.join('')}`)).to.equal('number');
  });

  it('gives up on more than 10,000 members', () => {
    const keys = `type K = ${range(200)
      .map((n) => `'k${n}'`)
      .join('|')};`;
    expect(typeOf('a: Record<K, Record<K, Record<K, 1>>>', keys)).to.match(/^unread.*10,000/);
  });

  for (const code of [
    'async function f() { await 1; const id = async <T>(x: T) => x }',
    'interface A { m<const T>(x: T): T }',
    "type A = import('x', { with: {} }).T;",
    "import type { A } from 'a'; const A = 1;",
  ]) {
    it(`reads past ${code}`, () => expect(typeOf('a: number', code)).to.equal('number'));
  }

  const IMPORT = "import type { T } from './t.js';";
  const wide = Buffer.from('\ufeffexport type T = "é";', 'utf16le');
  for (const [what, files, expected] of [
    ['declarations', { 't.d.ts': 'export const version: string; export type T = 1;' }, /^1$/],
    ['declarations beside JavaScript', { 't.js': '', 't.d.ts': 'export type T = 1;' }, /^1$/],
    ['UTF-16', { 't.ts': wide }, /^"é"$/],
    ['big-endian UTF-16', { 't.ts': Buffer.from(wide).swap16() }, /^"é"$/],
    ['a file that does not parse', { 't.ts': '\nexport type T = ;' }, /t\.ts.*parsed.*\(2:16\)/],
    ['a file without that export', { 't.ts': 'export {};' }, /no export named T/],
    ['no file', {}, /^unread.*was not found/],
  ]) {
    it(`tells truly of a type from ${what}`, () => {
      expect(typeOf('a: T', IMPORT, files)).to.match(expected);
    });
  }

  it('names both ways out for a type that is beyond it', () => {
    expect(typeOf("a: Uppercase<'a'>")).to.match(/^unread.*Install typescript.*fncli embed/);
  });

  it('says that TypeScript 7.0 cannot be asked', () => {
    const installed = { 'node_modules/typescript/package.json': '{ "version": "7.0.2" }' };
    expect(typeOf("a: Uppercase<'a'>", '', installed)).to.match(
      /7\.0\.2 is not supported.*7\.1.*embed/,
    );
  });
});
