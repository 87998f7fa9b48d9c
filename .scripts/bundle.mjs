import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { build, transform } from 'esbuild';

// Node.js prints the line that threw, so lines must be short.
const LAYOUT = {
  target: 'node20.19',
  minifyWhitespace: true,
  lineLimit: 100,
  legalComments: 'none',
};

/** Names this exact build, so that a cache written by any other is not trusted. */
function buildId() {
  const sources = readdirSync('lib', { recursive: true }).filter((name) => name.endsWith('.ts'));
  const files = ['package.json', 'package-lock.json', ...sources.map((name) => join('lib', name))];
  const hash = createHash('sha256');
  for (const file of files.filter(existsSync).toSorted()) hash.update(readFileSync(file));
  return hash.digest('hex').slice(0, 12);
}

const constants = { FNCLI_BUILD: JSON.stringify(buildId()), FNCLI_STATIC: 'undefined' };
const bundledPackages = new Set();

export function write(path, text) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
}

/** publint does not see an `export` that follows a brace, and may then take the file for CommonJS. */
const exportsApart = (code) => code.replace(/\}(?=export\s*\{[^{}]*\};\s*$)/, '}\n');

/** esbuild breaks lines inside strings too, and a bundler that indents the code then changes them. */
const stringsWhole = (code) => code.replaceAll(/\\[^]/g, (pair) => (pair === '\\\n' ? '' : pair));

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
    define: { ...constants, ...options.define },
  });
  for (const input of Object.keys(metafile.inputs)) {
    const folder = /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(input)?.[0];
    if (folder) bundledPackages.add(folder);
  }
  return exportsApart(stringsWhole(outputFiles[0].text));
}

export const minify = async (code) =>
  stringsWhole((await transform(code, { ...LAYOUT, minify: true })).code);

/** Loads a file of the library's source into this process. */
export async function load(source) {
  const code = await bundle({ entryPoints: [source], format: 'esm' });
  return import(`data:text/javascript,${encodeURIComponent(code)}`);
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
