// A signature belongs to one function: from source, from the cache, and in an embedded interface.
import { rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { expect } from 'chai';
import { build } from 'esbuild';
import fc from 'fast-check';
import { ADVICE, assemblies, EDITIONS } from '../support/assemblies.js';
import { fncliIn } from '../support/bin.js';
import { LOADED_PARTS } from '../support/loaded.js';
import { node, project, writeFiles } from '../support/project.js';
import { holds } from '../support/properties.js';

const require = createRequire(import.meta.url);
const plugin = require('fncli/esbuild');
const TSX = ['--import', import.meta.resolve('tsx')];

/** Builds out.js, and returns the text of the errors and warnings. */
async function bundle(cwd, entry, options = {}) {
  const { errors, warnings } = await build({
    absWorkingDir: cwd,
    entryPoints: [entry],
    outfile: 'out.js',
    bundle: true,
    minify: true,
    platform: 'node',
    format: 'esm',
    external: ['fncli'],
    logLevel: 'silent',
    plugins: [plugin()],
    ...options,
  }).catch((failure) => failure);
  const [error, warning] = [errors, warnings].map((all) => all.map(({ text }) => text).join('\n'));
  return { error, warning };
}

describe('commands that are assembled in generated ways', () => {
  it("each have their own function's interface, or are refused with advice that works", () =>
    holds(
      fc.asyncProperty(
        assemblies('js', 'js', 'ts'),
        async ({ entry, files, expected, advised }) => {
          const cwd = project(files);
          const source = entry.endsWith('.ts') ? [...TSX, entry] : [entry];
          // The second and third runs find the cache that the other edition has filled.
          for (const edition of [0, 1, 0]) {
            const { stdout, stderr } = node(source, { cwd, env: EDITIONS[edition] });
            expect(stdout, stderr).to.equal(expected[edition]);
          }
          const { error } = await bundle(cwd, entry);
          const runs = error ? [] : EDITIONS.map((env) => node(['out.js'], { cwd, env }));
          for (const [edition, { status, stdout, stderr }] of runs.entries()) {
            if (status === 0) expect(stdout).to.equal(expected[edition]);
            else expect(stderr).to.match(ADVICE);
          }
          if (error) expect(error).to.match(ADVICE);
          else if (runs.every(({ status }) => status === 0)) return;
          writeFiles(cwd, advised);
          expect(await bundle(cwd, entry)).to.deep.equal({ error: '', warning: '' });
          expect(node(['out.js'], { cwd }).stdout).to.equal(expected[1]);
        },
      ),
      5,
    )).timeout(Number(process.env.RUNS ?? 5) * 20_000);
});

const HEAD = "import fncli from 'fncli';\n";
const scaleWith = (type) => `/**
  * Takes a ${type}
  * @param {${type}} n
  */
  export function scale(n) { console.log(String(n + n)); }`;
const EDITION_FILES = { 'free.js': scaleWith('string'), 'pro.js': scaleWith('number') };
const start = (cwd, line, env = {}) => node(line.split(' '), { cwd, env });
const doubled = (cwd, program, env = {}) => {
  const { stdout, stderr } = start(cwd, `${program} scale 21`, env);
  return stdout.trim() || stderr;
};

describe('commands that are imported by a computed name', () => {
  const loader = (head) => `${head} import { readdirSync } from 'node:fs';
    const commands = {};
    for (const file of readdirSync(new URL('commands', import.meta.url)))
      commands[file.split('.')[0]] = (await import(\`./commands/\${file}\`)).scale;
    await fncli(commands);`;
  const files = { 'cli.js': loader(HEAD), 'commands/scale.js': scaleWith('number') };

  it('have their JSDoc', () => {
    const cwd = project(files);
    expect(doubled(cwd, 'cli.js')).to.equal('42');
    expect(start(cwd, 'cli.js --help').stdout).to.include('Takes a number');
  });

  it('have their annotations', () => {
    const cwd = project({
      'cli.ts': loader("import fncli from 'fncli/typed';"),
      'commands/scale.ts': 'export const scale = (n: number) => console.log(String(n + n));',
    });
    expect(doubled(cwd, `${TSX.join(' ')} cli.ts`)).to.equal('42');
  });

  it('have the types that their package declares', () => {
    const cwd = project({
      'node_modules/tools/package.json':
        '{ "name": "tools", "type": "module", "main": "a.js", "types": "types.d.ts" }',
      'node_modules/tools/a.js': 'export function scale(n) { console.log(String(n + n)); }',
      'node_modules/tools/types.d.ts': 'export function scale(n: number): void;',
      'cli.ts': "import fncli from 'fncli/typed'; fncli(await import(process.env.PACKAGE!));",
    });
    expect(doubled(cwd, `${TSX.join(' ')} cli.ts`, { PACKAGE: 'tools' })).to.equal('42');
  });

  it('are cached by where they were written', () => {
    const cwd = project({
      ...EDITION_FILES,
      'cli.js': `${HEAD}await fncli(await import(\`./\${process.env.EDITION}.js\`));
        console.log(${LOADED_PARTS}.includes('reader'));`,
    });
    const outputs = ['free', 'pro', 'free', 'pro'].map((EDITION) =>
      doubled(cwd, 'cli.js', { EDITION }),
    );
    expect(outputs).to.deep.equal(['2121\ntrue', '42\ntrue', '2121\nfalse', '42\nfalse']);
  });

  it('fail a build, which says to import them by name', async () => {
    const cwd = project({ ...files, 'built.js': HEAD });
    expect((await bundle(cwd, 'cli.js')).error).to.include('Import each command by name');
    const { status, stderr } = fncliIn(cwd, 'embed', 'cli.js', 'built.js');
    expect(status).to.equal(1);
    expect(stderr).to.include('Import each by name');
  });
});

describe('the inspector of Node.js', () => {
  const usesInspector = "console.log(process.moduleLoadList.includes('NativeModule inspector'));";
  const runWith = (target) =>
    doubled(
      project({
        'pro.js': `${scaleWith('number')} export const commands = { scale };`,
        'cli.js': `${HEAD}import { commands, scale } from './pro.js'; await fncli(${target}); ${usesInspector}`,
      }),
      'cli.js',
    );

  it('is loaded only when the source leaves doubt', () => {
    expect(['{ scale }', 'commands', '{ scale: [scale][0] }'].map(runWith)).to.deep.equal([
      '42\nfalse',
      '42\nfalse',
      '42\ntrue',
    ]);
  });

  it('is forbidden by the permission model, where an unsure match is refused', () => {
    const flag = process.allowedNodeEnvironmentFlags.has('--permission')
      ? '--permission'
      : '--experimental-permission';
    const entry = (
      name,
    ) => `${HEAD}import { scale } from './free.js'; import { ${name} as pro } from './pro.js';
      await fncli({ scale: [scale, pro][1] });`;
    const cwd = project({ ...EDITION_FILES, 'cli.js': entry('scale') });
    const line = `${flag} --allow-fs-read=* cli.js`;
    expect(doubled(cwd, line)).to.match(
      /2 functions in .* could be the source of scale\. Give each of them a unique name/,
    );
    writeFiles(cwd, {
      'cli.js': entry('grow'),
      'pro.js': scaleWith('number').replace('scale', 'grow'),
    });
    expect(doubled(cwd, line)).to.equal('42');
  });
});

describe('a command that is replaced', () => {
  const imports = `${HEAD}import * as free from './free.js'; import * as pro from './pro.js';\n`;

  it("by Object.assign has the new function's interface, and fails a build that cannot tell", async () => {
    const cwd = project({
      ...EDITION_FILES,
      'cli.js': `${imports}const commands = { ...free }; Object.assign(commands, pro); fncli(commands);`,
      'advised.js': `${imports}fncli({ ...free, ...pro });`,
    });
    expect(doubled(cwd, 'cli.js')).to.equal('42');
    expect((await bundle(cwd, 'cli.js')).error).to.include('`{ ...commands, ...overrides }`');
    await bundle(cwd, 'advised.js');
    expect(doubled(cwd, 'out.js')).to.equal('42');
  });

  it('by a file that is imported only for its effect is noticed too', async () => {
    const cwd = project({
      ...EDITION_FILES,
      'all.js': "import { scale } from './free.js'; export default { scale };",
      'setup.js': "import './upgrade.js';",
      'upgrade.js':
        "import all from './all.js'; import { scale } from './pro.js'; all.scale = scale;",
      'cli.js': `${HEAD}import all from './all.js'; import './setup.js'; fncli(all);`,
    });
    expect(doubled(cwd, 'cli.js')).to.equal('42');
    expect((await bundle(cwd, 'cli.js')).error).to.include('scale may be one of several');
  });

  it('by unknown code does not get the embedded interface of the old one', async () => {
    const cwd = project({
      'cli.js': `${HEAD}const commands = { scale: (n) => console.log('old', n) };
        const install = [(all) => { all.scale = (n = 0) => console.log(String(n + n)); }].at(0);
        if (process.env.PRO) install(commands);
        fncli(commands);`,
    });
    expect((await bundle(cwd, 'cli.js')).warning).to.include('only known at run time');
    expect(doubled(cwd, 'out.js')).to.equal('old 21');
    expect(doubled(cwd, 'out.js', { PRO: '1' })).to.include('could not tell which function');
  });

  it('by a mock is refused with advice for a test, and not for a build', () => {
    const entry = (command) => `import fncli, { command } from 'fncli/typed';
      import { mock } from 'mocks';
      const scale = (n: number) => {};
      const commands = { scale };
      const fake = mock();
      Reflect.set(commands, 'scale', ${command});
      fncli(commands);`;
    const cwd = project({
      'node_modules/mocks/package.json':
        '{ "name": "mocks", "type": "module", "exports": "./a.js" }',
      'node_modules/mocks/a.js':
        'export const mock = () => function (...args) { console.log(...args.map((n) => n + n)); };',
      'cli.ts': entry('fake'),
      'advised.ts': entry('command(fake, { signature: scale })'),
    });
    const message = doubled(cwd, `${TSX.join(' ')} cli.ts`);
    expect(message).to.include('such as a mock').and.not.include('plugin');
    expect(doubled(cwd, `${TSX.join(' ')} advised.ts`)).to.equal('42');
  });
});

describe('a command that a function registers', () => {
  for (const [title, registry] of Object.entries({
    'in an exported object': `export const commands = { about() {} };
      export function register(name, fn) { commands[name] = fn; }`,
    'in a field of a class': `class Registry { commands = { about() {} }; add(name, fn) { this.commands[name] = fn; } }
      const registry = new Registry();
      export const { commands } = registry, register = (name, fn) => registry.add(name, fn);`,
  })) {
    it(`runs from source, and fails a build: ${title}`, async () => {
      const cwd = project({
        ...EDITION_FILES,
        'registry.js': registry,
        'cli.js': `${HEAD}import { commands, register } from './registry.js'; import { scale } from './pro.js';
          register('scale', scale); fncli(commands);`,
      });
      expect(doubled(cwd, 'cli.js')).to.equal('42');
      expect((await bundle(cwd, 'cli.js')).error).to.include(
        'a member of the target is only known',
      );
    });
  }
});

describe('an import with conditions', () => {
  const files = {
    ...EDITION_FILES,
    'package.json': JSON.stringify({
      type: 'module',
      imports: { '#scale': { production: './pro.js', default: './free.js' } },
    }),
    'cli.js': `${HEAD}import { scale } from '#scale'; fncli({ scale });`,
  };

  it('is resolved as Node.js was told to, whatever the cache has', () => {
    const cwd = project(files);
    expect(doubled(cwd, 'cli.js')).to.equal('2121');
    expect(doubled(cwd, '--conditions=production cli.js')).to.equal('42');
    expect(doubled(cwd, 'cli.js', { NODE_OPTIONS: '-C production' })).to.equal('42');
  });

  it('is resolved as the bundler does, and so is an alias that only the bundler knows', async () => {
    const cwd = project({ ...files, 'aliased.js': files['cli.js'].replace('#scale', 'edition') });
    await bundle(cwd, 'cli.js', { conditions: ['production'] });
    expect(doubled(cwd, 'out.js')).to.equal('42');
    rmSync(join(cwd, 'out.js'));
    await bundle(cwd, 'aliased.js', { alias: { edition: './pro.js' } });
    expect(doubled(cwd, 'out.js')).to.equal('42');
  });
});

describe('a command from an external package that gains an option after the build', () => {
  const version = (options, flag) => ({
    'node_modules/tools/a.js': `/** @param {number} n */
      export function scale(n, { ${options} }) { console.log(String(n + n), ${flag}); }`,
  });
  const OLD = {
    ...version('wait = false', 'wait'),
    'node_modules/tools/package.json': '{ "name": "tools", "type": "module", "exports": "./a.js" }',
    'cli.js': `${HEAD}import { scale } from 'tools'; fncli({ scale }); console.log(${LOADED_PARTS}.includes('reader'));`,
  };
  const upgraded = (cwd) => {
    expect(doubled(cwd, 'out.js')).to.equal('42 false\nfalse');
    writeFiles(cwd, version('wait = false, force = false', 'force'));
    return start(cwd, 'out.js scale 21 --force');
  };

  it('has the new interface with the plugin', async () => {
    const cwd = project(OLD);
    await bundle(cwd, 'cli.js', { packages: 'external' });
    expect(upgraded(cwd).stdout).to.equal('42 true\ntrue\n');
  });

  it('is refused when the bundle has no reader, until it is built again', async () => {
    const cwd = project(OLD);
    await bundle(cwd, 'cli.js', { external: ['tools'] });
    expect(upgraded(cwd).stderr).to.include('scale: its package has changed');
    await bundle(cwd, 'cli.js', { external: ['tools'] });
    expect(start(cwd, 'out.js scale 21 --force').stdout).to.include('42 true');
  });

  it('has the new interface after fncli embed, whose result can still be minified', async () => {
    const cwd = project({ ...OLD, 'out.js': OLD['cli.js'] });
    fncliIn(cwd, 'embed', 'cli.js', 'out.js');
    await bundle(cwd, 'out.js', { outfile: 'min.js', plugins: [] });
    expect(doubled(cwd, 'min.js')).to.equal('42 false\nfalse');
    expect(upgraded(cwd).stdout).to.equal('42 true\ntrue\n');
  });
});

describe('a minified bundle with a large library in it', () => {
  it('is read through its source map', async () => {
    const source = `${HEAD}import { z } from 'zod'; import { scale } from './pro.js';
      const commands = { scale }; globalThis.kept = [z, commands]; fncli(commands);`;
    const cwd = project({ ...EDITION_FILES, 'cli.js': source }, ['zod']);
    await bundle(cwd, 'cli.js', { plugins: [], sourcemap: true });
    expect(doubled(cwd, 'out.js')).to.equal('42');
  });
});

describe('a tag that a build has moved to the next option', () => {
  it('is reported with the build as a possible cause', () => {
    const built = `${HEAD}\nfncli(({\n  tier,\n  // @choices free paid\n  force = false\n}) => {});`;
    expect(start(project({ 'cli.js': built }), 'cli.js').stderr).to.match(
      /force.*the build may have moved.*plugin/,
    );
  });
});

describe('the plugin', () => {
  it('parses no file that does not lead to fncli', async () => {
    const cwd = project({
      'cli.js': `${HEAD}import './other.js'; fncli({ a: globalThis.a });`,
      // Only esbuild may read this. fncli would give its failure to parse as the cause of the error.
      'other.js': "import { CommandError } from 'fncli'; import source unread from 'unread';",
    });
    const { error } = await bundle(cwd, 'cli.js', { packages: 'external' });
    expect(error).to.match(/^a is only known at run time, so/);
  });

  it('walks an object that contains itself only once', async () => {
    const cwd = project({
      'cli.js': `${HEAD}const o = { scale: (n = 0) => console.log(String(n + n)) }; o.a = o; o.b = o; o.c = o; fncli(o);`,
    });
    expect((await bundle(cwd, 'cli.js')).error).to.equal('');
    expect(doubled(cwd, 'out.js')).to.equal('42');
  });

  it('embeds the groups that one factory makes, even inside each other', async () => {
    const cwd = project({
      ...EDITION_FILES,
      'cli.js': `${HEAD}import * as free from './free.js'; import * as pro from './pro.js';
        const group = (members) => ({ about() {}, ...members });
        fncli(group({ free: group(free), pro: group(pro) }));`,
    });
    await bundle(cwd, 'cli.js');
    expect([doubled(cwd, 'out.js free'), doubled(cwd, 'out.js pro')]).to.deep.equal(['2121', '42']);
  });
});
