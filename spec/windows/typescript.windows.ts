import fs from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { build } from 'esbuild';
import plugin from 'fncli/esbuild';
import { fixture } from '../support/project.js';
import { printed, refusal, windowsProject } from './wine.js';

const TYPED = {
  'package.json': '{ "type": "module", "imports": { "#commands/*": "./src/commands/*" } }',
  'tsconfig.json': '{ "compilerOptions": { "paths": { "@/*": ["./src/*"] } } }',
  'src/cli.ts': `import fncli, { lazy } from 'fncli/typed';
import { scale } from '#commands/scale.ts';
await fncli({ scale, db: lazy(() => import('./commands/db.ts')) });
`,
  'src/commands/scale.ts': `import type { Options } from '@/options.ts';
/** Change the size */
export function scale(replicas: number, { tier, zone }: Options) {
  console.log(JSON.stringify({ replicas, tier, zone }));
}
`,
  'src/commands/db.ts': `export function migrate(steps: number) {
  console.log(JSON.stringify({ steps }));
}
`,
  'src/options.ts': `import type { Tier } from './größe.ts';
export interface Options {
  /** What it costs */
  tier: Tier;
  zone?: number;
}
`,
  'src/größe.ts': "export type Tier = 'free' | 'paid';\n",
};
const SCALE = ['scale', '3', '--tier', 'paid', '--zone', '7'];
const SCALED = { replicas: 3, tier: 'paid', zone: 7 };

describe('a program in TypeScript', () => {
  it('follows imported types, an alias, #imports and a lazy module, and sees an edit', () => {
    const { node, write } = windowsProject(TYPED);
    expect(printed(node(['src\\cli.ts', ...SCALE]))).to.deep.equal(SCALED);
    expect(printed(node(['src/cli.ts', 'db', 'migrate', '2']))).to.deep.equal({ steps: 2 });
    write({ 'src/größe.ts': "export type Tier = 'free' | 'gold';\n" });
    expect(refusal(node(['src\\cli.ts', ...SCALE]))).to.include('free, gold');
  });

  it("asks the project's TypeScript for what syntax cannot tell", () => {
    const options = `type Sizes = { [Key in 'width' | 'height' as \`max-\${Key}\`]?: number };
export type Options = Sizes extends { other: 1 } ? never : Sizes;
`;
    const { node } = windowsProject(
      {
        'tsconfig.json': TYPED['tsconfig.json'],
        'src/options.ts': options,
        'src/cli.ts': `import fncli from 'fncli/typed';
import type { Options } from '@/options.js';
await fncli((options: Options) => console.log(JSON.stringify(options)));
`,
      },
      [fixture('windows/node_modules/typescript')],
    );
    expect(printed(node(['src\\cli.ts', '--max-width', '3']))).to.deep.equal({ 'max-width': 3 });
  });

  /** esbuild.exe does not run under Wine, so the bundle is made on this side. */
  async function bundled(more) {
    const project = windowsProject(TYPED);
    await build({
      absWorkingDir: project.folder,
      entryPoints: ['src/cli.ts'],
      outdir: 'dist',
      bundle: true,
      platform: 'node',
      format: 'esm',
      packages: 'external',
      ...more,
    });
    return project;
  }

  it('runs a bundle through its source map', async () => {
    const { node } = await bundled({ sourcemap: true });
    expect(printed(node(['dist\\cli.js', ...SCALE]))).to.deep.equal(SCALED);
  });

  it('is embedded by fncli embed, and then needs no source', async () => {
    const { node, fncli, folder } = await bundled({ minify: true });
    expect(fncli('embed', 'src\\cli.ts', 'dist\\cli.js')).to.include({ status: 0, stderr: '' });
    fs.rmSync(join(folder, 'src'), { recursive: true });
    expect(printed(node(['dist\\cli.js', ...SCALE]))).to.deep.equal(SCALED);
    expect(printed(node(['dist\\cli.js', 'db', 'migrate', '2']))).to.deep.equal({ steps: 2 });
    expect(fncli('check', 'dist\\cli.js')).to.include({ status: 0, stderr: '' });
  });

  it('is built by tsc and a bare fncli embed', () => {
    const compilerOptions = { module: 'nodenext', outDir: 'dist', rootDir: 'src', noCheck: true };
    const { node, fncli, folder } = windowsProject(
      {
        'package.json': '{ "type": "module", "bin": { "add": "dist/add.js" } }',
        'tsconfig.json': JSON.stringify({ compilerOptions }),
        'src/add.ts': `#!/usr/bin/env node
import fncli from 'fncli/typed';
await fncli((a: number, b: number) => console.log(a + b));
`,
      },
      [fixture('windows/node_modules/typescript')],
    );
    expect(node(['node_modules\\typescript\\bin\\tsc'])).to.include({ status: 0 });
    expect(fncli('embed')).to.include({ status: 0, stderr: '' });
    fs.rmSync(join(folder, 'src'), { recursive: true });
    expect(printed(node(['dist\\add.js', '1', '2']))).to.equal(3);
  });

  it('runs a bundle that the plugin made on Linux', async () => {
    const { node, folder } = await bundled({
      packages: 'bundle',
      minify: true,
      plugins: [plugin()],
    });
    for (const name of ['src', 'node_modules']) fs.rmSync(join(folder, name), { recursive: true });
    expect(printed(node(['dist\\cli.js', ...SCALE]))).to.deep.equal(SCALED);
  });
});

describe('the fncli program', () => {
  it('runs a module by a relative and an absolute path', () => {
    const { fncli, path } = windowsProject(TYPED);
    for (const file of ['src\\commands\\scale.ts', `${path}\\src\\commands\\scale.ts`]) {
      expect(printed(fncli('run', file, ...SCALE))).to.deep.equal(SCALED);
    }
  });

  it("writes a program's docs", () => {
    const { status, stdout, stderr } = windowsProject(TYPED).fncli('docs', 'src\\cli.ts');
    expect({ status, stderr }).to.deep.equal({ status: 0, stderr: '' });
    expect(stdout).to.include('What it costs').and.include('migrate').and.not.include('\r');
  });
});
