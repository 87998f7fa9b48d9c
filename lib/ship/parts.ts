// What a plugin bundles in place of fncli's own files.
import { existsSync, readFileSync, realpathSync } from 'node:fs';
import { join, sep } from 'node:path';

/** Returns a path relative to dist/, or undefined for a file that is not in this copy of fncli. */
export function pathInDist(path: string): string | undefined {
  // A large build has thousands of files, so most are ruled out without a system call.
  if (!/[\\/]dist[\\/]/.test(path)) return undefined;
  // The plugins are built into dist/ship.cjs.
  const dist = join(realpathSync(__dirname), sep);
  const realPath = existsSync(path) ? realpathSync(path) : path;
  return realPath.startsWith(dist) ? realPath.slice(dist.length).replaceAll(sep, '/') : undefined;
}

/** .scripts/core.mjs builds a stub for each optional part of dist/static/. */
const stubFor = (part: string): string =>
  readFileSync(`${__dirname}/static/${part}.omitted.js`, 'utf8');

/** Returns the code to bundle for a file in dist/, or undefined to leave the file as it is. */
export function replacementFor(file: string, canOmitConfig: () => boolean): string | undefined {
  // A program with an embedded interface needs neither the reader nor the cache.
  if (file === 'static/reader.js') return stubFor('reader');
  if (file === 'static/cache.js') return stubFor('cache');
  if (file === 'static/config.js') return canOmitConfig() ? stubFor('config') : undefined;
  // These entry points contain the loader for Node.js, which is of no use in a bundle.
  const [, name, extension] = /^(index|typed)\.(c?js)$/.exec(file) ?? [];
  if (!name) return undefined;
  const target = `'./static/${name}.js'`;
  return extension === 'cjs'
    ? `module.exports = require(${target}).default;\n`
    : `export * from ${target};\nexport { default } from ${target};\n`;
}
