import {
  chmodSync,
  existsSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  symlinkSync,
} from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { buildSync } from 'esbuild';
import { LOADED_PARTS } from '../support/loaded.js';
import { node, project, root, spawn, writeFiles } from '../support/project.js';

const SOURCE = `#!/usr/bin/env node
import fncli from 'fncli/typed';
process.getBuiltinModule('node:fs').writeFileSync('ran', '');
void fncli(function twice(n: number /* Größe "$&" \\ </script> */) {
  if (n < 0) throw new Error('negative');
  console.log(String(n + n));
});
`;

function built(options = {}, files = {}) {
  const cwd = project({ 'src/cli.ts': SOURCE, ...files });
  const outfile = options.format === 'cjs' ? 'out/cli.cjs' : 'out/cli.js';
  const entry = { absWorkingDir: cwd, entryPoints: ['src/cli.ts'], outfile };
  buildSync({ ...entry, format: 'esm', platform: 'node', minify: true, ...options });
  return {
    cwd,
    embed: (...args) =>
      node([join(root, 'dist/bin.js'), 'embed', ...(args[0] ? args : ['src/cli.ts', outfile])], {
        cwd,
      }),
    run: (args, flags = []) => node([...flags, outfile, ...args], { cwd }),
    read: (name = outfile) => readFileSync(join(cwd, name), 'utf8'),
    remove: (name) => rmSync(join(cwd, name), { recursive: true }),
  };
}

describe('fncli embed', () => {
  it("is named as the cause when it was given another program's source", () => {
    const other = `import fncli from 'fncli/typed'; fncli({ other() {} });`;
    const { embed, run } = built({ bundle: true }, { 'other.ts': other });
    embed('other.ts', 'out/cli.js');
    const { status, stdout, stderr } = run(['21']);
    expect({ status, stdout }).to.eql({ status: 1, stdout: '' });
    expect(stderr).to.include('the interface embedded in it lacks this command');
  });

  it('runs nothing, keeps the shebang and mode, and leaves a file that needs no source or parser', () => {
    const report = `process.on('exit', () => console.log('loaded:', ${LOADED_PARTS}.join()));`;
    const { cwd, embed, read, remove, run } = built({}, { 'report.cjs': report });
    chmodSync(join(cwd, 'out/cli.js'), 0o750);
    expect(embed()).to.deep.equal({ status: 0, stdout: '', stderr: '' });
    expect(existsSync(join(cwd, 'ran'))).to.equal(false);
    expect(read()).to.match(/^#!\/usr\/bin\/env node\n/);
    expect(statSync(join(cwd, 'out/cli.js')).mode & 0o777).to.equal(0o750);
    remove('src');
    const { stdout } = run(['21'], ['-r', './report.cjs']);
    expect(stdout).to.equal('42\nloaded: \n');
    const help = run(['--help'], ['-r', './report.cjs']).stdout;
    expect(help)
      .to.include('Größe "$&" \\ </script>')
      .and.match(/\nloaded: help\n$/);
  });

  const EMBED = [join(root, 'dist/bin.js'), 'embed', 'src/cli.ts', 'out/cli.js'];

  for (const name of ['cli.js.map', 'cli.js']) {
    it(`leaves whole files when it is killed while it writes ${name}, and a second run finishes`, () => {
      const kill = `const fs = require('node:fs');
        const write = fs.writeFileSync;
        fs.writeFileSync = (path, text, options) => {
          if (!/${name}(?!.map)/.test(path)) return write(path, text, options);
          write(path, text.slice(0, 50), options);
          process.kill(process.pid, 'SIGKILL');
        };`;
      const options = { sourcemap: 'linked', minify: false };
      const { cwd, embed, read, run } = built(options, { 'kill.cjs': kill });
      const [code, map] = [read(), JSON.parse(read('out/cli.js.map'))];
      expect(node(['-r', './kill.cjs', ...EMBED], { cwd }).status).not.to.equal(0);
      expect(read()).to.equal(code);
      expect(JSON.parse(read('out/cli.js.map')).sourcesContent).to.eql(map.sourcesContent);
      expect(embed().status).to.equal(0);
      expect(run(['-1'], ['--enable-source-maps']).stderr).to.match(/at .*src[\\/]cli\.ts:5:20/);
    });
  }

  it('changes neither the file nor its map when there is no room for the file', () => {
    const footer = { js: `// ${'x'.repeat(20_000)}` };
    const { cwd, read } = built({ sourcemap: 'linked', footer });
    const files = () => [read(), read('out/cli.js.map'), readdirSync(join(cwd, 'out'))];
    const before = files();
    const limited = ['-c', 'ulimit -f 8; exec "$@"', 'sh', process.execPath, ...EMBED];
    const { status, stderr } = spawn('sh', limited, { cwd });
    expect(status).to.equal(1);
    expect(stderr).to.match(/cannot write to .*cli\.js: EFBIG/);
    expect(files()).to.eql(before);
  });

  for (const sourcemap of ['linked', 'inline']) {
    it(`keeps a ${sourcemap} source map right, and changes nothing the second time`, () => {
      const { embed, read, run } = built({ sourcemap, minify: false });
      const files = () => [read(), sourcemap === 'linked' && read('out/cli.js.map')];
      embed();
      const once = files();
      embed();
      expect(files()).to.deep.equal(once);
      expect(run(['-1'], ['--enable-source-maps']).stderr).to.match(/at .*src[\\/]cli\.ts:5:20/);
    });
  }

  it('replaces an earlier interface', () => {
    const { cwd, embed, read, run } = built();
    embed();
    writeFiles(cwd, { 'src/cli.ts': SOURCE.replace('n: number', 'n: string') });
    embed();
    expect(read().match(/fncli\.embedded/g)).to.have.length(1);
    expect(run(['21']).stdout).to.equal('2121\n');
  });

  it('leaves a strict script strict', () => {
    const { embed, run } = built({
      format: 'cjs',
      banner: { js: '/* Licence */\n"use strict";' },
      footer: { js: 'console.log((function () { return typeof this; })());' },
    });
    embed();
    expect(run(['1']).stdout).to.equal('2\nundefined\n');
  });

  it('serves a call of fncli in a file that the entry imports', () => {
    const { embed, remove, run } = built(
      { entryPoints: ['src/*.ts'], outfile: undefined, outdir: 'out' },
      { 'src/cli.ts': "import './main.js';", 'src/main.ts': SOURCE },
    );
    embed();
    remove('src');
    expect(run(['21']).stdout).to.equal('42\n');
  });

  it('takes a file with two calls, and JavaScript that imports fncli/typed', () => {
    const source = `import fncli from 'fncli/typed';
      if (process.argv.length > 3) fncli((a, b) => console.log(a + b), { params: { b: {} } });
      else fncli((n = 1, m = 1) => console.log(String(n + n)), { params: { m: {} } });`;
    const { embed, remove, run } = built({ entryPoints: ['src/two.js'] }, { 'src/two.js': source });
    expect(embed('src/two.js', 'out/cli.js').status).to.equal(0);
    remove('src');
    expect([run(['21']).stdout, run(['2', '1']).stdout]).to.deep.equal(['42\n', '21\n']);
  });

  it('makes a program run from a shim that only imports it', () => {
    const { cwd, embed, remove } = built({}, { 'bin.js': "import './out/cli.js';" });
    expect(embed('src/cli.ts', 'bin.js').status).to.equal(0);
    remove('src');
    expect(node(['bin.js', '21'], { cwd }).stdout).to.equal('42\n');
  });

  it('reads a command in another package through its source map, as a run does', () => {
    const scale = `export const scale = (n: number, { tier }: { tier: 'free' }) => console.log(String(n + n));`;
    const { cwd, embed, remove, run } = built(
      {},
      {
        'src/cli.ts': `import fncli from 'fncli/typed'; import { scale } from 'core'; void fncli(scale);`,
        'core/package.json': '{ "name": "core", "type": "module", "exports": "./dist/index.js" }',
        'core/src/index.ts': scale,
      },
    );
    const core = { absWorkingDir: join(cwd, 'core'), entryPoints: ['src/index.ts'] };
    buildSync({ ...core, outdir: 'dist', sourcemap: true });
    symlinkSync(join(cwd, 'core'), join(cwd, 'node_modules/core'), 'junction');
    expect(embed().status).to.equal(0);
    for (const name of ['src', 'core/src', 'core/dist/index.js.map']) remove(name);
    expect(run(['21', '--tier', 'free']).stdout).to.equal('42\n');
    expect(run(['21', '--tier', 'gold']).status).to.equal(2);
  });

  it('reads a command that is imported by an alias', () => {
    const { embed, remove, run } = built(
      { bundle: true, packages: 'external' },
      {
        'tsconfig.json': '{ "compilerOptions": { "paths": { "@/*": ["./src/*"] } } }',
        'src/cli.ts': `import fncli from 'fncli/typed'; import { twice } from '@/twice'; void fncli({ twice });`,
        'src/twice.ts': 'export const twice = (n: number) => console.log(String(n + n));',
      },
    );
    expect(embed()).to.deep.equal({ status: 0, stdout: '', stderr: '' });
    remove('src');
    expect(run(['twice', '21']).stdout).to.equal('42\n');
  });

  it("does not give one program's interface to another in the same process", () => {
    const { cwd, embed } = built();
    embed();
    writeFiles(cwd, {
      'other.js': `import './out/cli.js'; import fncli from 'fncli'; fncli((n) => console.log(n + n));`,
    });
    expect(node(['other.js', '21'], { cwd }).stdout).to.equal('42\n2121\n');
  });

  it('warns of a command that is only known at run time, which then refuses to run', () => {
    const source = `import fncli from 'fncli/typed';
      void fncli({ synopsis: String(1), known(n: number) {}, picked: [(n: number) => n][0] });`;
    const { embed, run } = built({}, { 'src/cli.ts': source });
    expect(embed()).to.deep.equal({
      status: 0,
      stdout: '',
      stderr: 'warning: picked is only known at run time. If it is a command, it is not embedded\n',
    });
    expect(run(['picked', '1']).status).to.equal(1);
  });

  describe('refuses in one line, and changes no file, when given', () => {
    const files = {
      'none.ts': 'export {};',
      'bad.ts': 'function (',
      'dynamic.ts': `import fncli from 'fncli'; fncli(globalThis.commands);`,
      'plain.js': `import fncli from 'fncli'; fncli(() => {});`,
      'bundle.js': `Symbol.for("fncli.embedded"); fncli(() => {});`,
      'mapped.js': 'import "fncli";\n//# sourceMappingURL=mapped.js.map',
      'mapped.js.map': '{',
      'idle.js': 'import "./none.ts";',
      'refused.ts': `import fncli from 'fncli/typed';\nfncli((done: () => void) => {});`,
      program: '\x7fELF\0\0',
    };
    let made;
    before(() => (made = built({}, files)));
    for (const [source, target, why] of [
      ['gone.ts', 'out/cli.js', 'there is no file gone.ts'],
      ['none.ts', 'out/cli.js', 'no call of fncli'],
      ['bad.ts', 'out/cli.js', 'cannot be parsed'],
      ['dynamic.ts', 'out/cli.js', 'only known at run time'],
      ['refused.ts', 'out/cli.js', 'refused.ts:2: '],
      ['src/cli.ts', 'idle.js', 'does not lead to a call of fncli'],
      ['plain.js', 'plain.js', 'must not be SOURCE itself'],
      ['out/cli.js', 'src/cli.ts', 'Give SOURCE first'],
      ['bundle.js', 'plain.js', 'Give SOURCE first'],
      ['plain.js', 'package.json', 'is not JavaScript'],
      ['plain.js', 'program', 'Embed into a bundle'],
      ['plain.js', 'mapped.js', 'cannot update the source map'],
    ]) {
      it(`${source} and ${target}`, () => {
        const before = made.read(target);
        const { status, stderr } = made.embed(source, target);
        expect(stderr)
          .to.match(/^error: .*\n$/)
          .and.include(why);
        expect([status, made.read(target)]).to.deep.equal([1, before]);
      });
    }
  });
});
