import { expect } from 'chai';
import { DefinitionError } from '../../../lib/errors.js';
import { walkCommands } from '../../../lib/model/commands/walk.js';
import { lazy } from '../../../lib/model/commands/wrappers.js';
import { createRootCommand } from '../../../lib/run/program.js';
import { rejection } from '../../support/written.js';

const go = () => {};
const signatures = { get: () => ({ parameters: [] }) };
const treeOf = (target) => createRootCommand(target, { name: 'app' }, signatures, () => false);
const failing = (error) => lazy(() => Promise.reject(error));

async function visited(target, visitor = {}) {
  const addresses = [];
  await walkCommands(treeOf(target), {
    visit: ({ address }) => addresses.push(address.join(' ')),
    ...visitor,
  });
  return addresses;
}

describe('a walk through every command', () => {
  it('visits groups, default commands and lazy ones', async () => {
    const target = { a: go, default: go, db: lazy(() => lazy(() => ({ up: go }))) };
    expect(await visited(target)).to.eql(['', 'default', 'a', 'db', 'db up']);
  });

  it('ends at a lazy group that contains itself', async () => {
    const again = lazy(() => ({ go, again }));
    expect(await visited({ again })).to.eql(['', 'again', 'again go']);
  });

  it('neither loads nor visits what it skips', async () => {
    const target = { a: failing(new Error('loaded')), b: { go }, c: go };
    expect(await visited(target, { skips: ({ key }) => key === 'a' || key === 'b' })).to.eql([
      '',
      'c',
    ]);
  });

  it("reports a module that cannot be loaded as the author's mistake, in one line", async () => {
    const error = await rejection(visited({ a: failing(new Error('not found\nstack')) }));
    expect(error).to.be.instanceOf(DefinitionError);
    expect(error.message).to.match(/^a: .*not found$/);
  });

  it('hands each mistake to onError as it is, and goes on', async () => {
    const [mistake, errors] = [new DefinitionError('wrong'), []];
    const onError = (error) => errors.push(error);
    expect(await visited({ a: failing(mistake), b: go }, { onError })).to.eql(['', 'b']);
    expect(errors).to.have.members([mistake]);
  });

  it('throws any other error, even with onError', async () => {
    const bug = new TypeError('bug');
    expect(
      await rejection(visited(go, { visit: () => Promise.reject(bug), onError() {} })),
    ).to.equal(bug);
  });
});
