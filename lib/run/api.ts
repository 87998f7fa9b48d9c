import { CommandError, DefinitionError, UsageError } from '../errors.js';
import type { Fncli } from '../fncli.js';
import type { CommandInfo } from '../info.js';
import { command, lazy } from '../model/commands/wrappers.js';
import { CommandLine } from '../parse/scan.js';
import { isBunOrDeno } from '../system/runtime.js';
import { runSteps } from '../util/steps.js';
import { SignatureStore } from '../store/signatures.js';
import { captureOrigin, type Origin } from '../system/origin.js';
import type { Config, Parsed, Target } from '../types.js';
import type { Run } from './context.js';
import { currentHook } from './hook.js';
import { createHost } from './host.js';
import { late } from './late.js';
import { runAsProcess, processArgs } from './process.js';
import { checkConfig, createRootCommand } from './program.js';
import { execute, planRun } from './run.js';
import { showHelp } from './show-help.js';

export function checkArgs(args: readonly string[]): readonly string[] {
  if (Array.isArray(args) && args.every((word) => typeof word === 'string')) return args;
  throw new TypeError('fncli: args must be an array of strings');
}

/** Builds the program's model, to run `args`, or else this process's command line. */
function prepareRun(
  target: Target,
  unchecked: Config | undefined,
  origin: Origin,
  typed: boolean,
  args?: readonly string[],
): Run {
  const config = unchecked === undefined ? {} : checkConfig(unchecked);
  const signatures = new SignatureStore(origin, config.cache !== false, late.reader);
  const root = createRootCommand(target, config, signatures, () => typed);
  return { root, signatures, words: args ?? processArgs(config), host: createHost(config) };
}

function reportUncaughtAsJson({ host }: Run, line: CommandLine): void {
  late.interrupt().printUncaughtWith((thrown) => {
    // Only scanning shows whether `--json` was the option, or an argument after `--`.
    if (line.arguments.includes('--json')) return false;
    host.stderr(late.print().internalJsonError(thrown));
    return true;
  });
}

/** Creates the public API. `typed` is the only difference between `fncli` and `fncli/typed`. */
export function createApi(typed: boolean): Fncli {
  function fncli(target: Target, config?: Config): Promise<unknown> {
    const origin = captureOrigin(fncli);
    const hook = currentHook();
    const signatures = hook && new SignatureStore(origin, false, late.reader);
    const intercepted = signatures && hook({ target, config, typed, signatures });
    if (intercepted) return intercepted;
    return runAsProcess(() => {
      const run = prepareRun(target, config, origin, typed);
      const line = new CommandLine(run.words);
      if (config?.json && run.words.includes('--json')) reportUncaughtAsJson(run, line);
      return runSteps(execute(run, line));
    });
  }

  async function parse(target: Target, args: readonly string[], config?: Config): Promise<Parsed> {
    const run = prepareRun(target, config, captureOrigin(parse), typed, checkArgs(args));
    const request = await runSteps(planRun(run, new CommandLine(run.words))).catch((error) => {
      // Bun and Deno print the cause of an uncaught error, and the cause may quote a secret.
      if (error instanceof UsageError && isBunOrDeno())
        late.interrupt().printPlainlyIfUncaught(error);
      throw error;
    });
    if (request.kind === 'call') {
      const call = request.calls.at(-1)!;
      return { command: call.command.path, args: call.args };
    }
    const parameter = request.kind === 'action' ? request.param.label : `--${request.kind}`;
    throw new UsageError(`${parameter} was given, so no command would be called`, { parameter });
  }

  function introspect(target: Target, config?: Config): CommandInfo {
    const { root } = prepareRun(
      target,
      { ...config, cache: false },
      captureOrigin(introspect),
      typed,
      [],
    );
    return late.help().describeCommand(root, true);
  }

  const members = {
    command,
    lazy,
    parse,
    introspect,
    showHelp,
    UsageError,
    CommandError,
    DefinitionError,
  };
  // Some compilers turn `import fncli from 'fncli'` into `require('fncli').default`.
  return Object.assign(fncli, members, { default: fncli }) as Fncli;
}
