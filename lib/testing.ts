import { messageOf } from './errors.js';
import { capturing, isCaptured } from './invoke/capture.js';
import { giveEnv, giveStdin } from './invoke/inputs.js';
import { inTurn } from './invoke/turns.js';
import { warnIfUntyped } from './invoke/untyped.js';
import { kindOf } from './model/params/check-details.js';
import { Line } from './parse/scan.js';
import { checkWords } from './run/api.js';
import { hostFor } from './run/host.js';
import type { Host } from './run/host.js';
import { late } from './run/late.js';
import { checkConfig, rootOf } from './run/program.js';
import { execute } from './run/run.js';
import { perform } from './util/steps.js';
import { Signatures } from './store/signatures.js';
import { originOf } from './system/origin.js';
import type { Config, Target } from './types.js';

/** A program's config, how to read its functions, and what the run is given. */
export interface InvokeConfig extends Config {
  /**
   * Read annotations, as `fncli/typed` does. By default they are read when the test's file, or one
   * that it leads to on the way to the function, imports `fncli/typed`.
   */
  typed?: boolean;
  /** What the command reads from standard input. */
  stdin?: string | Uint8Array;
  /** Variables to set for this call. `undefined` removes one. */
  env?: Readonly<Record<string, string | undefined>>;
}

/** How a run ended. */
export interface Invoked {
  exitCode: number;
  stdout: string;
  stderr: string;
  /** What the function returned. */
  result: unknown;
  /** What it threw, when that was not a `UsageError` or a `CommandError`. */
  error?: unknown;
}

/** This process, as a place where nothing goes to a terminal or has to wait for a reader. */
function capturedHost(config: Config): Host {
  const { terminal } = hostFor({ stdout() {}, stderr() {} });
  return {
    ...hostFor(config),
    borrowed: true,
    drained: () => undefined,
    // Test runners set FORCE_COLOR for their own reports.
    terminal: (stream) => ({ ...terminal(stream), colour: false }),
  };
}

function checkInputs({ stdin = '', env = {} }: InvokeConfig): void {
  if (typeof stdin !== 'string' && !ArrayBuffer.isView(stdin))
    throw new TypeError('fncli: stdin must be text or bytes');
  if (
    kindOf(env) !== 'object' ||
    Object.values(env).some((value) => value !== undefined && typeof value !== 'string')
  )
    throw new TypeError('fncli: env must be an object of strings');
}

/** Runs a program in this process, and captures what it prints and how it exits. */
export async function invoke(
  target: Target,
  args: readonly string[],
  { typed, stdin, env, ...given }: InvokeConfig = {},
): Promise<Invoked> {
  const signatures = new Signatures(originOf(invoke), false, late.reader);
  const words = checkWords(args);
  checkInputs({ stdin, env });
  const line = new Line(words);

  async function run(): Promise<Omit<Invoked, 'stdout' | 'stderr'>> {
    try {
      const config = checkConfig(given);
      const root = rootOf(target, config, signatures, () => typed ?? signatures.sawTyped());
      const { exitCode, result } = await perform(
        execute({ root, signatures, words, host: capturedHost(config) }, line),
      );
      return { exitCode, result };
    } catch (error) {
      console.error(error instanceof Error ? `${error.name}: ${error.message}` : messageOf(error));
      return { exitCode: 1, result: undefined, error };
    }
  }

  async function captured(): Promise<Invoked> {
    const undos = [env && giveEnv(env), stdin === undefined ? undefined : giveStdin(stdin)];
    try {
      const { value, exitCode, ...output } = await capturing(run);
      return { result: undefined, ...value, ...output, exitCode: value?.exitCode || exitCode };
    } finally {
      for (const undo of undos) undo?.();
    }
  }

  // A call from within a command would wait for ever for that command's turn to end.
  const invoked = await (isCaptured()
    ? captured()
    : inTurn(env !== undefined || stdin !== undefined, captured));
  if (line.command && typed === undefined) warnIfUntyped(line.command);
  return invoked;
}
