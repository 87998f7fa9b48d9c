import { expect } from 'chai';
import { load, refusalOf } from '../../support/sources.js';

// The right function takes a number, or is described as "Right". Any other takes a string.
const RIGHT = '/** Right */';
const WRONG = '/** Wrong */';
const HEAD = `import fncli, { command, lazy, parse, introspect } from 'fncli/typed';\n`;
const run = (target, words = '') =>
  `export default fncli(${target}, { argv: ['node', 'cli', ...'${words} 5'.trim().split(' ')], cache: false });`;
const go = `export function go(n: number) { return n; }`;

describe('finding the source of a function', () => {
  // Each is the entry file after its import, and then any other files.
  const CASES = {
    'written inline': [run('(n: number) => n')],
    'declared after the call': [`${run('go')}\n${go}`],
    'held by a const, with satisfies': [
      `const go = ((n: number) => n) satisfies Function; ${run('go')}`,
    ],
    'with overloads': [
      `function go(n: number): number; function go(n: number) { return n; } ${run('go')}`,
    ],
    'a method with a quoted key': [run(`{ 'go-on'(n: number) { return n; } }`, 'go-on')],
    'a method with a computed key': [
      `const key = 'go'; ${run(`{ [key](n: number) { return n; } }`, 'go')}`,
    ],
    'an inherited method': [
      `class A { go(n: number) { return n; } } class B extends A { other(n: string) { return n; } } ${run('new B()', 'go')}`,
    ],
    'an overriding method': [
      `class A { go(n: string) { return n; } } class B extends A { go(n: number) { return n; } } ${run('new B()', 'go')}`,
    ],
    'a static method': [
      `class A { static go(n: number) { return n; } go(n: string) { return n; } } ${run('A.go')}`,
    ],
    'an arrow in a class field': [`class A { go = (n: number) => n; } ${run('new A()', 'go')}`],
    'assigned to a member': [`const all: any = {}; all.go = (n: number) => n; ${run('all', 'go')}`],
    'spread from another object, which wins': [
      `const more = { go(n: number) { return n; } }; ${run('{ go(n: string) { return n; }, ...more }', 'go')}`,
    ],
    'imported under another name': [
      `import { go as it } from './a.js'; ${run('it')}`,
      { 'a.ts': go },
    ],
    'imported without an extension, from a folder': [
      `import { go } from './a'; ${run('go')}`,
      { 'a/index.ts': go },
    ],
    'in a namespace import': [`import * as a from './a.ts'; ${run('a', 'go')}`, { 'a.ts': go }],
    're-exported twice': [
      `import { it } from './a.ts'; ${run('it')}`,
      {
        'a.ts': `export * from './b.ts';`,
        'b.ts': `export { go as it } from './c.ts';`,
        'c.ts': go,
      },
    ],
    're-exported as a namespace': [
      `import * as a from './a.ts'; ${run('a', 'b go')}`,
      { 'a.ts': `export * as b from './b.ts';`, 'b.ts': go },
    ],
    'among modules that import each other': [
      `import * as a from './a.ts'; ${run('a', 'go')}`,
      { 'a.ts': `export * from './b.ts';`, 'b.ts': `export * from './a.ts'; ${go}` },
    ],
    'behind command()': [`${go} ${run('{ it: command(command(go), { hidden: true }) }', 'it')}`],
    'given as the signature of a wrapper': [
      `${go} ${run('command((...args: any[]) => go(args[0]), { signature: go })')}`,
    ],
    'behind lazy(), as a default export': [
      run(`{ it: lazy(() => import('./a.ts')) }`, 'it'),
      { 'a.ts': 'export default (n: number) => n;' },
    ],
    'behind lazy(), picked from its module': [
      run(`{ it: lazy(() => import('./a.ts').then((a) => a.go)) }`, 'it'),
      { 'a.ts': go },
    ],
    'behind an asynchronous lazy()': [
      run(`{ it: lazy(async () => { const { go } = await import('./a.ts'); return go; }) }`, 'it'),
      { 'a.ts': go },
    ],
    'given to a function that calls fncli': [
      `import { start } from './a.ts'; export default start((n: number) => n);`,
      {
        'a.ts': `import fncli from 'fncli/typed';
          export const start = (fn: any) => fncli(fn, { argv: ['node', 'cli', '5'], cache: false });`,
      },
    ],
    'given to a helper that others give the same text': [
      `const start = (fn: any, word: string) => fncli(fn, { argv: ['node', 'cli', word], cache: false });
       await start((n: string) => n, 'five');
       export default start(
         (n: number) => n, '5');`,
    ],
    'in a list, beside one with another body': [
      `const all = [(n: string) => [n], (n: string) => n + n.length, (n: number) => +(n ?? all)]; ${run('all[2]')}`,
    ],
    'beside one of the same name and text in another file': [
      `import * as a from './a.ts'; import * as b from './b.ts'; ${run('{ a, b }', 'b go')}`,
      { 'a.ts': go.replace('number', 'string'), 'b.ts': go },
    ],
    'beside one of the same name and text in another scope': [
      `function unused() { function go(n: string) { return n; } return go; } ${go} ${run('go')}`,
    ],
    'shadowing one of the same name and text': [
      `function go(n: string) { return n; }
       function main() { function go(n: number) { return n; } return ${run('go').slice(15)} }
       export default main();`,
    ],
    "a factory's inner function": [
      `const other = () => (n: string) => n; const make = (by: number) => (n: number) => n * by; ${run('{ it: make(1), other: other() }', 'it')}`,
    ],
    'passed through a function that returns it': [
      `const keep = <T,>(fn: T) => fn; ${run('{ a: keep((n: string) => n), b: keep((n: number) => n) }', 'b')}`,
    ],
    'in the second of two calls of fncli': [
      `introspect((n: string) => n);\n${run('(n: number) => n')}`,
    ],
    'in a table built at run time': [
      `${go} ${run('Object.fromEntries([go].map((fn) => [fn.name, fn]))', 'go')}`,
    ],
    'with a this parameter and a generic': [
      run('function <T extends number>(this: unknown, n: T) { return n; }'),
    ],
    'in a TypeScript namespace': [`namespace all { ${go} } ${run('{ go: all.go }', 'go')}`],
    'beside decorators': [
      `const mark = (value: any, _: any) => value;
       @mark class A { @mark go(n: number) { return n; } } ${run('new A()', 'go')}`,
    ],
    'beside JSX': [
      `import { go } from './a.tsx'; ${run('go')}`,
      { 'a.tsx': `export const View = () => <p a="it's">{1} it's // text</p>; ${go}` },
    ],
    'beside recent syntax': [
      `import type { A } from './a.ts'; import { type B } from './a.ts'; export type * from './a.ts';
       declare global { var x: number } declare module 'x' { export const y: 1 }
       abstract class C<in out T, const U> { abstract a(): void; accessor b = 1; declare c: T; static { } constructor(private readonly d = <number>1) {} }
       type D<T> = T extends [infer H extends string, ...unknown[]] ? \`a\${H}\` : { [K in keyof T as K]-?: T[K] };
       function e(a: unknown): asserts a is string { using f = null; const g = Array<number>; }
       const enum F { a } ${go} ${run('go')}`,
      { 'a.ts': 'export type A = 1; export type B = 2;' },
    ],
  };
  for (const [title, [entry, others = {}]] of Object.entries(CASES)) {
    it(`reads the annotations of a function: ${title}`, async () => {
      const loaded = await load({ 'cli.ts': HEAD + entry, ...others });
      expect(await loaded.default).to.equal(5);
    });
  }

  const AMBIGUOUS = {
    'a condition': run('Date.now() ? (n: number) => n : (n: string) => n'),
    'a list': `const all = [(n: string) => n, (n: number) => n]; ${run('all[1]')}`,
    'a replaced variable': `let go: any = (n: string) => n; go = (n: number) => n; ${run('go')}`,
  };
  for (const [title, entry] of Object.entries(AMBIGUOUS)) {
    it(`asks Node.js which of two that differ only in their types it is: ${title}`, async () => {
      const loaded = await load({ 'cli.ts': HEAD + entry });
      expect(await loaded.default).to.equal(5);
    });
  }

  it('gives a function made at run time no source, though one in the file looks the same', async () => {
    // Other specs are loaded in this process, and so searched. None has a parameter of this name.
    const entry = `export const go = (made: number) => made; ${run(`(0, eval)('(made) => made')`)}`;
    const loaded = load({ 'cli.ts': HEAD + entry }).then((module) => module.default);
    expect(await refusalOf(loaded)).to.include('cannot find its TypeScript source');
  });

  const PLAIN = `import { introspect } from 'fncli';\n`;
  const LAYOUTS = {
    'a BOM': (text) => `\ufeff${text}`,
    CRLF: (text) => text.replaceAll('\n', '\r\n'),
    'a shebang': (text) => `#!/usr/bin/env node\n${text}`,
    'a shebang and CRLF': (text) => `#!/usr/bin/env node\n${text}`.replaceAll('\n', '\r\n'),
    'wide and astral characters': (text) => `// 日本語 🎉\n${text}`,
    '200 kB of other code': (text) => `${text}\n${'void [1, 2, 3];\n'.repeat(13_000)}`,
  };
  for (const [title, change] of Object.entries(LAYOUTS)) {
    for (const name of ['cli.js', 'cli.ts']) {
      it(`reads the comments of a ${name} with ${title}`, async () => {
        const text = `${PLAIN}/**\n * Right\n * again\n */\nfunction go(\n  a, // First\n  b,\n) {}\nexport default introspect(go);`;
        const { default: info } = await load({ [name]: change(text) });
        expect(info.description).to.equal('Right again');
        expect(info.arguments.map((each) => each.description)).to.deep.equal(['First', undefined]);
      });
    }
  }

  const SCRIPTS = {
    'module.exports as an object': `${WRONG} function go(n) {}\nmodule.exports = { ${RIGHT} go(n) {} };`,
    'a member of exports': `{ ${WRONG} const go = function (n) {}; }\n${RIGHT}\nexports.go = function (n) {};`,
    'a member of module.exports': `${RIGHT}\nmodule.exports.go = (n) => {};\nreturn;`,
  };
  for (const [title, script] of Object.entries(SCRIPTS)) {
    it(`follows require to ${title}`, async () => {
      const { default: info } = await load({
        'cli.cjs': `const { go } = require('./a.cjs'); module.exports = require('fncli').introspect(go);`,
        'a.cjs': script,
      });
      expect(info.description).to.equal('Right');
    });
  }

  it('does not take a test for typed because some file has those words', async () => {
    const { default: invoked } = await load({
      'test.js': `import { invoke } from 'fncli/testing'; // not fncli/typed
        export default invoke((0, eval)('(unwritten) => unwritten'), ['5']);`,
    });
    expect((await invoked).result).to.equal('5');
  });

  it('does not take a test for typed because another test in the process is', async () => {
    const { default: invoked } = await load({
      'test.js': `import { createRequire } from 'node:module';
        import { invoke } from 'fncli/testing';
        createRequire(import.meta.url)('./other' + '.cjs');
        export default invoke((0, eval)('(unwritten) => unwritten'), ['5']);`,
      'other.cjs': `require('fncli/typed');`,
    });
    expect((await invoked).result).to.equal('5');
  });

  it('reads a command that comes from a package', async () => {
    const { default: info } = await load({
      'cli.js': `${PLAIN}import { go } from 'tools'; export default introspect(go);`,
      'node_modules/tools/package.json': '{ "type": "module", "exports": "./a.js" }',
      'node_modules/tools/a.js': `${RIGHT} export function go(n) {}`,
    });
    expect(info.description).to.equal('Right');
  });

  it('reads JavaScript that holds JSX', async () => {
    const { default: info } = await load({
      'cli.jsx': `${PLAIN}const View = () => <p>it's</p>;\n${RIGHT} function go(n) {}\nexport default introspect(go);`,
    });
    expect(info.description).to.equal('Right');
  });
});
