// Asks the project's own TypeScript what a type is.
import { messageOf } from '../../../errors.js';
import { builtin } from '../../../system/builtin.js';
import { isInstalled } from '../../../system/paths.js';
import { permitted } from '../../../system/permissions.js';
import { packageFor } from '../../modules/packages.js';
import { configFor } from '../../modules/tsconfig.js';
import type { Shape } from '../shape.js';
import { Project } from './project.js';
import type { Question } from './project.js';

export type { Question };

/** Milliseconds. Nothing tells when the last command has been read, since some are loaded lazily. */
const IDLE = 1000;

/** One is kept at a time, because TypeScript 7 is a process, and the others take much memory. */
let open: Project | undefined;
let timer: ReturnType<typeof setTimeout> | undefined;

function close(): void {
  open?.close();
  open = undefined;
}

function closeWhenIdle(): void {
  clearTimeout(timer);
  timer = setTimeout(close, IDLE);
  const deno = (globalThis as { Deno?: { unrefTimer(id: unknown): void } }).Deno;
  if (typeof timer === 'number') deno?.unrefTimer(timer);
  else timer.unref();
}

const EMBED = 'ship a build with the interface embedded (`fncli embed`, or a plugin)';

/** What keeps this runtime from asking, and the way out. */
function obstacleHere(major: number, path: string): string | undefined {
  // The client of version 7 reads a child's pipes by their descriptors, which only Node.js gives.
  if (major >= 7 && ('Bun' in globalThis || 'Deno' in globalThis))
    return 'answers only under Node.js. Install typescript 6';
  // Deno would prompt as TypeScript reads its variables, and looks for packages up to the root.
  const { root } = builtin('node:path').parse(path);
  if (
    !permitted({ name: 'env', variable: 'TSC_WATCHFILE' }) ||
    !permitted({ name: 'read', path: root })
  )
    return 'needs --allow-read and --allow-env. Give those';
  return undefined;
}

/** What `use` makes of the answer, or else why there is none and the ways out. */
export function ask<T extends object>(question: Question, use: (shape: Shape) => T): T | string {
  const { files, path } = question.module;
  const found =
    packageFor(files, path, 'typescript') ??
    // `fncli run` may be given a package that lies elsewhere.
    (isInstalled(path) ? packageFor(files, `${process.cwd()}/-`, 'typescript') : undefined);
  if (!found) return `Install typescript, or ${EMBED}`;
  const { version = '0' } = found.manifest;
  const [major = 0, minor = 0] = version.split('.').map(Number);
  if (major < 5 || (major === 7 && minor === 0))
    return `TypeScript ${version} cannot be asked. Install typescript 5, 6, or 7.1 or later, or ${EMBED}`;
  const obstacle = obstacleHere(major, path);
  if (obstacle) {
    // The next run may be another runtime's.
    files.distrust(path);
    return `TypeScript ${version} ${obstacle}, or ${EMBED}`;
  }
  const key = `${found.folder} ${configFor(files, path)?.path}`;
  try {
    if (open?.files !== files || open.key !== key) close();
    open ??= new Project(files, key, { folder: found.folder, major }, question.module);
    return use(open.answer(question));
  } catch (error) {
    close();
    files.distrust(path);
    return `TypeScript ${version} could not be asked (${messageOf(error).split('\n')[0]}). Mend that, or ${EMBED}`;
  } finally {
    closeWhenIdle();
  }
}
