// Loads the file that a tool was given. Whatever goes wrong is told in one line.
import { DefinitionError, messageOf } from '../errors.js';
import type { Survey } from '../introspect/locate/survey.js';
import { late } from '../run/late.js';
import { builtin } from '../system/builtin.js';
import { isTypeScript } from '../system/files.js';
import { shortPath } from '../system/paths.js';

/** A file as the user named it, and its path behind any links. */
export interface File {
  name: string;
  path: string;
}

export const isNode = !('Bun' in globalThis || 'Deno' in globalThis);

export function findFile(name: string): File {
  const fs = builtin('node:fs');
  if (!fs.existsSync(name)) throw new DefinitionError(`there is no file ${name}`);
  if (fs.statSync(name).isDirectory()) throw new DefinitionError(`${name} is a directory`);
  return { name, path: fs.realpathSync(name) };
}

/** A file, a folder or an installed package, as the file to load. */
export function findModule(name: string): File {
  const fs = builtin('node:fs');
  const isFolder = fs.existsSync(name) && fs.statSync(name).isDirectory();
  if (fs.existsSync(name) && !isFolder) return findFile(name);
  const entry = late.reader().entryOf(name, isFolder);
  if (entry) return { name, path: fs.realpathSync(entry) };
  throw new DefinitionError(
    isFolder
      ? `${name} is a directory with no index file, and no package.json that names one`
      : `there is no file ${name}, and no package that exports it`,
  );
}

export const surveyOf = ({ path }: File): Survey => late.reader().survey(path);

function installedTsx(from: string): string | undefined {
  try {
    return builtin('node:module').createRequire(from).resolve('tsx');
  } catch {
    return undefined;
  }
}

/** The nearest tsconfig.json above a file. */
function tsconfigFor(path: string): string | undefined {
  const { dirname, join } = builtin('node:path');
  const config = join(dirname(path), 'tsconfig.json');
  if (builtin('node:fs').existsSync(config)) return config;
  return dirname(path) === path ? undefined : tsconfigFor(dirname(path));
}

/** An installed tsx comes before Node's own type stripping, which refuses enums. */
export async function allowTypeScript({ path }: File): Promise<void> {
  if (!isNode || !isTypeScript(path)) return;
  const loader = [path, `${process.cwd()}/`, import.meta.url].map(installedTsx).find(Boolean);
  if (!loader) return;
  // tsx looks for a tsconfig from the working folder, which a client or a workspace's root is not in.
  const config = !process.env.TSX_TSCONFIG_PATH && tsconfigFor(path);
  if (config) process.env.TSX_TSCONFIG_PATH = config;
  await import(builtin('node:url').pathToFileURL(loader).href);
  // A command may start tsx for another project.
  if (config) delete process.env.TSX_TSCONFIG_PATH;
}

function reasonFor(file: File, error: unknown): string {
  const { code, name } = Object(error) as NodeJS.ErrnoException;
  const message = messageOf(error);
  if (code === 'ERR_UNKNOWN_FILE_EXTENSION' && /"\.[cm]?tsx?"/.test(message)) {
    return 'this Node.js does not run TypeScript. Install tsx, or use Node.js 22.18 or later';
  }
  // Each runtime has its own way to tell of a syntax error, and not all say where it is.
  const isSyntax =
    /^(?:SyntaxError|TypeError: SyntaxError|TransformError|BuildMessage|AggregateError)/;
  const failure = isSyntax.test(`${name}: ${message}`) && surveyOf(file).failure;
  if (failure)
    return `${failure[0] === file.path ? '' : `${shortPath(failure[0])}: `}${failure[1]}`;
  const kind = name && name !== 'Error' ? `${name}: ` : '';
  return kind + message.replace(/\nRequire stack:[^]*/, '');
}

export function loadFailure(file: File, error: unknown): DefinitionError {
  if (error instanceof DefinitionError) return error;
  const reason = reasonFor(file, error)
    .trim()
    .replaceAll(/\s*\n\s*/g, ' ');
  return new DefinitionError(`cannot load ${file.name}: ${reason}`);
}

export async function importFile({ path }: File): Promise<object> {
  const { href } = builtin('node:url').pathToFileURL(path);
  // The fncli program can be given its own file, which is still running and needs a second copy.
  return import(href === import.meta.url ? `${href}?again` : href);
}
