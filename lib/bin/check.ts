import { DefinitionError } from '../errors.js';
import { recordLaunch } from '../mcp/launch.js';
import { restartArguments } from '../mcp/restart.js';
import type { Command } from '../model/commands/command.js';
import { walkCommands } from '../model/commands/walk.js';
import { programVersion } from '../run/run.js';
import { builtin } from '../system/builtin.js';
import { displayPath } from '../system/paths.js';
import { printable } from '../text/quote.js';
import { differences, outlineInterface, type InterfaceOutline } from './compare.js';
import { exampleWarnings } from './examples.js';
import { findFile } from './file.js';
import { printReport, type LoadedProgram } from './inspect.js';
import { unreadOptionWarnings } from './unread-options.js';
import {
  blockTagWarnings,
  commandWarnings,
  lostDefaultWarnings,
  signatureWarnings,
  type Warning,
} from './warnings.js';

const pluralize = (count: number, noun: string): string =>
  `${count} ${noun}${count === 1 ? '' : 's'}`;

/** This environment variable is set in the second process, which loads SOURCE. */
const SOURCE_VARIABLE = 'FNCLI_CHECK_SOURCE';

interface Findings {
  commandCount: number;
  errors: string[];
  warnings: string[];
  /** Absent if there are errors, because the interface is then not known. */
  outline?: InterfaceOutline;
}

async function checkCommands(file: string, program: LoadedProgram): Promise<Findings> {
  const { root, survey } = program;
  const errors = new Set<string>();
  const found: Warning[] = [];
  const commands: Command[] = [];
  const visit = (command: Command): void => {
    commands.push(command);
    found.push(...signatureWarnings(command));
    // Computing the scope reads the signature and validates every detail.
    void command.scope;
    found.push(...commandWarnings(command), ...lostDefaultWarnings(command));
    if (command.before)
      found.push(...signatureWarnings(command.before), ...commandWarnings(command.before));
  };
  await walkCommands(root, { visit, onError: ({ message }) => errors.add(message) });
  try {
    if (root.program.config.version) programVersion(program);
  } catch (error) {
    if (!(error instanceof DefinitionError)) throw error;
    errors.add(error.message);
  }
  const outline = errors.size === 0 ? outlineInterface(commands) : undefined;
  if (outline) {
    found.push(...unreadOptionWarnings(commands));
    found.push(...(await exampleWarnings(commands, findFile(file).path)));
  }
  const isNew = ({ message }: Warning): boolean => found.every((each) => each.message !== message);
  const all = [...found, ...blockTagWarnings(survey).filter(isNew)];
  const warnings = all.map(({ where, message }) => `${where}: ${message}`);
  const commandCount = commands.filter(({ fn }) => fn).length;
  return { commandCount, errors: [...errors], warnings, outline };
}

/** Warns if the published package would lack a file that the signatures are read from. */
async function packagingWarnings(file: string, { signatures }: LoadedProgram): Promise<string[]> {
  const { leftOutOfPackage } = await import('../ship/index.js');
  // Any tsconfig is read, but few programs depend on it, so JSON files are ignored.
  const read = signatures.sourceFiles().filter((path) => !path.endsWith('.json'));
  const needs = read.filter(builtin('node:fs').existsSync);
  const omitted = (await leftOutOfPackage(findFile(file).path, needs)).map(displayPath);
  if (omitted.length === 0) return [];
  const fix =
    "Build with fncli's plugin, run `fncli embed`, or add them to `files` in package.json";
  return [`${file}: it needs ${omitted.join(', ')}, which npm pack would leave out. ${fix}`];
}

/** Checks SOURCE in a second process, because loading it could change how BUILT loads. */
function checkSource(source: string): Findings | undefined {
  const { status, stdout } = builtin('node:child_process').spawnSync(
    process.execPath,
    restartArguments(recordLaunch()),
    {
      env: { ...process.env, [SOURCE_VARIABLE]: source },
      stdio: ['ignore', 'pipe', 'inherit'],
      encoding: 'utf8',
      maxBuffer: Infinity,
    },
  );
  const findings = stdout?.split('\n').at(-2);
  if (findings?.startsWith('{"commandCount":')) return JSON.parse(findings);
  // With exit code 1, it has printed the cause itself.
  if (status !== 1) console.error(`error: ${printable(source)} ended the process as it loaded`);
  return undefined;
}

/** Merges the messages about two files. A message that applies to only one names that file. */
function mergeMessages(...files: [file: string, messages: string[]][]): string[] {
  const isShared = (text: string): boolean =>
    files.every(([, messages]) => messages.includes(text));
  const all = files.flatMap(([file, messages]) =>
    messages.map((text) => (isShared(text) || text.startsWith(file) ? text : `${file}: ${text}`)),
  );
  return [...new Set(all)];
}

/**
 * Find the mistakes in a program or module, or compare it with its build
 *
 * Every command is read, including lazy ones, but none is run. A definition error makes the exit
 * code 1, and so does any difference between the interfaces of FILE and BUILT. What works but is
 * probably not intended, such as an example that the program would reject, is a warning.
 *
 * @example fncli check cli.js
 * @example fncli check --strict src/cli.ts dist/cli.js
 */
export function check(
  file: string, // A program that calls fncli, or a module @metavar FILE @complete file
  built?: string, // A file that was built from it @metavar BUILT @complete file
  {
    strict = false, // Exit 1 on a warning too
  } = {},
): Promise<void> | void {
  if (process.env[SOURCE_VARIABLE] === file) {
    delete process.env[SOURCE_VARIABLE];
    return printReport(file, undefined, (program) =>
      checkCommands(file, program).then(JSON.stringify),
    );
  }
  const source = built === undefined ? undefined : checkSource(file);
  if (built !== undefined && !source) return void (process.exitCode = 1);
  const checked = built ?? file;
  return printReport(checked, undefined, async (program) => {
    const own = await checkCommands(checked, program);
    own.warnings.push(...(await packagingWarnings(checked, program)));
    const messages = (kind: 'errors' | 'warnings'): string[] =>
      source ? mergeMessages([file, source[kind]], [checked, own[kind]]) : own[kind];
    const report: Record<string, string[]> = {
      error: messages('errors'),
      warning: messages('warnings'),
    };
    if (source?.outline && own.outline)
      report.difference = differences([file, source.outline], [checked, own.outline]);
    const summary = [pluralize(own.commandCount, 'command')];
    for (const [kind, texts] of Object.entries(report)) {
      for (const text of texts) console.error(`${kind}: ${printable(text)}`);
      if (texts.length > 0 && (strict || kind !== 'warning')) process.exitCode = 1;
      summary.push(pluralize(texts.length, kind));
    }
    return `${printable(checked)}: ${summary.join(', ')}`;
  });
}
