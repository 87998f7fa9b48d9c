// The same two programs give the same help and the same calls, however they are run or built.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import * as build from '../support/builders.js';
import * as portables from '../support/portable.js';
import { root, writeFiles } from '../support/project.js';
import { tool } from '../support/runtimes.js';

const { embed, expectRefused, expectSame, LINES, portable, reference, remove } = portables;
const NODE = process.execPath;
const FEW = [LINES[1], LINES[5]];

const RUNTIMES = {
  tsx: [join(root, 'node_modules/.bin/tsx')],
  Bun: [tool('bun')],
  Deno: [tool('deno'), 'run', '--allow-read', '--allow-env=PORT'],
};

// Serves instrumented code in place of the files, which stay as they are, as test runners do.
const COVERAGE_HOOK = `
  import { existsSync, readFileSync } from 'node:fs';
  import { registerHooks } from 'node:module';
  registerHooks({
    load(url, context, next) {
      const covered = new URL(url + '.covered');
      if (!existsSync(covered)) return next(url, context);
      return { format: 'module', source: readFileSync(covered), shortCircuit: true };
    },
  });`;

for (const language of ['js', 'ts']) {
  describe(`the ${language} program`, () => {
    it('has the interface that its source declares, under Node.js 24', async () => {
      const [top, scale, migrate, resized, refused, migrated, pruned] = await reference(language);
      expect(top.stdout).to.match(/scale, resize \S+ +Change the size of a service\n/);
      expect(top.stdout).to.match(
        /copy service \S+ +Copy files to a service\n[^]*ping host +Check that a host/,
      );
      expect(scale.stdout).to.include('even in Zürich').and.include('cli scale 3 --tier paid');
      expect(scale.stdout).to.match(/replicas +How many copies.*number/);
      expect(scale.stdout).to.match(/--tier=<free\|paid> +What it may cost/);
      expect(scale.stdout).to.match(/--port=<integer> +Port to bind.*65535.*8080.*PORT/);
      expect(scale.stdout).to.match(/--limit=<number> +Requests a day.*1000000/);
      expect(scale.stdout).to.match(/--unused\S+ +Nothing reads this/);
      expect(scale.stdout.includes('required')).to.equal(language === 'ts');
      expect(migrate.stdout).to.match(/--mode=<safe\|fast> +How to lock/);
      expect(resized.stdout).to.equal(
        '{"verbose":true}\n{"replicas":3,"region":"south","tier":"paid","port":8080,' +
          '"limit":5,"wait":true,"color":false,"timeout":1.5}\n',
      );
      expect(refused).to.include({ status: 2, stdout: '' });
      expect(migrated.stdout).to.equal('{"steps":2,"mode":"fast","skip":[1,2]}\n');
      expect(pruned.stdout).to.equal('{"kind":"disk","days":7}\n');
    });

    const runtimes = language === 'js' ? { [`Node.js ${process.version}`]: [NODE] } : {};
    for (const [name, command] of Object.entries({ ...runtimes, ...RUNTIMES })) {
      it(`is the same under ${name}, and again from the cache`, async () => {
        const program = portable(language);
        await expectSame(program, [...command, program.entry]);
        await expectSame(program, [...command, program.entry], FEW);
      });
    }

    it('is the same after Prettier', async () => {
      const program = portable(language);
      await build.prettier(program, '--print-width=60', '--use-tabs');
      await expectSame(program, [tool('node'), program.entry]);
    });

    it('is the same after tsc with source maps', async () => {
      const program = portable(language);
      await expectSame(program, [NODE, await build.tsc(program, '--sourceMap')]);
    });

    it(`${language === 'js' ? 'is the same' : 'refuses'} after tsc with no source map`, async () => {
      const program = portable(language);
      const command = [NODE, await build.tsc(program)];
      await (language === 'js'
        ? expectSame(program, command, FEW)
        : expectRefused(program, command));
    });

    for (const minify of [false, true]) {
      it(`refuses after esbuild with the library outside${minify ? ', minified' : ''}`, async () => {
        for (const format of ['esm', 'cjs']) {
          const program = portable(language);
          const built = await build.withEsbuild(program, { format, minify, packages: 'external' });
          await expectRefused(program, [NODE, built]);
        }
      });
    }

    it('is the same while Istanbul measures it', async () => {
      const program = portable(language);
      const entry = language === 'js' ? program.entry : await build.tsc(program, '--sourceMap');
      build.instrument(program, entry.split('/')[0], (path, code) =>
        writeFileSync(`${path}.covered`, code),
      );
      writeFiles(program.cwd, { 'hook.js': COVERAGE_HOOK });
      await expectSame(program, [tool('node'), '--import', './hook.js', entry]);
    });

    const bundles = ['esm', 'cjs'].flatMap((format) =>
      [false, true].map((minify) => ({ format, minify })),
    );
    const titled = ({ format, minify }) => `${format}${minify ? ', minified' : ''}`;
    const LOSSY = [
      ['tsc with removeComments', (program) => build.tsc(program, '--removeComments')],
      ...bundles.flatMap((options) => [
        [`esbuild (${titled(options)})`, (program) => build.withEsbuild(program, options)],
        [`Rollup (${titled(options)})`, (program) => build.withRollup(program, options)],
      ]),
    ];
    for (const [name, make] of LOSSY) {
      // Plain fncli, outside a build that dropped comments and wrote no map, sees no trace of it.
      const unseen = language === 'js' && name.startsWith('tsc');
      const lossless = language === 'js' && /^Rollup \(\w+\)/.test(name);
      const before = unseen ? '' : lossless ? 'is the same, and ' : 'refuses to start, and ';
      it(`${before}is the same once embedded: ${name}`, async () => {
        const program = portable(language);
        const built = await make(program);
        if (lossless) await expectSame(program, [NODE, built], FEW);
        else if (!unseen) await expectRefused(program, [NODE, built]);
        await embed(program, built);
        remove(program, 'src', ...(name.startsWith('tsc') ? [] : ['node_modules']));
        await expectSame(program, [NODE, built]);
      });
    }

    it('refuses to start, and is the same once embedded: bun build --compile', async () => {
      const program = portable(language);
      await expectRefused(program, [await build.compile(program, program.entry)]);
      const built = await build.withBun(program);
      await expectRefused(program, [tool('bun'), built]);
      await embed(program, built);
      remove(program, 'src', 'node_modules');
      await expectSame(program, [tool('bun'), built], FEW);
      const executable = await build.compile(program, built, '--minify');
      remove(program, 'out');
      await expectSame(program, [executable]);
    });

    const MAPPED = {
      'esbuild, minified': (program) =>
        build.withEsbuild(program, { format: 'esm', minify: true, sourcemap: true }),
      'esbuild, with the library outside': (program) =>
        build.withEsbuild(program, { format: 'cjs', packages: 'external', sourcemap: 'inline' }),
      Rollup: (program) => build.withRollup(program, { format: 'esm', sourcemap: true }),
      'bun build': (program) => build.withBun(program, '--minify', '--sourcemap=linked'),
    };
    for (const [name, make] of Object.entries(MAPPED)) {
      it(`is the same through a source map: ${name}`, async () => {
        const program = portable(language);
        const built = await make(program);
        const command = [name === 'bun build' ? tool('bun') : NODE, built];
        // A file that holds only types is in no map.
        if (language === 'js') remove(program, 'src');
        await expectSame(program, command, FEW);
        if (language === 'js') return;
        remove(program, 'src');
        await expectRefused(program, command);
      });
    }

    it('refuses as a Bun executable with a source map', async () => {
      const program = portable(language);
      const executable = await build.compile(program, program.entry, '--sourcemap');
      await expectRefused(program, [executable]);
      remove(program, 'src');
      await expectRefused(program, [executable]);
    });

    it('refuses under Deno without permissions, and needs none once embedded', async () => {
      const program = portable(language);
      await expectRefused(program, [tool('deno'), 'run', program.entry]);
      const built = await build.withEsbuild(program, { format: 'esm', minify: true });
      await embed(program, built);
      await expectSame(program, [tool('deno'), 'run', built], [LINES[0], LINES[2], LINES[5]]);
    });
  });
}
