import { expect } from 'chai';
import { node, project } from '../../support/project.js';

const HEAD = 'import fncli from "fncli";\n';
const PRINT = 'console.log(JSON.stringify([replicas, tier]));';
const WRITTEN = `function scale(
  replicas, // @type integer
  { tier },
) {
  ${PRINT}
}
fncli(scale);
`;
const STRIPPED = `function scale(replicas, { tier }) {\n  ${PRINT}\n}\nfncli(scale);\n`;
const LAZY = `import fncli, { lazy } from 'fncli';\n\nfncli(lazy(() => import('./chunk.js')));`;

const run = (files) => node(['dist/cli.js', '3'], { cwd: project(files) });

describe('a build with no source map', () => {
  const PROOF = {
    'its source gives another interface': [
      { 'dist/cli.js': `// cli.js\n${HEAD}${STRIPPED}`, 'cli.js': HEAD + WRITTEN },
      'has a different interface',
    ],
    'the source of its region does': [
      { 'dist/cli.js': `${HEAD}\n//#region src/a b.js\n${STRIPPED}`, 'src/a b.js': HEAD + WRITTEN },
      'has a different interface',
    ],
    "a chunk has a minifier's names": [
      {
        'dist/cli.js': LAZY,
        'dist/chunk.js': 'function f(e,{tier:l}){console.log(e,l)}export{f as default};',
      },
      'was minified',
    ],
    'a minifier has broken its lines': [
      { 'dist/cli.js': 'import f from"fncli";\nf(e=>console.log(e));' },
      'was minified',
    ],
    'an argument was renamed': [
      { 'dist/cli.js': `${HEAD}const size = 1;\nfncli((size$1) => console.log(size$1, size));` },
      'to size$1',
    ],
  };
  for (const [title, [files, why]] of Object.entries(PROOF)) {
    it(`is refused when ${title}`, () => {
      const { status, stdout, stderr } = run(files);
      expect({ status, stdout }).to.deep.equal({ status: 1, stdout: '' });
      expect(stderr)
        .to.include(why)
        .and.match(/plugin .*`fncli embed SOURCE BUILT`/);
    });
  }

  const RUNS = {
    'its source gives the same interface': {
      'dist/cli.js': `${HEAD}//#region cli.js\n${STRIPPED}`,
      'cli.js': HEAD + STRIPPED,
    },
    'it is a copy of the file that it names, edited by hand': {
      'dist/cli.js': `// src/cli.js\n${HEAD}\n${STRIPPED}`,
      'src/cli.js': HEAD + WRITTEN,
    },
    'a minified line was pasted beside tight code': {
      'dist/cli.js': `${HEAD}// vendored\nconst no=!1;\nfncli((a)=>console.log(JSON.stringify([a,null])));`,
    },
    'it was written tightly, with short names': {
      'dist/cli.js': `${HEAD}fncli((a,{tier:t})=>console.log(JSON.stringify([a,t])))`,
    },
    'the minified function belongs to another package': {
      'dist/cli.js': `${HEAD}import f from 'tiny';\nfncli(f);`,
      'node_modules/tiny/package.json': '{ "type": "module", "main": "index.js" }',
      'node_modules/tiny/index.js':
        'function f(e,t=void 0){console.log(JSON.stringify([e,t]))}export{f as default};',
    },
  };
  for (const [title, files] of Object.entries(RUNS)) {
    it(`runs when ${title}`, () => {
      expect(run(files)).to.deep.equal({ status: 0, stdout: '["3",null]\n', stderr: '' });
    });
  }

  it('is read in the text that it gives to eval', () => {
    const code = `/** @param {number} a */\nfunction twice(a) { console.log(a + a); }\nrequire('fncli')(twice);`;
    const cwd = project({ 'cli.cjs': `eval(${JSON.stringify(code)});` });
    expect(node(['cli.cjs', '21'], { cwd }).stdout).to.include('42');
  });
});
