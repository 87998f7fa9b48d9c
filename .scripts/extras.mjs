// An extra is an entry point of a few lines, and a body that it loads with `import()` when needed.
import { bundle, write } from './bundle.mjs';

/** A bundler would hoist an import of a built-in module out of the body, and slow every start. */
const builtinsWhenNeeded = {
  name: 'built-in modules',
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /^node:/ }, ({ path }) => ({ path, namespace: 'builtin' }));
    onLoad({ filter: /^/, namespace: 'builtin' }, ({ path }) => ({
      contents: `module.exports = process.getBuiltinModule('${path}');`,
    }));
    onLoad({ filter: /lib.run.late\.ts$/ }, () => {
      throw new Error('an extra receives `late` from the core, and must not import its own copy');
    });
  },
};

export async function buildExtra({ name, source }) {
  const options = { format: 'esm', plugins: [builtinsWhenNeeded] };
  // A bundler gets one file, because some need extra configuration to emit a second.
  write(`dist/static/${name}.js`, await bundle(source, options));

  let body;
  const separateBody = {
    name: 'body',
    setup: ({ onResolve }) =>
      onResolve({ filter: /^\./ }, ({ kind, path, resolveDir }) => {
        if (kind !== 'dynamic-import') return undefined;
        body = `${resolveDir}/${path.replace(/js$/, 'ts')}`;
        return { path: `./extras/${name}.js`, external: true };
      }),
  };
  write(`dist/${name}.js`, await bundle(source, { format: 'esm', plugins: [separateBody] }));
  write(`dist/${name}.cjs`, await bundle(source, { format: 'cjs', plugins: [separateBody] }));
  write(`dist/extras/${name}.js`, await bundle(body, options));
}
