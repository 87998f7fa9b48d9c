import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { buildSync } from 'esbuild';
import { image, PNG } from '../support/mcp-content.js';
import { fixture, root } from '../support/project.js';
import { windowsProject } from './wine.js';

const SERVER = [
  '@modelcontextprotocol/server',
  '@modelcontextprotocol/core',
  '@opentelemetry/api',
  'zod',
];
const ROUGH = ['node_modules\\fncli\\dist\\bin.js', 'mcp', 'rough.js'];

describe('MCP', () => {
  let project;
  before(() => {
    const files = {
      'rough.js': readFileSync(fixture('mcp/rough.js'), 'utf8'),
      'media.js': readFileSync(fixture('mcp/media.js'), 'utf8'),
      'add.ts': `import fncli from 'fncli/typed';
import { mcp } from 'fncli/mcp';
await fncli({ add: (a: number, b: number) => a + b }, { mcp });
`,
    };
    project = windowsProject(
      files,
      SERVER.map((name) => join(root, 'node_modules', name)),
    );
    buildSync({
      entryPoints: [fixture('windows/client.js')],
      outfile: join(project.folder, 'client.js'),
      bundle: true,
      platform: 'node',
      format: 'esm',
      banner: {
        js: "const require = process.getBuiltinModule('module').createRequire(import.meta.url);",
      },
    });
  });

  function results(server, ...calls) {
    const { status, stdout, stderr } = project.node([
      'client.js',
      JSON.stringify(calls),
      ...server,
    ]);
    expect(status, stderr).to.equal(0);
    return JSON.parse(stdout);
  }

  it("calls a typed program's command, and refuses bad input", () => {
    const [sum, bad] = results(['add.ts', '--mcp'], ['add', { a: 1, b: 2 }], ['add', { a: 1 }]);
    expect(sum).to.equal('3');
    expect(bad.error).to.include('missing');
  });

  it('serves a module whose commands print, read, start a child and exit', () => {
    const text = '"%PATH%" & é\\';
    const calls = [
      ['echo', { text }],
      ['read', {}],
      ['child', {}],
      ['quit', {}],
    ];
    const [echo, read, child, quit] = results(ROUGH, ...calls);
    expect([echo, read, child]).to.deep.equal([text, 'read 0 bytes', 'from a child']);
    expect(quit.error).to.include('giving up');
  });

  it('sends an image from a module with open handles', () => {
    const call = ['bytes', { hex: PNG.toString('hex') }];
    expect(results(ROUGH.with(-1, 'media.js'), call)).to.deep.equal([image]);
  });

  it('ends a call that is cancelled', () => {
    const calls = [
      ['wait', { log: 'wait.log' }],
      ['stubborn', { log: 'stubborn.log' }],
    ];
    expect(results(ROUGH, ...calls)).to.deep.equal([
      { ended: true, aborted: true },
      { ended: true, aborted: false },
    ]);
  });
});
