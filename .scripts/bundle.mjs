import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { build } from 'esbuild';

// Node.js prints the line that threw, so lines must be short.
const LAYOUT = {
  target: 'node20.19',
  minifyWhitespace: true,
  lineLimit: 100,
  legalComments: 'none',
};

const bundledPackages = new Set();

export function write(path, text) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
}

/** publint does not see an `export` that follows a brace, and may then take the file for CommonJS. */
const exportsApart = (code) => code.replace(/\}(?=export\s*\{[^{}]*\};\s*$)/, '}\n');

/** Bundles with esbuild and returns the code. */
export async function bundle(options) {
  const { outputFiles, metafile } = await build({
    bundle: true,
    write: false,
    metafile: true,
    platform: 'node',
    mainFields: ['module', 'main'],
    minifySyntax: true,
    ...LAYOUT,
    ...options,
  });
  for (const input of Object.keys(metafile.inputs)) {
    const folder = /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(input)?.[0];
    if (folder) bundledPackages.add(folder);
  }
  return exportsApart(outputFiles[0].text);
}

/**
 * An esbuild plugin that gives `contents`, whose own imports stay as written, in place of some
 * packages, or of some files of lib/ as their imports spell them.
 */
export function replacing(names, contents) {
  const namespace = `replaced ${names[0]}`;
  const isNamed = ({ path, resolveDir }) =>
    names.some((name) => name === path || resolve(name) === resolve(resolveDir, path));
  return {
    name: 'replace',
    setup(esbuild) {
      esbuild.onResolve({ filter: /./, namespace }, () => ({ external: true }));
      esbuild.onResolve({ filter: /./ }, (args) =>
        isNamed(args) ? { path: names[0], namespace } : undefined,
      );
      esbuild.onLoad({ filter: /./, namespace }, () => ({ contents, resolveDir: '.' }));
    },
  };
}

/** The licences of the packages that were bundled, which must travel with their code. */
export function writeNotices() {
  const notices = [...bundledPackages].toSorted().map((folder) => {
    const { name, version } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
    const licence = readdirSync(folder).find((file) => /^licen[cs]e/i.test(file));
    return `${name} ${version}\n\n${readFileSync(join(folder, licence), 'utf8').trim()}\n`;
  });
  write('dist/THIRD-PARTY-NOTICES.txt', notices.join('\n----\n\n'));
}
