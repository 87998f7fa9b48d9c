import { CommandError, DefinitionError, UsageError } from '../errors.js';
import type { Fncli } from '../fncli.js';
import type { CommandInfo } from '../info.js';
import { command, lazy } from '../model/commands/wrappers.js';
import { Line } from '../parse/scan.js';
import { perform } from '../util/steps.js';
import { Signatures } from '../store/signatures.js';
import { originOf } from '../system/origin.js';
import type { Origin } from '../system/origin.js';
import type { Config, Parsed, Target } from '../types.js';
import type { Run } from './context.js';
import { currentHook } from './hook.js';
import { hostFor } from './host.js';
import { late } from './late.js';
import { own, processArgs } from './process.js';
import { checkConfig, rootOf } from './program.js';
import { execute, plan } from './run.js';

export function checkWords(args: readonly string[]): readonly string[] {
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
  const signatures = new Signatures(origin, config.cache !== false, late.reader);
  const root = rootOf(target, config, signatures, () => typed);
  return { root, signatures, words: args ?? processArgs(config), host: hostFor(config) };
}

/** Creates the public API. `typed` is the only difference between `fncli` and `fncli/typed`. */
export function createApi(typed: boolean): Fncli {
  function fncli(target: Target, config?: Config): Promise<unknown> {
    const origin = originOf(fncli);
    const hook = currentHook();
    const signatures = hook && new Signatures(origin, false, late.reader);
    const intercepted = signatures && hook({ target, config, typed, signatures });
    if (intercepted) return intercepted;
    return own(() => perform(execute(prepareRun(target, config, origin, typed))));
  }

  async function parse(target: Target, args: readonly string[], config?: Config): Promise<Parsed> {
    const run = prepareRun(target, config, originOf(parse), typed, checkWords(args));
    const request = await perform(plan(run, new Line(run.words))).catch((error) => {
      // Bun and Deno print the cause of an uncaught error, and the cause may quote a secret.
      if (error instanceof UsageError && ('Bun' in globalThis || 'Deno' in globalThis))
        late.interrupt().plainIfUncaught(error);
      throw error;
    });
    if (request.kind === 'call') {
      const call = request.calls.at(-1)!;
      return { command: call.command.path, args: call.args };
    }
    const parameter = request.kind === 'action' ? request.param.label : `--${request.kind}`;
    throw new UsageError(`${parameter} was given, so there is no call`, { parameter });
  }

  function introspect(target: Target, config?: Config): CommandInfo {
    const { root } = prepareRun(
      target,
      { ...config, cache: false },
      originOf(introspect),
      typed,
      [],
    );
    return late.help().describe(root, true);
  }

  const members = { command, lazy, parse, introspect, UsageError, CommandError, DefinitionError };
  // Some compilers turn `import fncli from 'fncli'` into `require('fncli').default`.
  return Object.assign(fncli, members, { default: fncli }) as Fncli;
}
