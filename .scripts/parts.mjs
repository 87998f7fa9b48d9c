// A part is one folder of lib/ as one function. What it imports from other folders it gets from the
// entry point that calls it, so no module is loaded twice.
import { readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { bundle, load, minify, write } from './bundle.mjs';
import { parts } from './entries.mjs';

/** By module, the exports that the parts use. An entry point keeps and hands over only these. */
const shared = new Map();
const inLib = (path) => relative('lib', path).replaceAll('\\', '/');

function namesTaken(importer, specifier) {
  const lists = readFileSync(importer, 'utf8').matchAll(/^(?:im|ex)port \{([^}]*)\} from '(.*)'/gm);
  return [...lists]
    .filter(([, , from]) => from === specifier)
    .flatMap(([, list]) => list.match(/(?<=(?:^|,)\s*)(?!type )\w+/g));
}

const importsOutside = (folder) => ({
  name: 'shared modules',
  setup: ({ onResolve }) =>
    onResolve({ filter: /^\.\.\// }, ({ path: written, resolveDir, importer }) => {
      const path = inLib(join(resolveDir, written));
      if (
        path.startsWith('../') ||
        path.startsWith(`${folder}/`) ||
        resolveDir.includes('node_modules')
      )
        return undefined;
      shared.set(path, new Set([...(shared.get(path) ?? []), ...namesTaken(importer, written)]));
      return { path, external: true };
    }),
});

export async function buildPart(name) {
  const code = await bundle({
    entryPoints: [`lib/${parts[name]}/index.ts`],
    format: 'cjs',
    plugins: [importsOutside(parts[name])],
  });
  const made = await minify(
    `'use strict'; FNCLI_PART = (function (require) { const module = {}; ${code}; return module.exports; })(FNCLI_SHARED)`,
  );
  const body = made.replace(/FNCLI_PART=\s*/, 'return ');
  let [head, linked] = ['', body];
  if (name === 'reader') {
    // lib/introspect/builds/probe.ts needs these two to be code that a bundler can see.
    const { PROBE_TEXT } = await load('lib/introspect/builds/probe-text.ts');
    head = `const FNCLI_PROBE = ${PROBE_TEXT};\nconst FNCLI_CALL = (fn) => [fn()];\n`;
    const { BUILD_FIX } = await load('lib/text/advice.ts');
    const refusal = `this program was bundled, and code generation is disallowed, so its source cannot be read. ${BUILD_FIX}`;
    // As code in a bundle, the parsers would be skimmed at every start.
    const given = ['FNCLI_SHARED', 'FNCLI_PROBE', 'FNCLI_CALL'];
    linked = `let made;
      try { made = Function(${[...given, body].map((text) => JSON.stringify(text))}); } catch {
        const error = new (FNCLI_SHARED('errors.js').DefinitionError)(${JSON.stringify(refusal)});
        throw Object.assign(error, { stack: String(error) });
      }
      return made(${given});`;
  }
  // The parentheses make V8 compile the function at once, not scan it twice.
  write(
    `dist/parts/${name}.cjs`,
    `'use strict';\nmodule.exports = (function (FNCLI_SHARED) {\n${head}${body}});\n`,
  );
  write(`dist/parts/${name}.js`, `export default function (FNCLI_SHARED) {\n${head}${linked}\n}\n`);
}

/** A bundler that takes the form for Node.js itself, as Bun may, leaves the parts behind. */
const BESIDE = `import { DefinitionError } from '../errors.js';
  function beside(path) {
    try {
      return process.getBuiltinModule('node:module').createRequire(import.meta.url)(path);
    } catch (error) {
      if (error.code !== 'MODULE_NOT_FOUND') throw error;
      throw new DefinitionError('fncli was bundled without its parts. Build with the plugin (fncli/esbuild), or with the condition "module"');
    }
  }`;

/** By the form of an entry point: what it needs at its top for a part, and the part's function. */
const REACH = {
  import: (name) => ['', `beside('./parts/${name}.cjs')`],
  static: (name) => [`import ${name} from '../parts/${name}.js';`, name],
  require: (name) => ['', `require('./parts/${name}.cjs')`],
};

/** An esbuild plugin that replaces lib/run/late.ts. */
export function lateModule(form) {
  const modules = [...shared.keys()].toSorted().map((path, n) => {
    const list = (word) =>
      [...shared.get(path)].toSorted().map((name) => `${name} ${word} ${name}_${n}`);
    return [`import { ${list('as')} } from '../${path}';`, `'${path}': { ${list(':')} }`];
  });
  const reached = Object.keys(parts).map((name) => [name, ...REACH[form](name)]);
  const contents = `${modules.map(([imported]) => imported).join('')}
    ${reached.map(([, head]) => head).join('')}
    ${form === 'import' ? BESIDE : ''}
    const modules = () => ({ ${modules.map(([, listed]) => listed)} });
    const once = (load, part) => () => (part ??= load()((path) => modules()[path]));
    export const late = { ${reached.map(([name, , part]) => `${name}: once(() => ${part})`)} };`;
  return {
    name: 'late',
    setup({ onLoad, onResolve }) {
      onResolve({ filter: /^\.\.?\/parts\// }, () => ({ external: true }));
      onResolve({ filter: /\/ship\/index\.js$/, namespace: 'file' }, ({ kind }) =>
        kind === 'dynamic-import' ? { path: './ship.cjs', external: true } : undefined,
      );
      onResolve({ filter: /\/mcp\/serve\.js$/ }, () => ({
        path: './extras/mcp.js',
        external: true,
      }));
      onLoad({ filter: /lib.run.late\.ts$/ }, () => ({ contents }));
      onLoad(
        { filter: new RegExp(`lib.(${Object.values(parts).join('|')})[/\\\\]`) },
        ({ path }) => {
          throw new Error(`${inLib(path)} is loaded late, so only lib/run/late.ts may import it`);
        },
      );
    },
  };
}
