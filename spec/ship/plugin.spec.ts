// What all the plugins share, tried through esbuild's. `npm run test:toolchains` tries the others.
import { readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { expect } from 'chai';
import { build } from 'esbuild';
import { fncliIn } from '../support/bin.js';
import { fixture, node, project, root } from '../support/project.js';

const require = createRequire(import.meta.url);
const plugin = require('fncli/esbuild');
const HEAD = "import fncli, { command, lazy } from 'fncli/typed';\n";
const TWICE = '(n: number) => console.log(String(n + n))';

async function built(files, options = {}) {
  const cwd = project(typeof files === 'string' ? { 'cli.ts': HEAD + files } : files);
  const outfile = options.format === 'cjs' ? 'out.cjs' : 'out.js';
  const result = await build({
    absWorkingDir: cwd,
    entryPoints: ['cli.ts'],
    outfile,
    bundle: true,
    minify: true,
    platform: 'node',
    format: 'esm',
    logLevel: 'silent',
    plugins: [plugin()],
    ...options,
  }).catch((failure) => failure);
  const told = (messages) =>
    messages.map(
      ({ location, text }) => `${/[\w.]+$/.exec(location.file)}:${location.line}: ${text}`,
    );
  return {
    cwd,
    errors: told(result.errors),
    warnings: told(result.warnings),
    code: () => readFileSync(join(cwd, outfile), 'utf8'),
    run: (line, ...flags) => node([...flags, outfile, ...line.split(' ')], { cwd }),
  };
}

describe('a plugin', () => {
  it('is a function by import and by require', async () => {
    for (const name of ['esbuild', 'rollup', 'vite', 'webpack']) {
      const required = require(`fncli/${name}`);
      expect(required()).to.be.an('object');
      expect((await import(`fncli/${name}`)).default).to.equal(required);
      expect(required.default).to.equal(required);
    }
  });

  it('makes the six-command tool at most 150 kB, with nothing that compiles text', async () => {
    const { code, run } = await built({}, { entryPoints: [fixture('bench/fncli/cli.js')] });
    expect(code().length).to.be.at.most(150_000);
    expect(code()).not.to.match(/Function\(|\beval\(|XDG_CACHE_HOME/);
    expect(run('scale api 2').stdout).to.equal('scale api 2\n');
    expect(run('scale api 21').stderr).to.include('from 1 to 20');
  });

  it('serves a program that requires fncli, and leaves its reader out too', async () => {
    const source = `'use strict';\nrequire('fncli')((n /* @type number */) => console.log(String(n + n)));`;
    const { code, run } = await built(
      { 'cli.cjs': source },
      { entryPoints: ['cli.cjs'], format: 'cjs' },
    );
    expect(run('21').stdout).to.equal('42\n');
    expect(code()).not.to.include('ecmaVersion');
  });

  it('is given no string that runs over two lines, which indenting would change', () => {
    for (const name of readdirSync(join(root, 'dist/static'))) {
      expect(readFileSync(join(root, 'dist/static', name), 'utf8')).not.to.match(/[^\\]\\\n/);
    }
  });

  it('keeps the reader of config files only where one may be used', async () => {
    const files = (config) => ({
      'cli.ts': `${HEAD}fncli(({ port = 80 }) => console.log(String(port)), ${config});`,
      'package.json': '{ "type": "module", "version": "3.1.0" }',
      'app.json': '{ "port": 81 }',
    });
    const without = await built(files('{ version: true }'));
    expect(without.run('--version').stdout).to.equal('3.1.0\n');
    for (const config of [
      "{ configFile: 'app.json' }",
      `JSON.parse('{"con' + 'figFile":"app.json"}')`,
    ]) {
      const kept = await built(files(config));
      expect(kept.run('--').stdout).to.equal('81\n');
      expect(kept.code().length).to.be.above(without.code().length + 5000);
    }
  });

  it('gives each call in a file its own interface, whatever its arguments wait for', async () => {
    const { run } = await built(`fncli(${TWICE}, {
      argv: ['', '', ...(await fncli.parse((n: string) => {}, process.argv.slice(2))).args as string[]],
    });`);
    expect(run('21').stdout).to.equal('42\n');
  });

  it('keeps the columns of the line that it edits', async () => {
    const line = "fncli(() => { throw new Error('here'); });";
    const { run } = await built(line, { sourcemap: true });
    expect(run('--', '--enable-source-maps').stderr).to.include(
      `cli.ts:2:${line.indexOf('new') + 1}`,
    );
  });

  it('serves a helper that several files give their commands to', async () => {
    const { run, errors } = await built({
      'start.ts': `${HEAD}export const start = (target: any) => fncli(target);`,
      'sum.ts': `import { start } from './start.js'; start({ sum: ${TWICE} });`,
      'cli.ts': `import { start } from './start.js';
        if (process.argv[2] === 'sum') import('./sum.js');
        else start({ join: (n: string) => console.log(n + n) });`,
    });
    expect([errors, run('sum 21').stdout, run('join 21').stdout]).to.deep.equal([
      [],
      '42\n',
      '2121\n',
    ]);
  });

  it('leaves a program that fncli check can read, also behind a guard', async () => {
    const source = `if (require.main === module) require('fncli')({ a() {}, b() {} });`;
    const { cwd } = await built({ 'cli.cjs': source }, { entryPoints: ['cli.cjs'], format: 'cjs' });
    expect(fncliIn(cwd, 'check', 'out.cjs').stdout).to.equal(
      'out.cjs: 2 commands, 0 errors, 0 warnings\n',
    );
  });

  it('is named by a bundle whose call of fncli it could not see', async () => {
    const { status, stderr } = (await built(`Promise.resolve(${TWICE}).then(fncli);`)).run('21');
    expect(status).to.equal(1);
    expect(stderr).to.include("not found by fncli's plugin");
  });

  it('is named by a bundle that may not compile text, and mends it', async () => {
    const flag = '--disallow-code-generation-from-strings';
    const { status, stderr } = (await built(`fncli(${TWICE});`, { plugins: [] })).run('21', flag);
    expect(status).to.equal(1);
    expect(stderr).to.match(/Error]?: .*code generation is disallowed.*fncli\/esbuild/);
    expect((await built(`fncli(${TWICE});`)).run('21', flag).stdout).to.equal('42\n');
  });

  it('is optional for a bundler that picks the entry point for Node.js itself', async () => {
    const conditions = ['module-sync'];
    const without = await built(`fncli(${TWICE});`, { conditions, plugins: [], sourcemap: true });
    expect(without.run('21').stdout).to.equal('42\n');
    expect((await built(`fncli(${TWICE});`, { conditions })).run('-h').stdout).to.include('usage:');
  });

  it('is optional for a program that requires fncli, given a source map', async () => {
    const files = {
      'cli.cjs': "require('fncli')((n /* @type number */) => console.log(String(n + n)));",
    };
    const options = { entryPoints: ['cli.cjs'], format: 'cjs', plugins: [], sourcemap: true };
    expect((await built(files, options)).run('21').stdout).to.equal('42\n');
  });

  it('fails the build when another plugin takes the file', async () => {
    const load = ({ path }) => ({ contents: readFileSync(path), loader: 'ts' });
    const other = { name: 'other', setup: ({ onLoad }) => onLoad({ filter: /\.ts$/ }, load) };
    const { errors } = await built(`fncli(${TWICE});`, { plugins: [other, plugin()] });
    expect(errors.join()).to.include('cli.ts:2: another plugin loaded this file');
  });

  const REFUSED = '(done: () => void) => {}';
  const QUICK = { packages: 'external', write: false };

  describe('fails the build, with the file and line, for', () => {
    for (const [name, source, message] of [
      ['a refused type', `fncli({\na: ${REFUSED} });`, /^cli.ts:3: a\b.*done/],
      [
        'a refused type in a lazy group',
        `fncli({ a: lazy(() => ({\nb: ${REFUSED} })) });`,
        /^cli.ts:3: a b\b/,
      ],
      [
        'a refused type beside untold text',
        `fncli(${REFUSED}, { description: String(1) });`,
        /^cli.ts:2: .*done/,
      ],
      [
        'a refused type in a wrapper',
        `const logged = (f: any) => (...args: any[]) => f(...args);\nfncli(logged(${REFUSED}));`,
        /^cli.ts:3: .*done/,
      ],
      [
        'a tag that cannot hold',
        'fncli((n = 1 /* @min 5 @max 2 */) => {});',
        /^cli.ts:2: .*min 5 is greater than/,
      ],
      [
        'params for no parameter',
        `fncli(command(${TWICE}, { params: { m: {} } }));`,
        /^cli.ts:2: .*"m"/,
      ],
      ['a misspelt setting', `fncli(${TWICE}, { verison: '1' });`, /^cli.ts:2: config: .*version/],
      [
        'a target that only a run can tell',
        'fncli(globalThis.all);',
        /^cli.ts:2: the target is only known/,
      ],
      ['such a command', `fncli({ a() {},\nb: [${TWICE}][0] });`, /^cli.ts:3: b is only known/],
      [
        'such a lazy command',
        'fncli({\na: lazy(() => import(process.title)) });',
        /^cli.ts:3: a is only known/,
      ],
      [
        'such a spread',
        'fncli({ a() {},\n...globalThis.more });',
        /^cli.ts:3: a member of the target/,
      ],
      [
        'such a before',
        'fncli({ a() {} }, { before: globalThis.first });',
        /^cli.ts:2: before is only known/,
      ],
      [
        'functions that look alike',
        `fncli(process.title ? ${TWICE} : (n: string) => {});`,
        /^cli.ts:2: .*several/,
      ],
      [
        'functions that differ in a rest element, whose name a build may change',
        'fncli(process.title ? ({ a = 1 }) => {} : ({ a = 1, ...more }) => {});',
        /^cli.ts:2: .*several/,
      ],
    ]) {
      it(name, async () => {
        const { errors } = await built(source, QUICK);
        expect(errors).to.have.length(1);
        expect(errors[0]).to.match(message);
      });
    }

    it('a helper that is given what only a run can tell', async () => {
      const files = {
        'start.ts': `${HEAD}export const start = (target: any) => fncli(target);`,
        'cli.ts': "import { start } from './start.js'; start(globalThis.all);",
      };
      expect((await built(files, QUICK)).errors.join()).to.match(
        /^start.ts:2: the target is only known/,
      );
    });
  });

  describe('passes a program that would run, with', () => {
    for (const [name, source] of Object.entries({
      'a parse function': `fncli(${REFUSED}, { params: { done: { parse: globalThis.make } } });`,
      'a type in a constant': `const params = { done: { type: 'json' } }; fncli(command(${REFUSED}, { params }));`,
      'details that only a run can tell': `fncli({ a: command(${REFUSED}, globalThis.details) });`,
      'a config that only a run can tell': `fncli(${REFUSED}, { ...globalThis.config });`,
      'a signature for a refused function': `fncli(command(${REFUSED}, { signature: ${TWICE} }));`,
      'a signature for an unknown function': `fncli({ a: command(globalThis.a, { signature: ${TWICE} }) });`,
      'a conflict with a global option': `fncli({ a({ b = false /* @conflicts c */ }) {} }, { before({ c = false }) {} });`,
      'members that are no commands': `class A { go(done: () => void) {} }
        fncli({ a() {}, A, made: new A(), _b: ${REFUSED}, _c: globalThis.c, synopsis: String(1) });`,
      'params for a wrapped function': `const logged = (f: any) => (...args: any[]) => f(...args);
        fncli(command(logged(${TWICE}), { params: { n: { min: 1 } } }));`,
      'a private method': `class A { go() {} private hush(done: () => void) {} } fncli(new A());`,
      'a schema': `fncli(({ a }: globalThis.Unknown) => {}, { schema: globalThis.schema });`,
      'a helper that nothing calls yet': 'export const start = (target: any) => fncli(target);',
    })) {
      it(name, async () => {
        const { errors, warnings } = await built(source, QUICK);
        expect([...errors, ...warnings]).to.deep.equal([]);
      });
    }

    it('a warning for a wrapper that cannot be followed', async () => {
      const source =
        'const logged = (f: any) => (...args: any[]) => f(...args); fncli(logged(globalThis.f));';
      const { errors, warnings } = await built(source, QUICK);
      expect(errors).to.deep.equal([]);
      expect(warnings.join()).to.match(/^cli.ts:2: .*`signature`/);
    });

    it('a warning for what may be data', async () => {
      const source = 'const db = globalThis.open(); fncli({ db, a() { this.db.close(); } });';
      const { errors, warnings } = await built(source, QUICK);
      expect(errors).to.deep.equal([]);
      expect(warnings.join()).to.match(
        /^cli.ts:2: db is only known at run time. If it is a command/,
      );
    });
  });
});
