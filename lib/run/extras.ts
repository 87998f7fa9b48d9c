// The interface to the extras, `fncli/prompt` and `fncli/mcp`. Each exports only a name and a `load`
// function, so importing one costs almost nothing until it is used.
import type { UsageError } from '../errors.js';
import type { Param } from '../model/params/param.js';
import type { Given } from '../parse/given.js';
import type { Surroundings } from '../parse/interpret.js';
import type { Line } from '../parse/scan.js';
import type { Config, Extra } from '../types.js';
import type { Outcome, Run } from './context.js';
import type { late } from './late.js';

/** What the MCP server receives from a program that was started with `--mcp`. */
export interface Handover {
  run: Run;
  /** The command line that contained `--mcp`. It was scanned without errors. */
  line: Line;
  /** Runs another command line of the same program, and reports its errors. */
  execute(run: Run): Promise<Outcome>;
  version(): string | undefined;
  late: typeof late;
}

interface ExtraImplementations {
  mcp: { serve(handover: Handover): Promise<Outcome> };
  prompt: {
    ask(config: Config, param: Param, previousError?: UsageError): Promise<Given | undefined>;
  };
}

/** The public `Extra` type is opaque. This is what the object really contains. */
export interface Loadable<Name extends keyof ExtraImplementations> extends Extra<Name> {
  load(): Promise<ExtraImplementations[Name]>;
}

export interface Prompt extends Loadable<'prompt'> {
  /** Returns a function that prompts for a missing value, or undefined if this run cannot prompt. */
  asker(run: Run, line: Line): Surroundings['ask'];
}
