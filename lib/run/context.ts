import type { Command } from '../model/commands/command.js';
import type { CommandLine } from '../parse/scan.js';
import type { SignatureStore } from '../store/signatures.js';
import type { Host } from './host.js';

/** A program, together with the command line that it is to run. */
export interface Run {
  root: Command;
  words: readonly string[];
  signatures: SignatureStore;
  host: Host;
  /**
   * Adds values by name, such as an MCP tool's input, after the words have selected a command.
   * Such a run always prints its result, and prints usage errors without the help text.
   */
  addNamedValues?(line: CommandLine): void;
}

export interface RunOutcome {
  /** An exit code of 0 leaves `process.exitCode` unchanged. */
  exitCode: number;
  result?: unknown;
}
