import { join } from 'node:path';
import { expect } from 'chai';
import { command, DefinitionError, lazy } from 'fncli';
import { helpOf, mistakeOf, refusalOf, resultOf, run, taking } from '../support/details.js';
import { node, project } from '../support/project.js';

const never = () => expect.fail('loaded');

describe('lazy()', () => {
  const deploy = taking('// From the source\n app, { wait = 0 }');
  const tool = {
    deploy: lazy(async () => ({ default: deploy }), {
      aliases: 'up',
      params: { wait: { min: 0 } },
    }),
    heavy: lazy(never, { description: 'Takes long to load', aliases: 'h' }),
    status: () => 'fine',
  };

  it('loads only the command that is chosen, by name or alias', async () => {
    expect(await resultOf(tool, 'status')).to.equal('fine');
    expect(await resultOf(tool, 'up web --wait 2')).to.eql(['web', { wait: 2 }]);
  });

  it("loads nothing for the parent's help, or for a suggestion", async () => {
    expect(await helpOf(tool)).to.include('heavy, h  Takes long to load');
    expect((await refusalOf(tool, 'haevy')).suggestion).to.equal('heavy');
  });

  it('has the help and the checks of what it loads, with its own details', async () => {
    expect(await helpOf(tool, 'deploy'))
      .to.include('From the source')
      .and.include('(at least 0, ');
    expect((await refusalOf(tool, 'deploy web --wait -1')).code).to.equal('invalid-value');
  });

  it('may load a group with its own before, another lazy command, or a default', async () => {
    const group = command({ up: lazy(() => taking('{ url }')) }, { before: taking('{ url }') });
    const nested = {
      db: lazy(async () => ({ default: group })),
      default: lazy(async () => deploy),
    };
    expect(await resultOf(nested, 'db --url u up')).to.eql([{ url: 'u' }]);
    expect(await resultOf(nested, '--wait 1 web')).to.eql(['web', { wait: 1 }]);
  });

  it('fails with the error of a load that fails, and no usage', async () => {
    const failed = await run({ a: lazy(() => Promise.reject(new Error('gone'))) }, 'a');
    expect(failed).to.include({ exitCode: 1, stderr: 'Error: gone\n' });
  });

  it('refuses a promise in place of a function, and a load that gives no command', async () => {
    expect(() => lazy(Promise.resolve({}))).to.throw(
      DefinitionError,
      "() => import('./deploy.js')",
    );
    expect(() => lazy(never, { descripton: '' })).to.throw(DefinitionError, 'description');
    expect(await mistakeOf({ a: lazy(() => {}) }, 'a')).to.include(
      'a, lazy(): expected a function',
    );
    expect(await mistakeOf({ a: lazy(() => ({ n: 1 })) }, 'a')).to.include('no functions');
  });

  const folder = project({
    'tool.js': `import fncli, { lazy } from 'fncli';
      const tool = {
        one: lazy(() => import('./one.js')),
        many: lazy(() => import('./many.js')),
        picked: lazy(() => import('./many.js').then(({ down }) => down)),
        cjs: lazy(() => import('./one.cjs')),
        cjsMany: lazy(() => import('./many.cjs')),
      };
      for (const line of ['one 1', 'many down 2', 'many 3', 'picked 4', 'cjs 5', 'cjs-many up 6']) {
        await fncli(tool, { argv: ['', '', ...line.split(' ')], print: true });
      }`,
    'one.js': 'export const limit = 1; export default (n = 0) => n * 10;',
    'many.js': 'export const down = (n = 0) => -n; export default (n = 0) => n * 100;',
    'one.cjs': 'module.exports = (n = 0) => n + 0.5;',
    'many.cjs': 'exports.up = (n = 0) => n + 1;',
  });

  it('takes a lone default export as the command, and other exports as a group', () => {
    const stdout = '10\n-2\n300\n-4\n5.5\n7\n';
    expect(node([join(folder, 'tool.js')])).to.eql({ status: 0, stdout, stderr: '' });
  });
});
