import { readFileSync, rmSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { buildSync } from 'esbuild';
import { node, project } from '../../support/project.js';

const SOURCE = `import fncli from 'fncli/typed';
function twice(n: number) {
  console.log(String(n + n));
}
fncli(twice);
`;

/** Builds SOURCE, lets `change` act on the project, and runs what was built. */
function runBuilt(options, change) {
  const cwd = project({ 'cli.ts': SOURCE });
  buildSync({
    absWorkingDir: cwd,
    entryPoints: ['cli.ts'],
    outfile: 'out/cli.js',
    sourcemap: true,
    ...options,
  });
  const edit = (from, to, later = 5) => {
    const source = join(cwd, 'cli.ts');
    writeFileSync(source, readFileSync(source, 'utf8').replace(from, to));
    const time = Date.now() / 1000 + later;
    utimesSync(source, time, time);
  };
  change({ edit, remove: (name) => rmSync(join(cwd, name)) });
  return node(['out/cli.js', '21'], { cwd });
}

describe('a built file with a source map', () => {
  it('is read from the source that the map names', () => {
    expect(runBuilt({ sourcesContent: false }, () => {}).stdout).to.equal('42\n');
  });

  it('is read from the source in the map, though the file was edited since', () => {
    expect(runBuilt({}, ({ edit }) => edit('number', 'string')).stdout).to.equal('42\n');
  });

  const REFUSED = {
    'a type was edited since the build': [
      ({ edit }) => edit('number', 'string'),
      'has changed since',
    ],
    'lines were moved, and the date kept': [
      ({ edit }) => edit('function', 'function other(n: string) {}\nfunction', -5),
      'has changed since',
    ],
    'a parameter was added, and the date kept': [
      ({ edit }) => edit('n: number', 'n,    mmm', -5),
      'has changed since',
    ],
    'the source is gone': [({ remove }) => remove('cli.ts'), 'and it is missing'],
    'the map is gone': [({ remove }) => remove('out/cli.js.map'), 'source map cannot be read'],
  };
  for (const [title, [change, why]] of Object.entries(REFUSED)) {
    it(`refuses to start when ${title}`, () => {
      const { status, stdout, stderr } = runBuilt({ sourcesContent: false }, change);
      expect({ status, stdout }).to.deep.equal({ status: 1, stdout: '' });
      expect(stderr).to.include(why).and.include('`fncli embed SOURCE BUILT`');
    });
  }
});

describe('a hand-written file that looks a little like a bundle', () => {
  const BODY = `fncli((\n  name,\n  {\n    // How many\n    n = 1,\n  },\n) => console.log(name, n + n));`;
  for (const [title, text] of Object.entries({
    'starts with another name': `// greet.js\nimport fncli from "fncli";\n${BODY}`,
    'starts with its own path': `// src/cli.js\nimport fncli from "fncli";\n${BODY}`,
    'has no spaces': `import fncli from "fncli";fncli((a,{n=1})=>console.log(a,n+n))`,
  })) {
    it(`runs when it ${title}`, () => {
      const cwd = project({ 'src/cli.js': text });
      expect(node(['src/cli.js', 'x', '-n2'], { cwd }).stdout).to.equal('x 4\n');
    });
  }
});

describe('a program with no file', () => {
  const evaluate = (code) => node(['-e', code, '21'], { cwd: project() });

  it("is served by its function's text", () => {
    const code = `require('fncli')((n /* @type integer */) => console.log(String(n + n)))`;
    expect(evaluate(code).stdout).to.equal('42\n');
  });

  it('is refused by fncli/typed', () => {
    const { status, stderr } = evaluate(`require('fncli/typed')((n) => {})`);
    expect(status).to.equal(1);
    expect(stderr).to.include('cannot find its TypeScript source');
  });
});
