// The default arguments of `fncli embed`: each `bin` file, and the source that tsc built it from.
import { existsSync, readdirSync } from 'node:fs';
import { dirname, join, relative, resolve, sep } from 'node:path';
import { DefinitionError } from '../errors.js';
import type { Tsconfig } from '../introspect/modules/tsconfig.js';
import { late } from '../run/late.js';
import { displayPath } from '../system/paths.js';
import { firstReadFailure } from './diagnostics.js';
import { findProjectPackage } from './project-package.js';

type Pair = [source: string, built: string];

/** tsc writes a file under one of `roots` to the same relative path under `outDir`. */
interface Layout {
  outDir: string;
  roots: string[];
}

const FIX = 'Give SOURCE and BUILT';

function layoutOf({ path, outDir, rootDir, files = [], include = [] }: Tsconfig): Layout {
  const directory = dirname(path);
  if (!outDir) return { outDir: directory, roots: [directory] };
  if (rootDir) return { outDir, roots: [rootDir] };
  // Before TypeScript 6, the root is the common directory of all sources, so try every candidate.
  const patterns = [...files, ...include, 'src', 'lib', 'source'];
  const paths = patterns.map((each) => resolve(directory, each.split('*')[0]!).split(sep));
  const ancestors = paths.flatMap((parts) =>
    parts.map((_, end) => parts.slice(0, end + 1).join(sep)),
  );
  return {
    outDir,
    roots: ancestors.filter((each) => each.startsWith(directory) && each !== outDir),
  };
}

function possibleSources(built: string, layouts: Layout[]): string[] {
  const [, stem = '', prefix] = /^(.*)\.([cm]?)jsx?$/.exec(built) ?? [];
  const extensions = [`${prefix}ts`, 'tsx', `${prefix}js`, 'jsx'];
  const candidates = layouts
    .filter(({ outDir }) => stem.startsWith(outDir + sep))
    .flatMap(({ outDir, roots }) => roots.map((root) => join(root, relative(outDir, stem))))
    .flatMap((each) => extensions.map((extension) => `${each}.${extension}`));
  return [...new Set(candidates)].filter((path) => path !== built && existsSync(path));
}

/** A `bin` file that tsc did not build is a shim, so the files that it imports are used instead. */
function pairsFor(file: string, layouts: Layout[], seen: Set<string>): Pair[] {
  if (seen.has(file)) return [];
  seen.add(file);
  const project = new (late.reader().ProgramAnalyzer)();
  const sources = possibleSources(file, layouts);
  if (sources.length === 0) {
    return [...project.graph.importsOf(file).values()].flatMap((path) =>
      pairsFor(path, layouts, seen),
    );
  }
  const programs = sources.filter((source) =>
    project.reachableFrom(source).some(({ path }) => project.callsIn(path).length > 0),
  );
  const failure = firstReadFailure(project);
  if (failure && programs.length === 0) throw new DefinitionError(failure);
  if (programs.length < 2) return programs.map((source) => [source, file]);
  const choices = programs.map(displayPath).join(' or ');
  throw new DefinitionError(`${displayPath(file)} may have been built from ${choices}. ${FIX}`);
}

export function findPairs(): Pair[] {
  const manifest = findProjectPackage(process.cwd());
  const bins = Object.values(manifest?.fields.bin ?? {});
  if (!manifest || bins.length === 0) {
    throw new DefinitionError(`there is no package.json with a bin. ${FIX}`);
  }
  const { directory } = manifest;
  const project = new (late.reader().ProgramAnalyzer)();
  const layouts = readdirSync(directory)
    .filter((name) => /^tsconfig.*\.json$/.test(name))
    .flatMap((name) => project.tsconfigAt(join(directory, name)) ?? [])
    .map(layoutOf);
  const files = bins.map((bin) => resolve(directory, bin));
  const unbuilt = files.find((file) => !existsSync(file));
  if (unbuilt)
    throw new DefinitionError(`there is no file ${displayPath(unbuilt)}. Build it first`);
  const seen = new Set<string>();
  const pairs = files.flatMap((file) => pairsFor(file, layouts, seen));
  if (pairs.length > 0) return pairs.map((pair) => pair.map(displayPath) as Pair);
  const names = files.map(displayPath).join(' or ');
  throw new DefinitionError(`no tsconfig maps ${names} to a source file that calls fncli. ${FIX}`);
}
