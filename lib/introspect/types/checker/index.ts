// Asks the project's own copy of TypeScript for a type that the syntax reader could not resolve.
import { parse as parsePath } from 'node:path';
import { messageOf } from '../../../errors.js';
import { isInNodeModules } from '../../../system/paths.js';
import { isPermitted } from '../../../system/permissions.js';
import { isBunOrDeno } from '../../../system/runtime.js';
import type { Module } from '../../modules/module.js';
import { findPackage } from '../../modules/packages.js';
import { tsconfigFor } from '../../modules/tsconfig.js';
import type { TypeShape } from '../shapes/shape.js';
import { CheckerProject, type TypeQuery } from './project.js';

/** Commands can load lazily, so no query is known to be the last. A timer closes the project. */
const IDLE_MS = 1000;

/** Only one stays open, because TypeScript 7 runs a process and older versions use much memory. */
let project: CheckerProject | undefined;
let timer: ReturnType<typeof setTimeout> | undefined;

function closeProject(): void {
  project?.close();
  project = undefined;
}

function closeWhenIdle(): void {
  clearTimeout(timer);
  timer = setTimeout(closeProject, IDLE_MS);
  const deno = (globalThis as { Deno?: { unrefTimer(id: unknown): void } }).Deno;
  if (typeof timer === 'number') deno?.unrefTimer(timer);
  else timer.unref();
}

const EMBED_ADVICE = 'ship a build with the interface embedded (`fncli embed`, or a plugin)';

/** Explains why TypeScript cannot be used in this runtime, and how to fix that. */
function runtimeProblem(major: number, path: string): string | undefined {
  // TypeScript 7's client reads its child's pipes by file descriptor, which only Node.js exposes.
  if (major >= 7 && isBunOrDeno())
    return 'has an API that works only on Node.js. Install typescript 6';
  // Deno would prompt when TypeScript reads environment variables or searches parent directories.
  const { root } = parsePath(path);
  const mayReadEnv = isPermitted({ name: 'env', variable: 'TSC_WATCHFILE' });
  if (mayReadEnv && isPermitted({ name: 'read', path: root })) return undefined;
  return 'needs --allow-read and --allow-env. Pass those flags';
}

/** Returns the result of `use` or, if TypeScript cannot be used, a message that says what to do. */
export function withChecker<T extends object>(
  module: Module,
  use: (project: CheckerProject) => T,
): T | string {
  const { files, path } = module;
  const typescript =
    findPackage(files, path, 'typescript') ??
    // `fncli run` can load an installed package that is outside the current project.
    (isInNodeModules(path) ? findPackage(files, `${process.cwd()}/-`, 'typescript') : undefined);
  if (!typescript) return `Install typescript, or ${EMBED_ADVICE}`;
  const { version = '0' } = typescript.manifest;
  const [major = 0, minor = 0] = version.split('.').map(Number);
  if (major < 5 || (major === 7 && minor === 0))
    return `TypeScript ${version} is not supported. Install typescript 5, 6, or 7.1 or later, or ${EMBED_ADVICE}`;
  const problem = runtimeProblem(major, path);
  if (problem) {
    // The next run may use another runtime, so this result must not be cached.
    files.markUncacheable(path);
    return `TypeScript ${version} ${problem}, or ${EMBED_ADVICE}`;
  }
  const directory = typescript.directory;
  const key = `${directory} ${tsconfigFor(files, path)?.path}`;
  try {
    if (project?.files !== files || project.key !== key) closeProject();
    project ??= new CheckerProject(files, key, { directory, major }, module);
    return use(project);
  } catch (error) {
    closeProject();
    files.markUncacheable(path);
    return `TypeScript ${version} could not be queried (${messageOf(error).split('\n')[0]}). Fix that, or ${EMBED_ADVICE}`;
  } finally {
    closeWhenIdle();
  }
}

export const askChecker = <T extends object>(
  query: TypeQuery,
  convert: (shape: TypeShape) => T,
): T | string => withChecker(query.module, (open) => convert(open.resolve(query)));
