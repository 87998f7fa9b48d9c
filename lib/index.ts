import type { Fncli } from './fncli.js';
import { createApi } from './run/api.js';

const fncli: Fncli = createApi(false);

export default fncli;
export const { command, lazy, parse, introspect } = fncli;
/** Ends the running command, prints its help on stdout, and exits with code 0. */
export const showHelp: () => never = fncli.showHelp;
export { CommandError, DefinitionError, UsageError } from './errors.js';
export type { UsageErrorCode } from './errors.js';
export type { CommandInfo, ParamInfo } from './info.js';
export type { CommandDetails, Config, ParamDetails, Parsed, Target } from './types.js';
