import { mkdirSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { expect } from 'chai';
import { transformSync } from 'esbuild';
import { project, writeFiles } from '../../support/project.js';
import { refusalOf } from '../../support/sources.js';

const source = (type) => `import { parse } from 'fncli/typed';
import type { Count } from './count.js';
function twice(n: ${type}) { return n + n; }
export const parsed = parse({ twice, other: (n: string) => n + n }, ['twice', '21'], { cache: false });
`;

/** Builds a source into out/, lets `change` rewrite the map, and gives what `21` is parsed as. */
async function parsedWith(
  change,
  { name = 'src/cli.ts', type = 'number', address = 'cli.cjs.map' } = {},
) {
  const options = { loader: 'ts', format: 'cjs', minify: true, sourcemap: true } as const;
  const built = transformSync(source(type), { ...options, sourcefile: `../${name}` });
  const folder = project({ [name]: source(type), 'src/count.ts': 'export type Count = number;' });
  mkdirSync(join(folder, 'out'));
  const map = change(JSON.parse(built.map));
  writeFiles(folder, {
    'out/cli.cjs': `${built.code}//# sourceMappingURL=${address}\n`,
    'out/cli.cjs.map': typeof map === 'string' ? map : JSON.stringify(map),
  });
  const require = createRequire(join(folder, 'out/cli.cjs'));
  try {
    return (await require('./cli.cjs').parsed).args;
  } finally {
    delete require.cache[join(folder, 'out/cli.cjs')];
  }
}

const onDisk = (map, name) => ({ ...map, sources: [name], sourcesContent: undefined });

describe('a source map', () => {
  const READ = {
    'whose sources are percent-encoded': [
      (map) => onDisk(map, '../donn%C3%A9es/my%20cli.ts'),
      { name: 'données/my cli.ts' },
    ],
    'whose sources are plain paths with % and #': [
      (map) => onDisk(map, '../100% #1/a%20b.ts'),
      { name: '100% #1/a%20b.ts' },
    ],
    'with a sourceRoot': [(map) => ({ ...onDisk(map, 'cli.ts'), sourceRoot: '../src' })],
    'in sections': [
      (map) => ({ version: 3, sections: [{ offset: { line: 0, column: 0 }, map }] }),
      { type: 'Count' },
    ],
    'with a null source beside the real one': [
      (map) => ({ ...map, sources: [...map.sources, null] }),
    ],
    'whose only source has no name': [(map) => ({ ...map, sources: [null] })],
    'at an address with a query': [(map) => map, { address: 'cli.cjs.map?v=1' }],
    'behind a guarding first line': [(map) => `)]}'\n${JSON.stringify(map)}`],
    'from webpack, beside a file of only types': [
      (map) => ({ ...map, sources: ['webpack://@scope/app/./src/cli.ts?1a2b'] }),
      { type: 'Count' },
    ],
    'with no mapping inside any function': [(map) => ({ ...map, mappings: 'AAAA' })],
  };
  for (const [title, [change, options]] of Object.entries(READ)) {
    it(`is read ${title}`, async () => {
      expect(await parsedWith(change, options)).to.deep.equal([21]);
    });
  }

  it('that leads nowhere is refused with advice that works', async () => {
    const message = await refusalOf(parsedWith(() => ({ version: 3, sources: [], mappings: '' })));
    expect(message).to.match(/does not lead to .* plugin .*`fncli embed SOURCE BUILT`/);
    expect(message).not.to.match(/build again/i);
  });
});
