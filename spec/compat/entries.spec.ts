import { spawnSync } from 'node:child_process';
import { createRequire } from 'node:module';
import { expect } from 'chai';
import { buildSync } from 'esbuild';

const require = createRequire(import.meta.url);

function node(...args: string[]) {
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { encoding: 'utf8' });
  return { status, output: stdout + stderr };
}

describe('the entry points of the stand-ins', () => {
  for (const name of ['minimist', 'rminimist']) {
    it(`gives ${name} as what require returns, and as the default import`, async () => {
      const { default: imported } = await import(`fncli/${name}`);
      for (const parse of [require(`fncli/${name}`), imported]) {
        expect(parse(['x', '-a'])).to.deep.equal({ _: ['x'], a: true });
      }
    });
  }

  it('gives fapp as what require returns, with both exports as properties', () => {
    const fapp = require('fncli/fapp');
    expect(fapp(['x', '-a'])).to.deep.equal([{ a: true }, 'x']);
    expect(fapp.fapp).to.equal(fapp);
    expect(fapp.default).to.deep.equal(fapp(process.argv.slice(2)));
  });

  for (const name of ['minimist', 'rminimist', 'fapp']) {
    it(`keeps ${name} to one small file`, () => {
      const { metafile } = buildSync({
        entryPoints: [require.resolve(`fncli/${name}`)],
        bundle: true,
        write: false,
        metafile: true,
      });
      const files = Object.values(metafile.inputs);
      expect(files).to.have.length(1);
      expect(files[0].bytes).to.be.below(20_000);
    });
  }

  it('has declarations that accept code written for @types/minimist', () => {
    const checked = node('node_modules/typescript/bin/tsc', '-p', 'fixtures/compat/types');
    expect(checked).to.deep.equal({ status: 0, output: '' });
  });

  it('keeps inherited names usable where Object.prototype is frozen', () => {
    const script = `Object.freeze(Object.prototype);
      for (const name of ['minimist', 'rminimist'])
        console.log(JSON.stringify(require('fncli/' + name)(['--toString=x'])));`;
    expect(node('-e', script).output).to.equal('{"_":[],"toString":"x"}\n'.repeat(2));
  });
});

describe('a function in the fapp style', () => {
  const programs = {
    'convert-fapp.js': 'as main(...fapp(args))',
    'convert-default.js': 'on the default export',
    'convert-require.cjs': 'on the default export, required',
    'convert-fncli.js': 'through fncli(main)',
  };
  for (const [file, way] of Object.entries(programs)) {
    it(`runs ${way}`, () => {
      const ran = node(`fixtures/compat/${file}`, 'show', '--format', 'json', '007', '--', '-x');
      const output = '{"format":"json","command":"show","operands":["007","-x"]}\n';
      expect(ran).to.deep.equal({ status: 0, output });
    });
  }
});
