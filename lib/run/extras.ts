// The interface to the extras, `fncli/prompt` and `fncli/mcp`. Each exports only a name and a `load`
// function, so importing one costs almost nothing until it is used.
import type { UsageError } from '../errors.js';
import type { Param } from '../model/params/param.js';
import type { ParamInput } from '../parse/input.js';
import type { ValueSources } from '../parse/interpret.js';
import type { CommandLine } from '../parse/scan.js';
import type { Config, Extra } from '../types.js';
import type { RunOutcome, Run } from './context.js';
import type { late } from './late.js';

/** What the MCP server receives from a program that was started with `--mcp`. */
export interface McpContext {
  run: Run;
  /** The command line that contained `--mcp`. It was scanned without errors. */
  line: CommandLine;
  /** Runs another command line of the same program, and reports its errors. */
  execute(run: Run): Promise<RunOutcome>;
  version(): string | undefined;
  late: typeof late;
}

interface ExtraImplementations {
  mcp: { serve(context: McpContext): Promise<RunOutcome> };
  prompt: {
    ask(config: Config, param: Param, previousError?: UsageError): Promise<ParamInput | undefined>;
    refuseUnreadLines(): void;
  };
}

/** The public `Extra` type is opaque. This is what the object really contains. */
export interface LoadableExtra<Name extends keyof ExtraImplementations> extends Extra<Name> {
  load(): Promise<ExtraImplementations[Name]>;
}

interface Prompter {
  ask: ValueSources['ask'];
  /** Call this after the last question. It throws if input is left over. */
  finish(): void;
}

export interface PromptExtra extends LoadableExtra<'prompt'> {
  /** Returns undefined if this run cannot prompt. */
  createPrompter(run: Run, line: CommandLine): Prompter | undefined;
}
