import { expect } from 'chai';
import { bin } from '../support/bin.js';
import { project, spawn } from '../support/project.js';
import { tool } from '../support/runtimes.js';

const FILES = {
  'tasks.ts': `/** Change the size */
    export async function* scale(n: number, { tier = 'a' }: { tier?: 'a' | 'b' }) { yield [n, tier]; }`,
  'tasks.cjs': 'module.exports = { double: (n = 1) => n * 2 };',
  'syntax.js': 'export const = 1;',
  'cli.ts': `import fncli from 'fncli/typed';
    import { scale } from './tasks.ts';
    console.log('noise');
    await fncli({ scale });`,
};

const RUNTIMES = { node: [], bun: [], deno: ['run', '--allow-all'] };

for (const [name, flags] of Object.entries(RUNTIMES)) {
  describe(`the fncli program on ${name}`, () => {
    let cwd;
    before(() => void (cwd = project(FILES)));
    const start = (...words) => spawn(tool(name), [...flags, ...words], { cwd });

    it('runs TypeScript by its annotations, and CommonJS', () => {
      expect(start(bin, 'run', 'tasks.ts', 'scale', '3', '--tier=b').stdout).to.equal('[3,"b"]\n');
      expect(start(bin, 'run', 'tasks.cjs', 'double', '4').stdout).to.equal('8\n');
    });

    it('says in one line where a syntax error is', () => {
      expect(start(bin, 'run', 'syntax.js').stderr).to.match(/^error: .*syntax\.js.*\(1:13\)\n$/);
    });

    it('documents a typed program, without what it prints as it loads', () => {
      const { commands } = JSON.parse(start(bin, 'docs', 'cli.ts', '--format=json').stdout);
      expect(commands[0].description).to.equal('Change the size');
      expect(commands[0].options[0].choices).to.deep.equal(['a', 'b']);
    });

    it("answers a shell's question", () => {
      const { stdout } = start('cli.ts', '--completion=query', 'scale', '--tier', '');
      expect(stdout).to.equal('noise\nfncli:word\ta\nfncli:word\tb\n');
    });
  });
}
