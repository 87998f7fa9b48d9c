// Finds and imports the file named on the command line. Every failure becomes a one-line error.
import { DefinitionError, messageOf } from '../errors.js';
import type { FileSurvey } from '../introspect/locate/survey.js';
import { late } from '../run/late.js';
import { builtin } from '../system/builtin.js';
import { isTypeScript, readText, tryReadText } from '../system/files.js';
import { findPackageJson } from '../system/package-json.js';
import { parentDirectories, displayPath, isInNodeModules } from '../system/paths.js';
import { isBunOrDeno } from '../system/runtime.js';
import { withDefaultName } from '../system/package-name.js';

/** `name` is what the user entered, and `path` is the real path, with links resolved. */
export interface InputFile {
  name: string;
  path: string;
  /** The specifier of a `node:` module. `path` is then its declaration file. */
  builtin?: string;
}

export function findFile(name: string): InputFile {
  const fs = builtin('node:fs');
  if (!fs.existsSync(name)) throw new DefinitionError(`there is no file ${name}`);
  if (fs.statSync(name).isDirectory()) throw new DefinitionError(`${name} is a directory`);
  return { name, path: fs.realpathSync(name) };
}

function findBuiltin(name: string): InputFile {
  if (!builtin('node:module').isBuiltin(name))
    throw new DefinitionError(`this runtime has no module ${name}`);
  const path = late.reader().nodeTypesFileOf(name);
  if (path) return { name, path, builtin: name };
  throw new DefinitionError(`the types of ${name} were not found. Install or update @types/node`);
}

/** Resolves a file, a directory, an installed package or a `node:` module. */
export function findModule(name: string): InputFile {
  if (name.startsWith('node:')) return findBuiltin(name);
  const fs = builtin('node:fs');
  const isDirectory = fs.existsSync(name) && fs.statSync(name).isDirectory();
  if (fs.existsSync(name) && !isDirectory) return findFile(name);
  const entry = late.reader().entryFileOf(name, isDirectory);
  if (entry) return { name, path: fs.realpathSync(entry) };
  throw new DefinitionError(
    isDirectory
      ? `${name} is a directory with no index file, and no package.json that names one`
      : `there is no file ${name}, and no package that exports it`,
  );
}

/** Returns the fields of the package.json that names the file's package. */
export function manifestOf(path: string): { name?: string; bin?: object | string } {
  type Fields = ReturnType<typeof manifestOf>;
  return findPackageJson<Fields>(path, readText, ({ name, bin }) => name ?? bin)?.fields ?? {};
}

/** An installed package that never mentions fncli is not worth parsing in search of a call. */
export function mayBeProgram({ path, builtin: isBuiltin }: InputFile): boolean {
  if (isBuiltin) return false;
  return (
    !isInNodeModules(path) ||
    withDefaultName(JSON.stringify([manifestOf(path), tryReadText(path)])).includes('fncli')
  );
}

export const surveyInput = ({ path }: InputFile): FileSurvey => late.reader().surveyFile(path);

function resolveTsx(from: string): string | undefined {
  try {
    return builtin('node:module').createRequire(from).resolve('tsx');
  } catch {
    return undefined;
  }
}

function nearestTsconfig(file: string): string | undefined {
  const paths = parentDirectories(file).map((each) =>
    builtin('node:path').join(each, 'tsconfig.json'),
  );
  return paths.find(builtin('node:fs').existsSync);
}

/** Prefers an installed tsx to Node's own type stripping, which rejects enums. */
export async function enableTypeScript(file: InputFile): Promise<void> {
  const { path } = file;
  if (isBunOrDeno() || file.builtin || !isTypeScript(path)) return;
  const loader = [path, `${process.cwd()}/`, import.meta.url].map(resolveTsx).find(Boolean);
  if (!loader) return;
  // tsx searches from the working directory, but an MCP client may start us anywhere.
  const config = !process.env.TSX_TSCONFIG_PATH && nearestTsconfig(path);
  if (config) process.env.TSX_TSCONFIG_PATH = config;
  await import(builtin('node:url').pathToFileURL(loader).href);
  // A command may start tsx for another project.
  if (config) delete process.env.TSX_TSCONFIG_PATH;
}

function describeLoadError(file: InputFile, error: unknown): string {
  const { code, name } = Object(error) as NodeJS.ErrnoException;
  const message = messageOf(error);
  if (code === 'ERR_UNKNOWN_FILE_EXTENSION' && /"\.[cm]?tsx?"/.test(message)) {
    return 'this Node.js does not run TypeScript. Install tsx, or use Node.js 22.18 or later';
  }
  // Runtimes report syntax errors differently, some without a position, so use our own parser's.
  const syntaxError =
    /^(?:SyntaxError|TypeError: SyntaxError|TransformError|BuildMessage|AggregateError)/;
  const failure = syntaxError.test(`${name}: ${message}`) && surveyInput(file).unreadableFile;
  if (failure)
    return `${failure[0] === file.path ? '' : `${displayPath(failure[0])}: `}${failure[1]}`;
  const kind = name && name !== 'Error' ? `${name}: ` : '';
  return kind + message.replace(/\nRequire stack:[^]*/, '');
}

export function loadError(file: InputFile, error: unknown): DefinitionError {
  if (error instanceof DefinitionError) return error;
  const reason = describeLoadError(file, error).trim();
  return new DefinitionError(`cannot load ${file.name}: ${reason.replaceAll(/\s*\n\s*/g, ' ')}`);
}

export async function importFile(file: InputFile): Promise<object> {
  const href = file.builtin ?? builtin('node:url').pathToFileURL(file.path).href;
  // When the fncli program is given its own file, that is still loading, so import a second copy.
  return import(href === import.meta.url ? `${href}?again` : href);
}
