// Real packages' types under each version of TypeScript, and the cache that keeps their answers.
import { existsSync, readdirSync, readFileSync, rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { expectAgreement } from '../support/agreement.js';
import { itAnswers } from '../support/checker-cases.js';
import { spawn, writeFiles } from '../support/project.js';
import { itResolvesAsTypeScriptDoes } from '../support/project-cases.js';
import { projectWith, TYPESCRIPTS } from '../support/readers.js';
import { tool } from '../support/runtimes.js';

const RUNTIMES = { node: [], bun: [], deno: ['run', '--allow-all'] };
const start = (runtime, cwd, words, env) =>
  spawn(tool(runtime), [...RUNTIMES[runtime], ...words], { cwd, env });

const echo = (head, type) => `import fncli from 'fncli/typed';
  ${head}
  await fncli((options: ${type}) => console.log(JSON.stringify(options)));`;

// The package, the type, a line, and the options that it gives.
const PACKAGES = [
  [
    'esbuild',
    'BuildOptions',
    '--sourcemap --loader .a=text',
    { sourcemap: true, loader: { '.a': 'text' } },
  ],
  ['prettier', 'Options', '--no-semi --tab-width 4', { semi: false, tabWidth: 4 }],
  ['glob', 'GlobOptions', '--ignore a --max-depth 2', { ignore: ['a'], maxDepth: 2, signal: {} }],
  ['pretty-bytes', 'Options', '--bits --locale=de', { bits: true, locale: ['de'] }],
  ['node:fs', 'CopyOptions', '--recursive --mode 1', { recursive: true, mode: 1 }],
  ['minimatch', 'MinimatchOptions', '--dot --platform linux', { dot: true, platform: 'linux' }],
  [
    'chokidar',
    'ChokidarOptions',
    '--await-write-finish.poll-interval 5',
    { awaitWriteFinish: { pollInterval: 5 } },
  ],
  ['ajv', 'Options', '--strict log --code.esm', { strict: 'log', code: { esm: true } }],
  ['marked', 'MarkedOptions', '--breaks', { breaks: true }],
  ['magic-string', 'SourceMapOptions', '--hires boundary', { hires: 'boundary' }],
];

const BUILD = `import fncli from 'fncli/typed';
  import { build, type BuildOptions } from 'esbuild';
  await fncli((options: BuildOptions) => build(options));`;

for (const version of Object.keys(TYPESCRIPTS)) {
  describe(`TypeScript ${version}`, () => {
    itAnswers(version);
    itResolvesAsTypeScriptDoes(version);

    it('agrees with the syntax reader', () => expectAgreement(version, 300));

    let folder;
    before(() => {
      const names = PACKAGES.map(([name]) => (name === 'node:fs' ? '@types/node' : name));
      folder = projectWith(
        version,
        { 'build.ts': BUILD, 'in.ts': 'console.log(1 as number)' },
        names,
      );
    });

    for (const [index, [name, type, line, options]] of PACKAGES.entries()) {
      it(`serves ${type} of ${name}`, () => {
        writeFiles(folder, {
          [`p${index}.ts`]: echo(`import type { ${type} } from '${name}';`, type),
        });
        const { stdout, stderr } = start('node', folder, [`p${index}.ts`, ...line.split(' ')]);
        expect(stderr).to.equal('');
        expect(JSON.parse(stdout)).to.deep.equal(options);
        const help = (word) => start('node', folder, [`p${index}.ts`, word]).stdout;
        const all = help('--help=all');
        // A folded page has about two lines for each top-level option.
        const topLevel = new Set(all.match(/(?<=^ +--(?:\[no-\])?)[\w-]+/gm)).size;
        expect(help('--help').split('\n').length).to.be.at.most(Math.max(61, 2.2 * topLevel + 10));
        expect(all)
          .to.match(/^usage:/)
          .and.not.match(/\{@link|@(?:default|example|see|since)\b/);
      });
    }

    it('builds a file with esbuild', () => {
      const line = 'build.ts --entry-points in.ts --minify --outfile out.js';
      expect(start('node', folder, line.split(' '))).to.include({ status: 0, stderr: '' });
      expect(readFileSync(join(folder, 'out.js'), 'utf8')).to.equal('console.log(1);\n');
    });
  });
}

describe('a cached answer of TypeScript', () => {
  const manifest = (version) => JSON.stringify({ name: 'pkg', version, types: 'index.d.ts' });
  const FILES = {
    'tsconfig.json': '{ "compilerOptions": { "lib": ["es2022"], "module": "preserve" } }',
    'cli.ts': echo("import type { Mine } from './mine.ts';", 'Mine'),
    'mine.ts':
      "import type { Theirs } from 'pkg'; export interface Mine extends Theirs { a?: 'one' }",
    'node_modules/pkg/package.json': manifest('1.0.0'),
    'node_modules/pkg/index.d.ts': "export * from './old.js';",
    'node_modules/pkg/old.d.ts': 'export interface Theirs { old?: boolean }',
    'node_modules/pkg/new.d.ts': 'export interface Theirs { fresh?: boolean }',
    'loaded.cjs': `process.on('exit', () => console.error(
      process.moduleLoadList.includes('NativeModule child_process') ? 'asked' : 'not asked'));`,
  };
  const help = (folder) => start('node', folder, ['-r', './loaded.cjs', 'cli.ts', '--help']);

  it('is used until a file, the configuration or a package changes', () => {
    const folder = projectWith(7, FILES);
    expect(help(folder).stderr).to.equal('asked\n');
    expect(help(folder).stderr).to.equal('not asked\n');
    writeFiles(folder, { 'mine.ts': FILES['mine.ts'].replace('one', 'two') });
    expect(help(folder).stdout).to.include('<two>').and.include('--old');
    writeFiles(folder, {
      'node_modules/pkg/package.json': manifest('1.0.1'),
      'node_modules/pkg/index.d.ts': "export * from './new.js';",
    });
    expect(help(folder).stdout).to.include('--fresh').and.not.include('--old');
    writeFiles(folder, {
      'tsconfig.json': FILES['tsconfig.json'].replace(
        '"lib"',
        '"paths": { "pkg": ["./node_modules/pkg/old.d.ts"] }, "lib"',
      ),
    });
    expect(help(folder).stdout).to.include('--old');
  });

  it('sees TypeScript being installed, and needs none once embedded', () => {
    const folder = projectWith(undefined, FILES);
    expect(help(folder).stderr).to.match(/Install typescript.*fncli embed/);
    symlinkSync(TYPESCRIPTS[7], join(folder, 'node_modules/typescript'), 'junction');
    expect(help(folder).stdout).to.include('--old');
    writeFiles(folder, {
      'out.js': FILES['cli.ts'].replace(/import type.*/, '').replace(': Mine', ''),
    });
    start('node', folder, ['node_modules/fncli/dist/bin.js', 'embed', 'cli.ts', 'out.js']);
    for (const name of ['node_modules/typescript', 'cli.ts', 'mine.ts']) rmSync(join(folder, name));
    expect(start('node', folder, ['out.js', '--old']).stdout).to.equal('{"old":true}\n');
  });

  it('leaves no process behind', function () {
    if (!existsSync('/proc')) this.skip();
    const folder = projectWith(7, FILES);
    const mentioning = () =>
      readdirSync('/proc').filter((pid) => {
        try {
          return readFileSync(`/proc/${pid}/cmdline`, 'utf8').includes(folder);
        } catch {
          return false;
        }
      });
    expect(help(folder).stderr).to.equal('asked\n');
    spawn('sleep', ['0.3']);
    expect(mentioning()).to.deep.equal([]);
  });

  it('is not sought under Deno without the permissions that TypeScript needs', () => {
    const cwd = projectWith(5.9, FILES);
    const { stderr } = spawn(tool('deno'), ['run', '--allow-read', 'cli.ts'], { cwd });
    expect(stderr).to.include('needs --allow-read and --allow-env');
  });

  for (const runtime of ['bun', 'deno']) {
    it(`comes from TypeScript 5.9 under ${runtime}, where 7 cannot be asked`, () => {
      const run = (version) => start(runtime, projectWith(version, FILES), ['cli.ts', '--old']);
      expect(run(5.9)).to.include({ stdout: '{"old":true}\n', stderr: '' });
      expect(run(7).stderr).to.include('only on Node.js');
    });
  }
});

describe('the shapes that are written out, with no TypeScript installed', () => {
  const TYPE = `{
    limit: number | null; width?: number | 'auto'; name?: string | number; tag?: string | string[];
    cache?: string | false; open?: boolean | string; map?: boolean | 'inline';
    size?: [number, number]; db?: { host: string }; watch?: boolean | { delay?: number };
    gap?: \`\${number}px\`; hook?: () => void; signal: AbortSignal;
  } & ({ format: 'text' } | { format: 'xml'; out: string })`;
  const LINE =
    '--width auto --name 007 --tag a --no-cache --open --map inline --size 3 4 --db.host h ' +
    '--watch.delay 5 --gap 2px --format xml --out o';

  for (const runtime of Object.keys(RUNTIMES)) {
    it(`are served under ${runtime}`, () => {
      const folder = projectWith(undefined, { 'cli.ts': echo('', TYPE) });
      const { stdout, stderr } = start(runtime, folder, ['cli.ts', ...LINE.split(' ')]);
      expect(stderr).to.equal('');
      expect(JSON.parse(stdout)).to.deep.equal({
        limit: null,
        width: 'auto',
        name: '007',
        tag: ['a'],
        cache: false,
        open: true,
        map: 'inline',
        size: [3, 4],
        db: { host: 'h' },
        watch: { delay: 5 },
        gap: '2px',
        signal: {},
        format: 'xml',
        out: 'o',
      });
    });
  }
});
