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
import { currentHook } from './hook.js';
import { hostFor } from './host.js';
import { late } from './late.js';
import { own, wordsOf } from './process.js';
import { checkConfig, rootOf } from './program.js';
import { execute, plan } from './run.js';
import type { Run } from './run.js';

export function checkWords(args: readonly string[]): readonly string[] {
  if (Array.isArray(args) && args.every((word) => typeof word === 'string')) return args;
  throw new TypeError('fncli: args must be an array of strings');
}

/** Sets a program up for one command line, which is the process's own unless `args` is given. */
export function prepare(
  target: Target,
  given: Config | undefined,
  origin: Origin,
  typed: boolean,
  args?: readonly string[],
): Run {
  const config = given === undefined ? {} : checkConfig(given);
  const signatures = new Signatures(origin, config.cache !== false, late.reader);
  const root = rootOf(target, config, signatures, () => typed);
  return { root, signatures, words: args ?? wordsOf(config), host: hostFor(config) };
}

/** The public functions. `typed` is the whole difference between `fncli` and `fncli/typed`. */
export function makeApi(typed: boolean): Fncli {
  function fncli(target: Target, config?: Config): Promise<unknown> {
    const origin = originOf(fncli);
    const taken = currentHook()?.({
      target,
      config,
      typed,
      signatures: new Signatures(origin, false, late.reader),
    });
    if (taken) return taken;
    return own(() => perform(execute(prepare(target, config, origin, typed))));
  }

  async function parse(target: Target, args: readonly string[], config?: Config): Promise<Parsed> {
    const run = prepare(target, config, originOf(parse), typed, checkWords(args));
    const asked = await perform(plan(run, new Line(run.words))).catch((error) => {
      // Bun and Deno do print the cause of an uncaught error, which may quote a secret.
      if (error instanceof UsageError && ('Bun' in globalThis || 'Deno' in globalThis))
        late.interrupt().plainIfUncaught(error);
      throw error;
    });
    if (asked.kind === 'call') {
      const call = asked.calls.at(-1)!;
      return { command: call.command.path, args: call.args };
    }
    const parameter = asked.kind === 'action' ? asked.param.label : `--${asked.kind}`;
    throw new UsageError(`${parameter} was given, so there is no call`, { parameter });
  }

  function introspect(target: Target, config?: Config): CommandInfo {
    const { root } = prepare(target, { ...config, cache: false }, originOf(introspect), typed, []);
    return late.help().describe(root, true);
  }

  const members = { command, lazy, parse, introspect, UsageError, CommandError, DefinitionError };
  // `default` is for compilers that turn `import fncli from` into `require(…).default`.
  return Object.assign(fncli, members, { default: fncli }) as Fncli;
}
