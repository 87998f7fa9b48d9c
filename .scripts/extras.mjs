// An extra is an entry point of a few lines, and a body that it loads with `import()` when needed.
import { bundle, write } from './bundle.mjs';

/** Importing a module of Node.js would be hoisted out of the body, and slow every start. */
const builtinsWhenNeeded = {
  name: 'built-in modules',
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /^node:/ }, ({ path }) => ({ path, namespace: 'builtin' }));
    onLoad({ filter: /^/, namespace: 'builtin' }, ({ path }) => ({
      contents: `module.exports = process.getBuiltinModule('${path}');`,
    }));
    onLoad({ filter: /lib.run.late\.ts$/ }, () => {
      throw new Error('an extra is handed the parts, and may not import lib/run/late.ts');
    });
  },
};

/** This package fills tables as it loads, and a tool's input shares a file with it but never calls it. */
const onlyIfCalled = {
  name: 'jsonc-parser',
  setup: ({ onResolve, resolve }) =>
    onResolve({ filter: /^jsonc-parser$/ }, async ({ path, kind, resolveDir, pluginData }) =>
      pluginData
        ? undefined
        : { ...(await resolve(path, { kind, resolveDir, pluginData: true })), sideEffects: false },
    ),
};

export async function buildExtra(name, source) {
  const shared = {
    minifyIdentifiers: true,
    plugins: [builtinsWhenNeeded, onlyIfCalled],
  };
  // A bundler gets one file, since some need to be told what to do with a second.
  write(
    `dist/static/${name}.js`,
    await bundle({ ...shared, entryPoints: [source], format: 'esm' }),
  );

  let body;
  const apart = {
    name: 'body',
    setup: ({ onResolve }) =>
      onResolve({ filter: /^\./ }, ({ kind, path, resolveDir }) => {
        if (kind !== 'dynamic-import') return undefined;
        body = `${resolveDir}/${path.replace(/js$/, 'ts')}`;
        return { path: `./extras/${name}.js`, external: true };
      }),
  };
  const entry = { entryPoints: [source], plugins: [apart] };
  write(`dist/${name}.js`, await bundle({ ...entry, format: 'esm' }));
  write(`dist/${name}.cjs`, await bundle({ ...entry, format: 'cjs' }));
  write(`dist/extras/${name}.js`, await bundle({ ...shared, entryPoints: [body], format: 'esm' }));
}
