// What a plugin bundles in place of fncli's own files.
import { builtin } from '../system/builtin.js';

/** Returns a path relative to dist/, or undefined for a file that is not in this copy of fncli. */
function pathInDist(path: string): string | undefined {
  const [{ existsSync, realpathSync }, { join, sep }] = [builtin('node:fs'), builtin('node:path')];
  // The plugins are built into dist/ship.cjs.
  const dist = join(realpathSync(__dirname), sep);
  const realPath = existsSync(path) ? realpathSync(path) : path;
  return realPath.startsWith(dist) ? realPath.slice(dist.length).replaceAll(sep, '/') : undefined;
}

/** The cache counts as part of the reader, because a bundle with an embedded interface needs neither. */
export function identifyPart(
  path: string,
  _code: string,
): 'reader' | 'config' | 'other' | undefined {
  const file = pathInDist(path);
  if (file === 'static/reader.js' || file === 'static/cache.js') return 'reader';
  if (file === 'static/config.js') return 'config';
  return file === undefined || /^(?:index|typed)\.c?js$/.test(file) ? undefined : 'other';
}

/** .scripts/core.mjs builds a stub beside each optional part. */
export const stubForPart = (_part: string, path: string): string =>
  builtin('node:fs').readFileSync(path.replace(/js$/, 'omitted.js'), 'utf8');

/** The entry points for Node.js contain its loader, which is of no use in a bundle. */
export function rewriteEntryPoint(path: string, _code: string): string | undefined {
  const [, name, extension] = /^(index|typed)\.(c?js)$/.exec(pathInDist(path) ?? '') ?? [];
  if (!name) return undefined;
  const target = `'./static/${name}.js'`;
  return extension === 'cjs'
    ? `module.exports = require(${target}).default;\n`
    : `export * from ${target};\nexport { default } from ${target};\n`;
}
