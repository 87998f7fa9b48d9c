// The package may be published under any name, such as `@acme/cli-kit`. Only reading source code and
// writing an error message need that name, so an ordinary run never looks it up.
import { tryOrUndefined } from '../util/try.js';
import { builtin } from './builtin.js';
import { readText, tryStat } from './files.js';
import { loader } from './loader.js';
import { callerFile } from './origin.js';
import { parentDirectories } from './paths.js';

const DEFAULT_NAME = 'fncli';

/** Returns the path of one of fncli's built files, or of the bundle that contains them. */
function ownFile(): string {
  if (loader?.directory) return `${loader.directory}/index.js`;
  return (loader?.probe ? loader.probe.call(callerFile)[0] : callerFile()) ?? '';
}

const manifestIn = (directory: string): Record<string, unknown> => ({
  ...tryOrUndefined(() => JSON.parse(readText(`${directory}/package.json`) ?? '{}')),
});

const isThisPackage = (...parts: string[]): boolean =>
  typeof tryStat(builtin('node:path').join(...parts, 'dist/fncli-core.cjs')) !== 'string';

function findName(): string {
  const dependencies: string[] = [];
  for (const directory of parentDirectories(ownFile())) {
    const manifest = manifestIn(directory);
    if (typeof manifest.name === 'string' && isThisPackage(directory)) return manifest.name;
    // A bundle is outside the package, so the name is among the dependencies of its project.
    dependencies.push(...Object.keys(Object(manifest.dependencies)));
    dependencies.push(...Object.keys(Object(manifest.devDependencies)));
    const found = dependencies.find((each) => isThisPackage(directory, 'node_modules', each));
    if (found) return found;
  }
  return DEFAULT_NAME;
}

let name: string | undefined;

/** The name that programs import this package by. */
export const packageName = (): string => (name ??= findName());

/** Replaces the package's name with `fncli` in specifiers, so that patterns need only that name. */
export function withDefaultName(code: string): string {
  if (packageName() === DEFAULT_NAME) return code;
  const escaped = packageName().replaceAll('.', '\\.');
  return code.replaceAll(
    new RegExp(`(?<=^|["'\`:/])${escaped}(?=$|["'\`@/\\\\])`, 'g'),
    DEFAULT_NAME,
  );
}

/** The advice that fixes any build whose signatures cannot be read. */
export const buildFix = (own = packageName()): string =>
  `Build with the plugin (${own}/esbuild, ${own}/rollup, ${own}/vite or ${own}/webpack), ` +
  'or run `fncli embed SOURCE BUILT` after the build';
