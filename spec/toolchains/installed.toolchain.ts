import { expect } from 'chai';
import { bin } from '../support/bin.js';
import { connect } from '../support/mcp.js';
import { project } from '../support/project.js';

describe('fncli mcp, on installed modules', () => {
  let cwd;
  let session;
  before(() => {
    cwd = project({}, ['prettier', 'typescript', '@types/node', '@modelcontextprotocol/server']);
  });
  afterEach(() => session?.close());

  it('serves prettier, which is large and minified, and repeats its members as `default`', async () => {
    session = await connect([bin, 'mcp', 'prettier'], { cwd });
    expect(await session.names()).to.include.members(['format', 'doc_builders_indent']);
    expect(await session.call('format', { source: 'a=1', parser: 'babel' })).to.match(/^a = 1;/);
  });

  it('serves a node: module', async () => {
    session = await connect([bin, 'mcp', 'node:path/posix'], { cwd });
    expect(await session.call('relative', { from: '/a/b', to: '/a/c' })).to.equal('../c');
  });
});
