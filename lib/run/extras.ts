// How `fncli/prompt` and `fncli/mcp` plug in. Each entry point is only a name and a `load`, and what
// it loads is handed all that it needs of the running program, so nothing is there twice.
import type { UsageError } from '../errors.js';
import type { Param } from '../model/params/param.js';
import type { Given } from '../parse/given.js';
import type { Surroundings } from '../parse/interpret.js';
import type { Line } from '../parse/scan.js';
import type { Config, Extra } from '../types.js';
import type { late } from './late.js';
import type { Outcome, Run } from './run.js';

/** What a server of tools gets when `--mcp` is given. */
export interface Handover {
  run: Run;
  /** The line that held `--mcp`, which has no mistake in its words. */
  line: Line;
  /** Runs another line of the same program, and reports its errors. */
  execute(run: Run): Promise<Outcome>;
  /** The program's version, if it has one. */
  version(): string | undefined;
  late: typeof late;
}

/** What each extra loads. */
interface Bodies {
  mcp: { serve(handover: Handover): Promise<Outcome> };
  prompt: { ask(config: Config, param: Param, wrong?: UsageError): Promise<Given | undefined> };
}

/** An extra as fncli sees it. */
export interface Loadable<Name extends keyof Bodies> extends Extra<Name> {
  load(): Promise<Bodies[Name]>;
}

export interface Prompt extends Loadable<'prompt'> {
  /** How to ask for a missing value, unless this run may not ask or nobody is there to answer. */
  asker(run: Run, line: Line): Surroundings['ask'];
}
