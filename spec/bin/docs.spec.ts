import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { marked } from 'marked';
import { texts } from '../../fixtures/tools/texts.js';
import { bin, fncliIn } from '../support/bin.js';
import { fixture, project, root } from '../support/project.js';

const MAIN = "/** Say hello */\nfunction hello(name) { console.log('ran'); }\n";
const IMPORT = `import fncli, { lazy } from 'fncli';\n${MAIN}`;
const CALL = "fncli({ hello }, { name: 'tool' })";

const FILES = {
  'plain.js': `${IMPORT}await ${CALL}; console.error('went on');`,
  'required.cjs': `const fncli = require('fncli');\n${MAIN}${CALL};`,
  'guarded.cjs': `const fncli = require('fncli');\n${MAIN}exports.other = () => {};
    if (require.main === module) ${CALL};`,
  'guarded.js': `${IMPORT}if (process.argv[1].endsWith('guarded.js')) ${CALL};`,
  'late.js': `${IMPORT}export function other() {}\nsetTimeout(() => ${CALL}, 20);`,
  'busy.js': `${IMPORT}setInterval(() => {}, 1000); console.log('noise'); ${CALL};`,
  'wrapper.js': "import './plain.js';",
  'typed.ts': `import fncli from 'fncli/typed';\n${MAIN.replace('name', 'name: URL')}await ${CALL};`,
  'module.js': `${MAIN}export { hello };\nif (process.argv[1].endsWith('module.js')) hello();`,
  'endless.js': `${IMPORT}const group = { hello, more: lazy(() => group) };\nfncli(group);`,
  'unreached.js': `${IMPORT}export const start = () => ${CALL};`,
  'exits.js': `${IMPORT}process.exit(0);`,
  'leaves.js': `${IMPORT}${CALL}; process.exit(0);`,
  'nothing.js': 'export const a = 1;',
  'faulty.js': `${IMPORT}fncli({ hello, bad: lazy(() => import('./gone.js')) });`,
};

describe('fncli docs', () => {
  let folder;
  before(() => void (folder = project(FILES, ['tsx'])));
  const json = (...words) => {
    const { status, stdout, stderr } = fncliIn(folder, 'docs', '--format=json', ...words);
    expect({ status, stderr: stderr.replace('noise\n', '') }).to.deep.equal({
      status: 0,
      stderr: '',
    });
    return JSON.parse(stdout);
  };

  const PROGRAMS =
    'plain.js required.cjs guarded.cjs guarded.js late.js busy.js wrapper.js leaves.js';
  for (const file of PROGRAMS.split(' ')) {
    it(`describes the program in ${file}, and runs nothing`, () => {
      const { name, commands } = json(file);
      expect([name, ...commands.map((each) => each.description)]).to.deep.equal([
        'tool',
        'Say hello',
      ]);
    });
  }

  it('reads the annotations of a typed program', () => {
    expect(json('typed.ts').commands[0].arguments[0]).to.include({ name: 'name', type: 'url' });
  });

  it('describes a module under the name that is given', () => {
    const { name, commands } = json('module.js', '--name', 'hi');
    expect([name, commands[0].description]).to.deep.equal(['hi', 'Say hello']);
  });

  it('stops at a lazy group that holds itself', () => {
    expect(json('endless.js').commands[1].commands[1]).to.include({ name: 'more', lazy: true });
  });

  const FAULTS = [
    ['unreached.js', 'unreached.js did not reach its call of fncli'],
    ['nothing.js', 'nothing.js exports no functions and does not call fncli'],
    ['exits.js', 'exits.js calls process.exit() as it loads'],
    ['faulty.js', 'bad: it cannot be loaded: Cannot find module'],
  ];
  for (const [file, message] of FAULTS) {
    it(`says in one line what is wrong with ${file}`, () => {
      const { status, stdout, stderr } = fncliIn(folder, 'docs', file);
      expect({ status, stdout }).to.deep.equal({ status: 1, stdout: '' });
      expect(stderr)
        .to.match(/^error: .*\n$/)
        .and.include(message);
    });
  }

  for (const [format, heading] of [
    ['markdown', '## ship db migrate'],
    ['man', '.SH "SHIP DB MIGRATE"'],
  ]) {
    it(`puts lazy commands in the ${format} page, and nothing hidden`, () => {
      const { stdout } = fncliIn(root, 'docs', fixture('completion/ship.js'), '--format', format);
      expect(stdout).to.include(`\n${heading}\n`).and.include('steps');
      expect(stdout).to.not.match(/internal|secret/i);
    });
  }

  it('gives Markdown whose text is the text of the help', () => {
    const html = marked.parse(fncliIn(root, 'docs', fixture('tools/marked-up.js')).stdout);
    const NAMED = { lt: '<', gt: '>', amp: '&', quot: '"' };
    const textOf = (markup) =>
      markup
        .replaceAll(/<br>\n?/g, '\n')
        // A bare address becomes a link to itself, which changes no text.
        .replaceAll(/<a href="https:[^>]*>|<\/(?:a|code)>|<code[^>]*>/g, '')
        .replaceAll(
          /&(?:#(\d+)|(\w+));/g,
          (_, code, name) => NAMED[name] ?? String.fromCharCode(code),
        );
    const pages = html.split('<h2>').slice(1);
    expect(pages).to.have.length(texts.length);
    texts.forEach((text, index) => {
      const all = (tag) =>
        [...pages[index].matchAll(new RegExp(`<${tag}>([^]*?)</${tag}>`, 'g'))].map(([, inner]) =>
          textOf(inner),
        );
      expect(all('p')).to.deep.equal([text, 'Examples:', `Before\n${text}`]);
      expect(all('pre').slice(1)).to.deep.equal([`${text}\n`, `  ${text}\n`]);
      expect(all('td')).to.include.members(['A|`B`\\', `${text}\n\n${text}`, '--mode=<x|y>']);
      expect(all('td')).to.include(`${text} (choices: a|b, <c>; default: a|b)`);
    });
  });

  it('made docs/fncli.md, which `npm run docs` makes again', () => {
    const saved = readFileSync(join(root, 'docs/fncli.md'), 'utf8');
    expect(saved).to.equal(fncliIn(root, 'docs', bin).stdout);
  });
});
