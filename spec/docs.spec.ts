// Runs the manual. A code block that starts with a comment naming a file is written to that file,
// and each `$` line of a console block is run there and must print what follows it.
import { existsSync, readdirSync, readFileSync, mkdirSync, symlinkSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { expect } from 'chai';
import { project, root, spawn, writeFiles } from './support/project.js';

const manual = readdirSync(join(root, 'docs')).filter((name) => name.endsWith('.md'));
const pages = ['README.md', ...manual.map((name) => `docs/${name}`)];
const FILE_NAME = /^(?:#!.*\n)?\/\/ ([\w./-]+\.\w+)\n/;
const PROGRAMS = ['js', 'ts', 'jsonc'];

const blocksOf = (text) =>
  [...text.matchAll(/^```(\w*)\n([^]*?)^```$/gm)].map(([, language, code]) => ({ language, code }));

function manualProject() {
  const folder = project({}, [
    'tsx',
    'typescript',
    'esbuild',
    'zod',
    'valibot',
    'commander',
    'yargs',
    'cac',
    'meow',
    'yaml',
    'smol-toml',
    'minimist',
    'chai',
  ]);
  const bin = join(folder, 'node_modules/.bin');
  mkdirSync(bin);
  symlinkSync(join(root, 'dist/bin.js'), join(bin, 'fncli'));
  for (const name of ['tsx', 'esbuild', 'tsc']) {
    symlinkSync(join(root, 'node_modules/.bin', name), join(bin, name));
  }
  return {
    folder,
    env: {
      PATH: [bin, dirname(process.execPath), process.env.PATH].join(delimiter),
      // Under `npm test`, these point a nested npm back at this checkout.
      npm_config_local_prefix: undefined,
      npm_config_prefix: undefined,
    },
  };
}

describe('the manual', () => {
  for (const page of pages.filter((name) => existsSync(join(root, name)))) {
    const text = readFileSync(join(root, page), 'utf8');
    const blocks = blocksOf(text);

    it(`${page} links only to files that exist`, () => {
      const links = [
        ...text.replaceAll(/```[^]*?```|`.*?`/g, '').matchAll(/\]\((?!https?:)([^)#]+)/g),
      ];
      const broken = links
        .map(([, link]) => link)
        .filter((link) => !existsSync(join(root, dirname(page), link)));
      expect(broken).to.deep.equal([]);
    });

    if (!blocks.some(({ language }) => language === 'console' || PROGRAMS.includes(language)))
      continue;

    it(`${page} prints what its transcripts show`, () => {
      const { folder, env } = manualProject();
      let unrun;
      for (const { language, code } of blocks) {
        if (PROGRAMS.includes(language)) {
          expect(code, 'an example names its file').to.match(FILE_NAME);
          unrun = FILE_NAME.exec(code)[1];
          writeFiles(folder, { [unrun]: code });
        }
        if (language !== 'console') continue;
        unrun = undefined;
        for (const entry of code.split(/^\$ /m).slice(1)) {
          const [command, ...output] = entry.split('\n');
          const { stdout } = spawn('sh', ['-c', `exec 2>&1; ${command}`], { cwd: folder, env });
          expect(stdout.trimEnd(), command).to.equal(output.join('\n').trimEnd());
        }
      }
      expect(unrun, 'an example with no transcript after it').to.equal(undefined);
    });
  }
});
