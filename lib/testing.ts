import { messageOf } from './errors.js';
import { captureRun, isCaptured } from './invoke/capture.js';
import { replaceEnv, replaceStdin } from './invoke/inputs.js';
import { enqueueRun } from './invoke/queue.js';
import { warnIfUntyped } from './invoke/untyped.js';
import { kindOf } from './model/params/check-details.js';
import { CommandLine } from './parse/scan.js';
import { checkArgs } from './run/api.js';
import { createHost, type Host } from './run/host.js';
import { late } from './run/late.js';
import { checkConfig, createRootCommand } from './run/program.js';
import { execute } from './run/run.js';
import { runSteps } from './util/steps.js';
import { SignatureStore } from './store/signatures.js';
import { captureOrigin } from './system/origin.js';
import type { Config, Target } from './types.js';

/** A program's config, plus the settings and inputs for one test run. */
export interface InvokeConfig extends Config {
  /**
   * Reads type annotations, as the `/typed` entry point does. By default they are read if it is imported
   * by the test file, or by a file on the import path from there to the function.
   */
  typed?: boolean;
  /** What the command reads from standard input. */
  stdin?: string | Uint8Array;
  /** Environment variables to set for this call. `undefined` removes one. */
  env?: Readonly<Record<string, string | undefined>>;
}

/** The exit code, output and result of a test run. */
export interface Invoked {
  exitCode: number;
  stdout: string;
  stderr: string;
  /** The function's return value. */
  result: unknown;
  /** The error that it threw, unless that was a `UsageError` or a `CommandError`. */
  error?: unknown;
}

/** A host that treats its output as plain text for no terminal, and never waits for a reader. */
function capturedHost(config: Config): Host {
  const { terminal } = createHost({ stdout() {}, stderr() {} });
  return {
    ...createHost(config),
    sharesProcess: true,
    drained: () => undefined,
    // Test runners set FORCE_COLOR for their own reports.
    terminal: (stream) => ({ ...terminal(stream), colour: false }),
  };
}

function checkInputs({ stdin = '', env = {} }: InvokeConfig): void {
  if (typeof stdin !== 'string' && !ArrayBuffer.isView(stdin))
    throw new TypeError('fncli: stdin must be a string or a Uint8Array');
  const isValue = (value: unknown): boolean => value === undefined || typeof value === 'string';
  if (kindOf(env) !== 'object' || !Object.values(env).every(isValue))
    throw new TypeError('fncli: env must be an object of strings');
}

/** Runs a program in this process, and captures what it prints and how it exits. */
export async function invoke(
  target: Target,
  args: readonly string[],
  { typed, stdin, env, ...rawConfig }: InvokeConfig = {},
): Promise<Invoked> {
  const signatures = new SignatureStore(captureOrigin(invoke), false, late.reader);
  const words = checkArgs(args);
  checkInputs({ stdin, env });
  const line = new CommandLine(words);

  async function run(): Promise<Omit<Invoked, 'stdout' | 'stderr'>> {
    try {
      const config = checkConfig(rawConfig);
      const root = createRootCommand(
        target,
        config,
        signatures,
        () => typed ?? signatures.importsTypedEntry(),
      );
      const host = capturedHost(config);
      const { exitCode, result } = await runSteps(execute({ root, signatures, words, host }, line));
      return { exitCode, result };
    } catch (error) {
      const text = error instanceof Error ? `${error.name}: ${error.message}` : messageOf(error);
      console.error(line.builtins.has('json') ? late.print().internalJsonError(error) : text);
      return { exitCode: 1, result: undefined, error };
    }
  }

  async function runCaptured(): Promise<Invoked> {
    const undos = [env && replaceEnv(env), stdin === undefined ? undefined : replaceStdin(stdin)];
    try {
      const { value, exitCode, ...output } = await captureRun(run);
      return { result: undefined, ...value, ...output, exitCode: value?.exitCode || exitCode };
    } finally {
      for (const undo of undos) undo?.();
    }
  }

  // A nested `invoke` skips the queue, or it would wait forever for the run that called it.
  const exclusive = env !== undefined || stdin !== undefined;
  const invoked = await (isCaptured() ? runCaptured() : enqueueRun(exclusive, runCaptured));
  if (line.command && typed === undefined) warnIfUntyped(line.command);
  return invoked;
}
