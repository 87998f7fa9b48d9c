// Saves a completion script where the user's shell finds it. No start-up file is ever edited.
import { CommandError, messageOf } from '../errors.js';
import { builtin } from '../system/builtin.js';
import { optionalEnv } from '../system/permissions.js';
import { replaceFile } from '../system/replace-file.js';
import { resolveUserPath } from '../system/user-path.js';
import { isOwnScript, type Shell } from './scripts.js';

/** The name of the user's shell, which may be one that fncli has no script for. */
export function currentShell(): string | undefined {
  const isWindows = process.platform === 'win32';
  // Nushell and PowerShell do not set SHELL. On Windows, every process has PSModulePath.
  if (optionalEnv('NU_VERSION')) return 'nushell';
  if (optionalEnv('PSModulePath') && !isWindows) return 'powershell';
  const program = optionalEnv('SHELL')?.replace(/^.*[/\\]|\.exe$/g, '');
  return program || (isWindows ? 'powershell' : undefined);
}

/** A directory that an environment variable may override. The XDG rules ignore a relative path. */
function directory(variable: string, fallback: string): string {
  const override = optionalEnv(variable);
  return override && builtin('node:path').isAbsolute(override)
    ? override
    : resolveUserPath(fallback);
}

const dataHome = (fallback = '~/.local/share'): string => directory('XDG_DATA_HOME', fallback);

function nushellDataHome(): string {
  if (process.platform === 'win32') return dataHome(directory('APPDATA', '~/AppData/Roaming'));
  return dataHome(process.platform === 'darwin' ? '~/Library/Application Support' : undefined);
}

const source = (path: string): string =>
  `source ${/^[\w/.-]+$/.test(path) ? path : `'${path.replaceAll("'", "'\\''")}'`}`;

interface Destination {
  path(name: string): string;
  /** If the shell does not load the file by itself, the advice to print and the line to add. */
  setup?: [advice: string, line: (path: string) => string];
}

const DESTINATIONS: Record<Shell, Destination> = {
  bash: {
    path: (name) => `${dataHome()}/bash-completion/completions/${name}`,
    setup: ['Unless you use bash-completion, add this line to ~/.bashrc:', source],
  },
  zsh: {
    path: (name) => `${dataHome()}/zsh/site-functions/_${name}`,
    setup: ['Unless that directory is in $fpath, add this line at the end of ~/.zshrc:', source],
  },
  fish: {
    path: (name) => `${directory('XDG_CONFIG_HOME', '~/.config')}/fish/completions/${name}.fish`,
  },
  nushell: { path: (name) => `${nushellDataHome()}/nushell/vendor/autoload/${name}.nu` },
  powershell: {
    path: (name) => `${dataHome()}/powershell/Completions/${name}.ps1`,
    setup: [
      'Add this line to your profile ($PROFILE):',
      (path) => `. '${path.replaceAll(/['\u2018-\u201b]/g, '$&$&')}'`,
    ],
  },
};

/** Returns false if the file already had this text. */
function save(path: string, text: string): boolean {
  const fs = builtin('node:fs');
  // A broken symlink belongs to the user too, so it must not count as a missing file.
  const old = fs.lstatSync(path, { throwIfNoEntry: false }) && fs.readFileSync(path, 'utf8');
  if (old === text) return false;
  if (old !== undefined && !isOwnScript(old))
    throw new Error(
      'a file that fncli did not write is already there. Move or delete it, and try again',
    );
  fs.mkdirSync(builtin('node:path').dirname(path), { recursive: true });
  replaceFile(path, text);
  return true;
}

/** Returns the lines that tell the user what was done, and what is left to do. */
export function install(shell: Shell, name: string, script: string): string[] {
  const { setup, path: pathFor } = DESTINATIONS[shell];
  const path = builtin('node:path').normalize(pathFor(name));
  let isNew: boolean;
  try {
    isNew = save(path, `${script}\n`);
  } catch (cause) {
    throw new CommandError(`cannot install ${path}: ${messageOf(cause)}`, { cause });
  }
  return [
    `Completion for ${shell} is ${isNew ? 'now' : 'already'} in ${path}`,
    ...(setup ? [setup[0], `  ${setup[1](path)}`] : []),
    'It works in shells that you start from now on.',
  ];
}
