// What `fncli embed` takes when it is given nothing: each `bin`, and the source that tsc made it of.
import { DefinitionError } from '../errors.js';
import type { Config } from '../introspect/modules/tsconfig.js';
import { late } from '../run/late.js';
import { builtin } from '../system/builtin.js';
import { shortPath } from '../system/paths.js';
import { firstReadFailure } from './diagnostics.js';
import { findProjectPackage } from './project-package.js';

export type Pair = [source: string, built: string];

/** tsc writes each file under one of `roots` to the same place under `out`. */
interface Layout {
  out: string;
  roots: string[];
}

const FIX = 'Give SOURCE and BUILT';

function layoutOf({ path, outDir, rootDir, sources = [] }: Config): Layout {
  const { dirname, resolve, sep } = builtin('node:path');
  const folder = dirname(path);
  if (!outDir) return { out: folder, roots: [folder] };
  if (rootDir) return { out: outDir, roots: [rootDir] };
  // Before TypeScript 6 the root is the folder that all the sources share, whichever that is.
  const named = [...sources, 'src', 'lib', 'source'];
  const paths = named.map((each) => resolve(folder, each.split('*')[0]!).split(sep));
  const above = paths.flatMap((parts) => parts.map((_, end) => parts.slice(0, end + 1).join(sep)));
  return { out: outDir, roots: above.filter((each) => each.startsWith(folder) && each !== outDir) };
}

function sourcesOf(built: string, layouts: Layout[]): string[] {
  const { join, relative, sep } = builtin('node:path');
  const [, stem = '', kind] = /^(.*)\.([cm]?)jsx?$/.exec(built) ?? [];
  const endings = [`${kind}ts`, 'tsx', `${kind}js`, 'jsx'];
  const candidates = layouts
    .filter(({ out }) => stem.startsWith(out + sep))
    .flatMap(({ out, roots }) => roots.map((root) => join(root, relative(out, stem))))
    .flatMap((each) => endings.map((ending) => `${each}.${ending}`));
  return [...new Set(candidates)].filter(
    (path) => path !== built && builtin('node:fs').existsSync(path),
  );
}

/** A `bin` that was not built is a shim, and stands for the built files that it imports. */
function pairsFor(file: string, layouts: Layout[], seen: Set<string>): Pair[] {
  if (seen.has(file)) return [];
  seen.add(file);
  const project = new (late.reader().Project)();
  const sources = sourcesOf(file, layouts);
  if (sources.length === 0) {
    return project.imports(file).flatMap(({ path }) => pairsFor(path, layouts, seen));
  }
  const programs = sources.filter((source) =>
    project.reach(source).some(({ path }) => project.callsIn(path).length > 0),
  );
  const failure = firstReadFailure(project);
  if (failure && programs.length === 0) throw new DefinitionError(failure);
  if (programs.length < 2) return programs.map((source) => [source, file]);
  const both = programs.map(shortPath).join(' or ');
  throw new DefinitionError(`${shortPath(file)} may have been built from ${both}. ${FIX}`);
}

export function findPairs(): Pair[] {
  const [fs, { join, resolve }] = [builtin('node:fs'), builtin('node:path')];
  const manifest = findProjectPackage(process.cwd());
  const bins = Object.values(manifest?.fields.bin ?? {});
  if (!manifest || bins.length === 0) {
    throw new DefinitionError(`there is no package.json with a bin. ${FIX}`);
  }
  const { directory: folder } = manifest;
  const project = new (late.reader().Project)();
  const layouts = fs
    .readdirSync(folder)
    .filter((name) => /^tsconfig.*\.json$/.test(name))
    .flatMap((name) => project.tsconfigAt(join(folder, name)) ?? [])
    .map(layoutOf);
  const files = bins.map((bin) => resolve(folder, bin));
  const unbuilt = files.find((file) => !fs.existsSync(file));
  if (unbuilt) throw new DefinitionError(`there is no file ${shortPath(unbuilt)}. Build it first`);
  const seen = new Set<string>();
  const pairs = files.flatMap((file) => pairsFor(file, layouts, seen));
  if (pairs.length > 0) return pairs.map((pair) => pair.map(shortPath) as Pair);
  const what = files.map(shortPath).join(' or ');
  throw new DefinitionError(`no tsconfig leads from ${what} to a source that calls fncli. ${FIX}`);
}
