import { join } from 'node:path';
import { expect } from 'chai';
import { buildSync } from 'esbuild';
import { node, project, root } from '../../support/project.js';
import { load, paramsOf, summary } from '../../support/sources.js';

const SCALE = `/** Change the size */
function scale(replicas: number, { tier = 'free' }: { tier?: 'free' | 'paid' }) {
  console.log(JSON.stringify([replicas, tier]));
}
function greet(name: string) {}`;
const LOGGED = 'const logged = (f: any) => (...args: any[]) => f(...args);';
const OF_SCALE = ['replicas number required', '--tier string free|paid'];
const OF_WRAPPER = ['args string list'];

async function commandsOf(code, target, files = {}) {
  const { default: info } = await load({
    'cli.ts': `import { introspect } from 'fncli/typed';\n${SCALE}\n${code}
      export default introspect(${target}, { cache: false });`,
    ...files,
  });
  const { commands } = await info;
  return Object.fromEntries(commands.map((each) => [each.name, paramsOf(each).map(summary)]));
}

describe('a wrapper that hands its arguments on whole', () => {
  const FOLLOWED = {
    'an arrow': [LOGGED, 'logged(scale)'],
    'one inside another': [LOGGED, 'logged(logged(scale))'],
    'one made by a factory': [
      'const retry = (n: number) => (f: any) => async (...all: any[]) => { for (;;) return await f(...all); };',
      'retry(3)(scale)',
    ],
    'two behind a helper': [
      `${LOGGED} const both = (g: any) => logged(logged(g)); both(greet);`,
      'both(scale)',
    ],
    'one that uses apply': [
      'function auth(role: string, f: any) { return function (this: any, ...a: any[]) { return f.apply(this, a); }; }',
      `auth('admin', scale)`,
    ],
    'one that passes `arguments`': [
      'function auth(f: any) { return function (this: any) { return f.apply(this, arguments); }; }',
      'auth(scale)',
    ],
    'one that also logs them': [
      'const logged = (f: any) => (...args: any[]) => { console.log(...args); return f.call(null, ...args); };',
      'logged(scale)',
    ],
    'one from a package': [
      `import { auth } from 'auth';`,
      'auth(scale)',
      {
        'node_modules/auth/package.json': '{ "type": "module", "main": "index.js" }',
        'node_modules/auth/index.js': 'export const auth = (f) => (...args) => f(...args);',
      },
    ],
  };
  for (const [title, [code, wrapped, files]] of Object.entries(FOLLOWED)) {
    it(`has the interface of the function that it was given: ${title}`, async () => {
      expect(await commandsOf(code, `{ go: ${wrapped} }`, files)).to.deep.equal({ go: OF_SCALE });
    });
  }

  it('is told apart from the same wrapper around another function', async () => {
    const commands = await commandsOf(LOGGED, '{ a: logged(greet), b: logged(scale) }');
    expect(commands).to.deep.equal({ a: ['name string required'], b: OF_SCALE });
  });

  const DECORATORS = {
    standard: [
      '(f: any) => function (this: any, ...args: any[]) { return f.call(this, ...args); }',
    ],
    experimental: [
      `(_: any, key: any, about: any) => { const f = about.value;
        about.value = function (...args: any[]) { return f.apply(this, args); }; }`,
      { 'tsconfig.json': '{ "compilerOptions": { "experimentalDecorators": true } }' },
    ],
  };
  for (const [title, [decorator, files]] of Object.entries(DECORATORS)) {
    it(`leaves a method its interface, as a decorator of the ${title} kind`, () => {
      const cwd = project({
        'cli.ts': `import fncli from 'fncli/typed'; const logged = ${decorator};
          class Tool { @logged twice(n: number) { console.log(String(n + n)); } }
          fncli(new Tool());`,
        ...files,
      });
      const options = { absWorkingDir: cwd, entryPoints: ['cli.ts'], target: 'node20' };
      buildSync({ ...options, outfile: 'out.js', sourcemap: true, minify: true });
      expect(node(['out.js', 'twice', '21'], { cwd }).stdout).to.equal('42\n');
    });
  }

  const KEPT = {
    'adds an argument': [
      'const given = (f: any) => (...args: any[]) => f(1, ...args);',
      'given(scale)',
    ],
    'changes the list': [
      'const given = (f: any) => (...args: any[]) => { args.unshift(1); return f(...args); };',
      'given(scale)',
    ],
    'may have been given either of two': [LOGGED, 'logged(process.env.NEVER ? greet : scale)'],
    'was given what only a run can tell': [LOGGED, 'logged([scale][0])'],
  };
  for (const [title, [code, wrapped]] of Object.entries(KEPT)) {
    it(`keeps its own parameters when it ${title}`, async () => {
      expect(await commandsOf(code, `{ go: ${wrapped} }`)).to.deep.equal({ go: OF_WRAPPER });
    });
  }

  it('is followed in JavaScript, in a minified bundle with a map, and when embedded', () => {
    const cwd = project({
      'cli.js': `import fncli from 'fncli';
        const logged = (f) => (...args) => f(...args);
        function twice(n /* @type integer */) { console.log(String(n + n)); }
        fncli({ twice: logged(twice), other: logged((text) => text) });`,
    });
    const options = {
      absWorkingDir: cwd,
      entryPoints: ['cli.js'],
      format: 'esm',
      minify: true,
    } as const;
    buildSync({
      ...options,
      outfile: 'mapped.js',
      sourcemap: true,
      bundle: true,
      platform: 'node',
    });
    buildSync({ ...options, outfile: 'embedded.js' });
    node([join(root, 'dist/bin.js'), 'embed', 'cli.js', 'embedded.js'], { cwd });
    for (const file of ['cli.js', 'mapped.js', 'embedded.js']) {
      expect(node([file, 'twice', '21'], { cwd }).stdout, file).to.equal('42\n');
    }
  });
});

describe('a function in a class field', () => {
  it('is followed from the instance', async () => {
    const code = `${LOGGED} class Tool { go = logged(scale); }`;
    expect(await commandsOf(code, 'new Tool()')).to.deep.equal({ go: OF_SCALE });
  });
});

describe('a private or protected method', () => {
  const TOOL = `${LOGGED}
    class Base { protected shared() {} protected opened() {} }
    class Tool extends Base {
      go() {}
      override opened() {}
      private hush() {}
      private pair([a, b]: string[]) {}
      private field = () => {};
      private wrapped = logged(greet);
      all() { return { quiet: this.hush }; }
    }`;

  it('is not a command', async () => {
    expect(Object.keys(await commandsOf(TOOL, 'new Tool()'))).to.have.members([
      'go',
      'opened',
      'all',
    ]);
  });

  it('is one where its class hands it out under another name', async () => {
    expect(await commandsOf(TOOL, 'new Tool().all()')).to.deep.equal({ quiet: [] });
  });
});
