// Whatever a line gives a function, its type allows. tsc is the judge.
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect } from 'chai';
import fc from 'fast-check';
import { node, project, root, writeFiles } from '../support/project.js';
import { optionWords } from '../support/random-lines.js';
import { DECLARATIONS, optionsType } from '../support/random-types.js';
import { toCode } from '../support/to-code.mjs';

describe('a call that a line gives', () => {
  it('is accepted by tsc --strict', async () => {
    const types = fc.sample(optionsType, { seed: 12, numRuns: 150 });
    const functions = types.map((type, index) => `function f${index}x(options: ${type}) {}`);
    const source = [DECLARATIONS, ...functions].join('\n');
    const folder = project({
      'cli.ts': `import { introspect, parse } from 'fncli/typed';\n${source}
        const all = { ${types.map((_, index) => `f${index}x`)} };
        export const describe = (name) => introspect(all[name]);
        export const call = (name, words) => parse(all[name], words);`,
    });
    const program = await import(pathToFileURL(join(folder, 'cli.ts')).href);
    const calls = new Set();
    for (const [index, type] of types.entries()) {
      let options;
      try {
        options = program.describe(`f${index}x`).options.filter(({ builtin }) => !builtin);
      } catch (error) {
        if (error.name === 'DefinitionError') continue;
        throw error;
      }
      for (const line of fc.sample(fc.tuple(...options.map(optionWords)), {
        seed: index,
        numRuns: 12,
      })) {
        const parsed = await program.call(`f${index}x`, line.flat()).catch((error) => {
          if (error.name !== 'UsageError')
            throw new Error(`${type} given ${line}`, { cause: error });
        });
        if (parsed)
          calls.add(`f${index}x(${parsed.args.map(toCode)}); // ${line.flat().join(' ')}`);
      }
    }
    expect(calls.size).to.be.above(400);
    const lines = [...source.split('\n'), ...calls, 'export {};'];
    writeFiles(folder, { 'calls.ts': lines.join('\n') });
    const tsc = join(root, 'node_modules/typescript/bin/tsc');
    const { stdout, status } = node([tsc, '--strict', '--noEmit', 'calls.ts'], { cwd: folder });
    const refused = [...stdout.matchAll(/^calls\.ts\((\d+),\d+\): (.*)/gm)].map(([, at, error]) => {
      const call = lines[at - 1];
      return `${types[/^f(\d+)/.exec(call)?.[1]]}\n${call}\n${error}`;
    });
    expect(refused.slice(0, 5).join('\n\n'), `${refused.length} of ${calls.size}`).to.equal('');
    expect(status).to.equal(0);
  });
});
