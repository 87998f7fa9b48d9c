import { readFileSync, rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { isDeepStrictEqual } from 'node:util';
import { buildSync } from 'esbuild';
import { node, project, root, writeFiles } from '../../support/project.js';
import { buildRelease } from './build.js';
import { copyFixtures } from './fixtures.js';
import { generatePrograms } from './programs.js';

const REPLAY = fileURLToPath(new URL('replay.ts', import.meta.url));

const runnable = (file) => file.replace(/\.ts$/, '.mjs');

/** Compiles TypeScript once, with source maps, which costs far less than a loader in each process. */
function writePrograms(programs, directory) {
  writeFiles(directory, Object.fromEntries(programs.map(({ file, source }) => [file, source])));
  const options = {
    absWorkingDir: directory,
    bundle: true,
    packages: 'external',
    platform: 'node',
    format: 'esm',
    logLevel: 'error',
  };
  buildSync({ ...options, entryPoints: [REPLAY], outfile: 'replay.mjs' });
  buildSync({
    ...options,
    entryPoints: programs.map(({ file }) => file).filter((file) => file.endsWith('.ts')),
    sourcemap: true,
    outbase: '.',
    outdir: '.',
    outExtension: { '.js': '.mjs' },
  });
}

/** Runs the jobs on one version of the package, and returns the runs of each. */
function replay(version, directory, jobs) {
  const link = join(directory, 'node_modules', 'fncli');
  rmSync(link);
  symlinkSync(version, link, 'junction');
  writeFiles(directory, { 'jobs.json': JSON.stringify(jobs) });
  // The optimising compiler costs more than it saves in a run of this length.
  const args = ['--no-opt', 'replay.mjs', 'jobs.json', 'results.json'];
  const { status, stderr } = node(args, { cwd: directory, timeout: 500_000 });
  if (status !== 0) throw new Error(`The programs did not run on ${version}:\n${stderr}`);
  return JSON.parse(readFileSync(join(directory, 'results.json'), 'utf8'));
}

function acceptedRuns({ version, built, programs }, directory, seed) {
  const jobs = programs.map(({ file, recipe }) => ({
    file: runnable(file),
    seed: seed + JSON.stringify(recipe),
    count: recipe.fixture ? 60 : 5,
    inputs: recipe.extraWords && [{ words: recipe.extraWords, env: {} }],
  }));
  return replay(built, directory, jobs).flatMap((runs, index) =>
    runs
      .filter(({ outcome }) => outcome.calls)
      .map(({ input, outcome }) => ({ version, ...programs[index], input, before: outcome })),
  );
}

/**
 * Runs generated inputs on each release, and then those that it accepted on today's package. Returns
 * a row for each of those, with the program's recipe, the input and the outcomes `before` and `after`.
 */
export function compareWithReleases(commits, seed) {
  const directory = project();
  const generated = generatePrograms(seed);
  const releases = Object.entries(commits).map(([version, commit]) => {
    const built = buildRelease(commit);
    return { version, built, programs: [...copyFixtures(built, directory), ...generated] };
  });
  writePrograms([...new Set(releases.flatMap(({ programs }) => programs))], directory);
  const accepted = releases.flatMap((release) => acceptedRuns(release, directory, seed));

  // Most inputs were accepted by every release, and need to run only once more.
  const keyOf = ({ file, input }) => JSON.stringify([file, input]);
  const distinct = [...new Map(accepted.map((run) => [keyOf(run), run])).values()];
  const jobs = distinct.map(({ file, input }) => ({ file: runnable(file), inputs: [input] }));
  const today = new Map(
    replay(root, directory, jobs).map(([{ outcome }], index) => [keyOf(distinct[index]), outcome]),
  );

  return accepted.map((run) => {
    const { recipe, input, ...rest } = run;
    const after = today.get(keyOf(run));
    return { ...recipe, ...input, ...rest, after, differs: !isDeepStrictEqual(run.before, after) };
  });
}
