import { execFile } from 'node:child_process';
import { readdirSync, readFileSync, rmSync } from 'node:fs';
import { posix } from 'node:path';
import { promisify } from 'node:util';
import { write } from './bundle.mjs';
import { entries } from './entries.mjs';

const read = (file) => readFileSync(`dist/types/${file}`, 'utf8');
const declarationOf = (source) => source.replace(/^lib\/(.*)\.ts$/, '$1.d.ts');

/** Drops the declarations that no entry point leads to. */
function prune() {
  const kept = new Set(Object.values(entries).map(({ source }) => declarationOf(source)));
  for (const file of kept) {
    const code = read(file).replaceAll(/\/\*\*[^]*?\*\//g, '');
    for (const [, path] of code.matchAll(/(?:from |import\()["'](\.[^"']*)\.js["']/g)) {
      kept.add(posix.join(posix.dirname(file), `${path}.d.ts`));
    }
  }
  for (const file of readdirSync('dist/types', { recursive: true })) {
    const path = file.replaceAll('\\', '/');
    if (path.endsWith('.d.ts') && !kept.has(path)) rmSync(`dist/types/${path}`);
  }
}

/** What `require` returns, with the entry's types in a namespace of the same name. */
function commonjsDeclaration(path, { source, required, types = [] }) {
  if (!required) return `export * from '${path}';\n`;
  const lists = [...read(declarationOf(source)).matchAll(/^export type \{([^}]*)\}/gm)];
  const names = [...types, ...lists.flatMap(([, list]) => list.match(/\w+/g))];
  if (names.length === 0) {
    return `import { ${required} as main } from '${path}';\nexport = main;\n`;
  }
  return `import * as entry from '${path}';
declare const main: typeof entry.${required};
declare namespace main {
${names.map((name) => `  type ${name} = entry.${name};`).join('\n')}
}
export = main;
`;
}

export async function writeDeclarations() {
  // `npm run typecheck` reports type errors, so this skips the check.
  const flags = '--noCheck --noEmit false --declaration --emitDeclarationOnly --outDir dist/types';
  const tsc = 'node_modules/typescript/bin/tsc';
  await promisify(execFile)(process.execPath, [tsc, ...flags.split(' ')]);
  prune();
  // One set of declarations, as CommonJS, serves both `import` and `require`.
  write('dist/types/package.json', '{ "type": "commonjs" }\n');
  for (const [name, entry] of Object.entries(entries)) {
    const path = `./types/${declarationOf(entry.source).replace('.d.ts', '.js')}`;
    // To an ES module, the default of CommonJS is the whole module, so it goes by another name.
    const main = `export { main as default } from './${name}.default.cjs';\n`;
    if (entry.required) {
      write(`dist/${name}.default.d.cts`, `export { default as main } from '${path}';\n`);
    }
    write(`dist/${name}.d.ts`, `export * from '${path}';\n${entry.required ? main : ''}`);
    write(`dist/${name}.d.cts`, commonjsDeclaration(path, entry));
  }
}
