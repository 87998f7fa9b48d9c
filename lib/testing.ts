import { messageOf } from './errors.js';
import { checkWords } from './run/api.js';
import { capturing } from './run/capture.js';
import { hostFor } from './run/host.js';
import { late } from './run/late.js';
import { checkConfig, rootOf } from './run/program.js';
import { execute } from './run/run.js';
import { perform } from './steps.js';
import { Signatures } from './store/signatures.js';
import { originOf } from './system/origin.js';
import type { Config, Target } from './types.js';

/** A program's config, and how to read its functions. */
export interface InvokeConfig extends Config {
  /**
   * Read annotations, as `fncli/typed` does. By default they are read when the test's file, or one
   * that it leads to on the way to the function, imports `fncli/typed`.
   */
  typed?: boolean;
}

/** How a run ended. */
export interface Invoked {
  exitCode: number;
  stdout: string;
  stderr: string;
  /** What the function returned. */
  result: unknown;
  /** What it threw, when that was not a usage error. */
  error?: unknown;
}

/** Runs a program in this process, and captures what it and fncli print through `console`. */
export async function invoke(
  target: Target,
  args: readonly string[],
  { typed, ...given }: InvokeConfig = {},
): Promise<Invoked> {
  const signatures = new Signatures(originOf(invoke), false, late.reader);
  const words = checkWords(args);
  const { output, value } = await capturing(
    async (): Promise<Omit<Invoked, 'stdout' | 'stderr'>> => {
      try {
        const config = checkConfig(given);
        const root = rootOf(target, config, signatures, () => typed ?? signatures.sawTyped());
        // What is captured never goes to a terminal.
        const host = hostFor({
          stdout: (text) => console.log(text),
          stderr: (text) => console.error(text),
          ...config,
        });
        const { terminal } = host;
        // Test runners set FORCE_COLOR for their own reports.
        host.terminal = (stream) => ({ ...terminal(stream), colour: false });
        const { exitCode, result } = await perform(execute({ root, signatures, words, host }));
        return { exitCode, result };
      } catch (error) {
        console.error(
          error instanceof Error ? `${error.name}: ${error.message}` : messageOf(error),
        );
        return { exitCode: 1, result: undefined, error };
      }
    },
  );
  return { ...value, ...output, exitCode: value.exitCode || output.exitCode };
}
