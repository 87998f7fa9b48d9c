// Types and modifiers that are not written on the function itself, in a run and in a build.
import { join } from 'node:path';
import { mkdirSync, symlinkSync } from 'node:fs';
import { expect } from 'chai';
import { buildSync } from 'esbuild';
import { fncliIn } from '../../support/bin.js';
import {
  ARGUMENT,
  BUILD,
  built,
  commandsIn,
  describeChecked,
  expectCases,
  HEAD,
  HELPERS,
  OPTION,
  programWith,
  served,
  WRAPPERS,
} from '../../support/indirect.js';
import { node, writeFiles } from '../../support/project.js';
import { projectWith } from '../../support/readers.js';
import { refusalOf } from '../../support/sources.js';

const checked = (code, packages = []) =>
  fncliIn(projectWith(undefined, { 'cli.ts': HEAD + code }, packages), 'check', 'cli.ts');

describeChecked(7);

describe('a parameter that is typed by its context', () => {
  it('needs no TypeScript where the helper has it written out, or says nothing', () =>
    expectCases(undefined, `${HELPERS} const made = (): Handler => ({ size }) => size;`, {
      plain: ['plain(({ size }) => size + 1)', OPTION],
      made: ['made()', OPTION],
      loose: ['loose((name) => name)', 'name string required'],
      direct: ['command((name) => [name])', 'name string required'],
      defaults: ['generic(({ size = 1 }) => size)', '--size number'],
    }));

  it('is refused by a run, a build and `check` if TypeScript is not installed', async () => {
    const target = '{ go: generic<number>((n) => n + 1) }';
    const cwd = programWith(undefined, HELPERS, target);
    const message = /go, parameter n: its type comes from number, .*Install typescript/;
    expect(await refusalOf(commandsIn(cwd))).to.match(message);
    expect((await built(cwd)).errors.join()).to.match(message);
    expect(checked(`${HELPERS} fncli(${target});`).stderr).to.match(message);
  });
});

describe('a generic wrapper', () => {
  it('has the parameters that it does not supply', () =>
    expectCases(undefined, WRAPPERS, {
      first: ['first((c, n: number) => n)', ARGUMENT],
      patterns: ['first(({ log }, { size }: { size: number }) => size)', OPTION],
      last: ['last(({ size }: { size: number }, c) => size)', OPTION],
      twice: ['first(first((c, d: Context, n: number) => n))', ARGUMENT],
      through: ['first(logged((c: Context, n: number) => n + 1))', ARGUMENT],
      none: ['first(() => 1)', ''],
      told: ['command(copied((o) => o), { signature: (o: { size: number }) => {} })', OPTION],
    }));

  it('has the type that its call gives it through a source map too', () => {
    const code = `${HEAD}const twice = <T,>() => (n: T) => console.log(JSON.stringify([n]));
      fncli({ go: twice<number>() });`;
    const cwd = projectWith(7, { 'cli.ts': code });
    buildSync({ ...BUILD, absWorkingDir: cwd, sourcemap: true });
    expect(node(['out.js', 'go', '2'], { cwd }).stdout).to.equal('[2]\n');
  });

  it('is refused, and not read as text, where that cannot be followed', async () => {
    const cwd = programWith(undefined, WRAPPERS, '{ go: copied((o: { size: number }) => o) }');
    const message = /go, parameter o: its type depends on O, .* `signature`/;
    expect(await refusalOf(commandsIn(cwd))).to.match(message);
    expect((await built(cwd)).errors.join()).to.match(message);
  });

  it('stays text with a warning if TypeScript is missing and its call shows that text fits', async () => {
    const code = `${WRAPPERS} const store = <T,>(all: T[]) => ({ add(n: T) { all.push(n); } });`;
    for (const go of ['store<string>([]).add', 'copied((n: string) => n)']) {
      const cwd = programWith(undefined, code, `{ go: ${go} }`);
      expect((await commandsIn(cwd)).go).to.match(/^[no] string required$/);
      expect((await built(cwd)).warnings.join()).to.match(/its type depends on [TO]/);
    }
    for (const go of ['store<number>([]).add', 'store([1]).add']) {
      const numbers = programWith(undefined, code, `{ go: ${go} }`);
      expect(await refusalOf(commandsIn(numbers))).to.include('its type depends on T');
    }
  });

  it('is refused if TypeScript cannot be asked, unless its call shows that a string fits', async () => {
    const code = `const wrapped = <T,>(first: T) => command((n: T) => n);
      const option = <T,>(first: T) => ({ size = first }) => size;`;
    for (const go of ['wrapped(1)', 'option(1)'])
      expect(await refusalOf(commandsIn(programWith(7, code, `{ go: ${go} }`)))).to.include(
        'depends on T',
      );
    expect(
      await commandsIn(programWith(7, code, "{ a: wrapped('a'), b: option('b') }")),
    ).to.deep.equal({ a: 'n string required', b: '--size string' });
  });

  for (const [what, helper, target] of [
    ['is not found', '', "Object.fromEntries(['go'].map((key) => [key, inner<TYPE>()]))"],
    ['passes on a type parameter', 'const outer = <U,>() => inner<U>();', '{ go: outer<TYPE>() }'],
  ]) {
    it(`takes a string only if every call shows that it fits, where its own call ${what}`, async () => {
      const code = `const inner = <T,>() => (n: T) => n; ${helper}`;
      const program = (type) => programWith(7, code, target.replace('TYPE', type));
      expect(await commandsIn(program('string'))).to.deep.equal({ go: 'n string required' });
      expect(await refusalOf(commandsIn(program('number')))).to.include('depends on T');
    });
  }

  it('is read in the same way if it is a method of a generic class', async () => {
    const store = (version, type) =>
      programWith(version, 'class Store<T> { add(n: T) {} }', `new Store<${type}>()`);
    expect(await served(store(7, 'number'))).to.deep.equal({ add: ARGUMENT });
    expect(await commandsIn(store(undefined, 'string'))).to.deep.equal({
      add: 'n string required',
    });
    expect(await refusalOf(commandsIn(store(undefined, 'number')))).to.include('depends on T');
  });

  it("is not confused with a method's own type parameter", async () => {
    const code = 'class Store<T> { add(n: T) {} static of<U>() { return new Store<U>(); } }';
    expect(await refusalOf(commandsIn(programWith(7, code, 'Store.of<number>()')))).to.include(
      'depends on T',
    );
    const own = programWith(undefined, 'class Log { add<T>(n: T) {} }', 'new Log()');
    expect(await served(own)).to.deep.equal({ add: 'n string required' });
  });

  it("is named in the build's warning", async () => {
    const cwd = programWith(undefined, WRAPPERS, '{ db: { go: logged([() => {}][0]) } }');
    expect((await built(cwd)).warnings.join()).to.match(/^db go: it passes its arguments/);
  });
});

describe('a private member', () => {
  const TOOL = `class Base {
      constructor(protected log = console.log, private readonly say?: (text: string) => void) {}
    }
    class Tool extends Base {
      private native = console.error;
      private picked = [(text: string) => text][0];
      private late: () => void;
      private helpers = { wipe() {}, deep: { wipe() {} } };
      constructor() { super(undefined, (text: string) => {}); this.late = () => {}; }
      go(n: number) {}
    }`;

  it('is no command, whatever it holds', async () => {
    expect(await served(programWith(undefined, TOOL, 'new Tool()'))).to.deep.equal({
      go: ARGUMENT,
    });
  });

  it('is none in a build that has only a source map', () => {
    const cwd = projectWith(undefined, { 'cli.ts': `${HEAD}${TOOL} fncli(new Tool());` });
    buildSync({ ...BUILD, absWorkingDir: cwd, sourcemap: true });
    expect(node(['out.js', '--help'], { cwd }).stdout).to.match(/commands:\n  go\b.*\n\n/);
  });

  it('is none in a test that is typed by what it imports', () => {
    const code = `${HEAD}import { invoke } from 'fncli/testing'; ${TOOL}
      console.log((await invoke(new Tool(), ['--help'])).stdout);`;
    const cwd = projectWith(undefined, { 'cli.ts': code }, ['tsx']);
    const { stdout } = node(['--import', 'tsx', 'cli.ts'], { cwd });
    expect(stdout).to.match(/commands:\n  go\b.*\n\n/);
  });

  it('may be handed to fncli by its own class', async () => {
    const code = `class Tool { private static all = { go(n: number) {} }; static get = () => Tool.all; }`;
    expect(await served(programWith(undefined, code, 'Tool.get()'))).to.deep.equal({
      go: ARGUMENT,
    });
  });
});

describe('overloads', () => {
  it('give the types that a wide implementation lacks', () =>
    expectCases(
      undefined,
      `function add(n: number): number; function add(n: number, by: number): number;
      function add(n: any, by: unknown) { return n; }
      export function all(n: number): void; export function all(...args: any[]) {}
      function own(n: 1): void; function own(n: number) {}
      function both(n: number): void; function both(n: string): void; function both(n: any) {}
      function many(n: number): void; function many(a: string, b: string): void;
      function many(...args: any[]) {}
      class Tool { go(n: number): void; go(n: any) {} }`,
      {
        add: ['add', `${ARGUMENT}, by number`],
        all: ['all', ARGUMENT],
        own: ['own', ARGUMENT],
        both: ['both', 'n string required'],
        many: ['many', 'args string list'],
        method: ['new Tool().go', ARGUMENT],
      },
    ));
});

describe('a command from a built workspace package', () => {
  function workspace(files) {
    const cwd = programWith(undefined, "import { stats } from 'core';", '{ stats }');
    writeFiles(join(cwd, 'core'), {
      'package.json': '{ "name": "core", "type": "module", "exports": "./index.js" }',
      ...files,
    });
    mkdirSync(join(cwd, 'node_modules'), { recursive: true });
    symlinkSync(join(cwd, 'core'), join(cwd, 'node_modules/core'), 'junction');
    return cwd;
  }
  const CODE = 'export function stats(n, { size } = {}) {}';
  const TYPES = 'export declare function stats(n: number, { size }?: { size?: number }): void;';

  it('takes its types from the declarations, also from within a chunk', async () => {
    const chunked = { 'index.js': "export { stats } from './chunk.js';", 'chunk.js': CODE };
    for (const files of [{ 'index.js': CODE }, chunked]) {
      const cwd = workspace({ ...files, 'index.d.ts': TYPES });
      expect(await served(cwd)).to.deep.equal({ stats: `${ARGUMENT}, --size number` });
    }
  });

  it('is refused with the ways out where they do not describe it', async () => {
    const cwd = workspace({ 'index.js': CODE, 'index.d.ts': 'export declare const stats: any;' });
    expect(await refusalOf(commandsIn(cwd))).to.include('Build that package with a source map');
  });
});

describe('a schema', () => {
  const SCHEMA = `import { z } from 'zod'; const schema = z.object({ size: z.number() });
    type Options = z.infer<typeof schema>;`;

  it('is missed by `check` where a type is inferred from it, and only there', () => {
    const code = `${HEAD}${SCHEMA} fncli({ bare: (o: Options) => o,
      given: command((o: Options, signal: AbortSignal) => o, { schema }) });`;
    const cwd = projectWith(7, { 'cli.ts': code }, ['zod']);
    const { stderr, stdout } = fncliIn(cwd, 'check', 'cli.ts');
    expect(stderr).to.match(/^warning: bare, parameter o: its type is inferred from a schema/);
    expect(stdout).to.include('0 errors, 1 warning');
  });

  it('stands for the parameter before a signal, which needs no TypeScript', () => {
    const code = `${SCHEMA} fncli(command((o: Options, signal: AbortSignal) => o, { schema }));`;
    expect(checked(code, ['zod']).stdout).to.include('0 errors, 0 warnings');
  });

  it('is no cause for a warning when it is exported beside commands', async () => {
    const files = {
      'cli.ts': `${HEAD}import * as all from './all.js'; fncli(all);`,
      'all.ts': `${SCHEMA} export const more = schema.extend({}); export { schema }; export function go() {}`,
    };
    expect(await built(projectWith(undefined, files, ['zod']))).to.deep.equal({
      errors: [],
      warnings: [],
    });
  });
});

describe('an instance inside a group', () => {
  const USERS = 'class Users { get(n: number) {} } const users = new Users();';

  it('gets a warning from `check`, whose advice works', () => {
    const { stderr, stdout } = checked(
      `${USERS} fncli({ users, _own: users, all: command(users) });`,
    );
    expect(stderr).to.match(/^warning: users: a class instance .* command\(\)/);
    expect(stdout).to.include('1 command, 0 errors, 1 warning');
  });

  it('fails a build with a bound method, unless that has a signature', async () => {
    const bound = 'users.get.bind(users)';
    const { errors } = await built(programWith(undefined, USERS, `{ get: ${bound} }`));
    expect(errors.join()).to.match(/^get is only known at run time.* signature/);
    const told = `{ get: command(${bound}, { signature: users.get }) }`;
    expect(await served(programWith(undefined, USERS, told))).to.deep.equal({ get: ARGUMENT });
  });
});
