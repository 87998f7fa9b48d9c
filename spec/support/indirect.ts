// Programs whose types stand away from their functions, read in a run and in a build.
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect } from 'chai';
import { build } from 'esbuild';
import plugin from 'fncli/esbuild';
import { projectWith } from './readers.js';
import { paramsOf, summary } from './sources.js';

export const HEAD = "import fncli, { command, introspect } from 'fncli/typed';\n";
export const BUILD = {
  entryPoints: ['cli.ts'],
  outfile: 'out.js',
  platform: 'node',
  format: 'esm',
  logLevel: 'silent',
} as const;

export const programWith = (version, code, target, files = {}) =>
  projectWith(version, {
    'tsconfig.json':
      '{ "compilerOptions": { "lib": ["es2020"], "module": "preserve", "strict": true } }',
    'cli.ts': `${HEAD}${code}\nexport default introspect(${target}, { cache: false });`,
    ...files,
  });

export async function commandsIn(cwd, file = 'cli.ts') {
  const { commands } = await (await import(pathToFileURL(join(cwd, file)).href)).default;
  return Object.fromEntries(
    commands.map((each) => [each.name, paramsOf(each).map(summary).join(', ')]),
  );
}

export async function built(cwd) {
  const options = { ...BUILD, absWorkingDir: cwd, bundle: true, minify: true, plugins: [plugin()] };
  const { errors, warnings } = await build(options).catch((failure) => failure);
  return { errors: errors.map(({ text }) => text), warnings: warnings.map(({ text }) => text) };
}

/** The interface, which a run and a build must agree on, with no word from the build. */
export async function served(cwd) {
  const commands = await commandsIn(cwd);
  expect(await built(cwd)).to.deep.equal({ errors: [], warnings: [] });
  expect(await commandsIn(cwd, 'out.js')).to.deep.equal(commands);
  return commands;
}

/** Each case is a command's expression, and its interface. */
export async function expectCases(version, code, cases) {
  const entries = Object.entries<string[]>(cases);
  const target = `{ ${entries.map(([name, [written]]) => `${name}: ${written}`).join(',\n')} }`;
  expect(await served(programWith(version, code, target))).to.deep.equal(
    Object.fromEntries(entries.map(([name, [, wanted]]) => [name, wanted])),
  );
}

export const ARGUMENT = 'n number required';
export const OPTION = '--size number required';
export const HELPERS = `type Handler = (o: { size: number }) => unknown;
  const plain = (run: Handler) => run;
  const generic = <O,>(run: (o: O) => unknown) => run;
  const loose = (run: (...args: any[]) => unknown) => run;`;

export const WRAPPERS = `interface Context { log(text: string): void }
    declare const context: Context;
    const first = <A extends unknown[]>(fn: (c: Context, ...a: A) => unknown) => (...args: A) => fn(context, ...args);
    const last = <O,>(fn: (o: O, c: Context) => unknown) => (o: O) => fn(o, context);
    const logged = (f: any) => (...args: any[]) => f(...args);
    const copied = <O,>(fn: (o: O) => unknown) => (o: O) => fn({ ...o });`;

/** The cases that only the checker can tell. */
export function describeChecked(version) {
  describe(`TypeScript ${version}`, () => {
    it('tells the type that a context gives a parameter', () =>
      expectCases(
        version,
        `${HELPERS}
        const define = <O,>(def: { run(o: O): unknown }) => command(def.run);
        const same = <F extends Function>(run: F) => run;
        interface Api { add(n: number): number }
        function api(): Api { return { add: (n) => n + 1 }; }
        const make: () => Api = () => ({ add(n) { return n + 2; } });
        let later: Api['add']; later = (n) => n + 3;`,
        {
          generic: ['generic<{ size: number }>(({ size }) => size + 1)', OPTION],
          held: ['define<{ size: number }>({ run: ({ size }) => size + 2 })', OPTION],
          returned: ['api().add', ARGUMENT],
          nested: ['make().add', ARGUMENT],
          assigned: ['later', ARGUMENT],
          refined: [
            "generic<{ ids?: number[]; tier?: 'a' | 'b' }>(({ ids = [], tier = 'a' }) => ids)",
            '--ids number list, --tier string a|b',
          ],
          silent: [
            'same((name, { tag, loud = false }) => name)',
            'name string required, --tag string, --loud boolean',
          ],
        },
      ));

    it('tells the type that its call gives a generic wrapper', () =>
      expectCases(
        version,
        `${WRAPPERS} const store = <T,>(all: T[]) => ({ add(n: T) { all.push(n); } });`,
        {
          copied: ['copied((o: { size: number }) => o)', OPTION],
          numbers: ['store([1]).add', ARGUMENT],
          words: ['store<string>([]).add', 'n string required'],
        },
      ));

    it('tells the type however a generic factory names, returns or constrains its function', () =>
      expectCases(
        version,
        `function named<T>() { function inner(n: T) {} return inner; }
        function listed<T>() { const add = (n: T) => {}; return { add }; }
        function aliased<T>() { type Options = { size: T }; return (o: Options) => o; }
        const either = <T extends string | number>() => (n: T) => n;
        const word = <T extends string>(first?: T) => (n: T) => n;
        const defaulted = <T,>(first: T) => (n = first) => n;
        const queried = <T,>(first: T) => (n: typeof first) => n;
        function declared<T>(): { add(n: T): void } { return { add(n) {} }; }`,
        {
          named: ['named<number>()', ARGUMENT],
          listed: ['listed<number>().add', ARGUMENT],
          aliased: ['aliased<number>()', OPTION],
          either: ['either<number>()', ARGUMENT],
          chosen: ["word<'a' | 'b'>()", 'n string required a|b'],
          open: ["word('a')", 'n string required'],
          defaulted: ['defaulted(1)', 'n number'],
          queried: ['queried(1)', ARGUMENT],
          declared: ['declared<number>().add', ARGUMENT],
        },
      ));

    it("tells the type that `new` or `extends` gives a generic class's method", () =>
      expectCases(
        version,
        `class Store<T> {
          constructor(private all: T[] = []) {}
          add(n: T) { this.all.push(n); }
          put = (o: { size: T }) => o;
        }
        class Sizes extends Store<number> {}`,
        {
          written: ['new Store<number>().add', ARGUMENT],
          inferred: ['new Store([1]).add', ARGUMENT],
          inherited: ['new Sizes().add', ARGUMENT],
          field: ['new Sizes().put', OPTION],
          words: ['new Store<string>().add', 'n string required'],
        },
      ));
  });
}
