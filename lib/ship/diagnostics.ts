// The errors and warnings that the plugins and `fncli embed` report about a program.
import type { UnresolvedCommand } from '../introspect/program/unresolved-commands.js';
import type { TargetOutline } from '../introspect/program/outline.js';
import type { ProgramAnalyzer, ProgramAnalysis } from '../introspect/program/analyzer.js';
import type { Address } from '../signature/signature.js';
import { displayPath } from '../system/paths.js';
import { UNRESOLVED_WRAPPER_ADVICE } from '../text/advice.js';
import { validateProgram, type Diagnostic } from './validate.js';

export interface Diagnostics {
  errors: Diagnostic[];
  warnings: Diagnostic[];
}

export const formatDiagnostics = (...all: Diagnostic[]): string =>
  all
    .map(({ location, message }) => `${displayPath(location.path)}:${location.line}: ${message}`)
    .join('\n');

const commandName = (address: Address): string =>
  address.join(' ').replace('#', '') || 'the target';

/** Describes the first file that was needed but could not be read. */
export function firstReadFailure({ files }: ProgramAnalyzer): string | undefined {
  const [failure] = files.failures;
  return failure && `cannot read ${displayPath(failure[0])}: ${failure[1]}`;
}

/** The errors that would stop the program from running, as far as its source shows. */
export const definitionErrors = (analysis: ProgramAnalysis): Diagnostic[] => [
  ...analysis.readErrors,
  ...validateProgram(analysis),
];

function describeUnresolved(
  { address, hasUnknownKeys }: UnresolvedCommand,
  cause?: string,
): string {
  const name = hasUnknownKeys ? `a member of ${commandName(address)}` : commandName(address);
  return `${name} is only known at run time${cause ? ` (${cause})` : ''}`;
}

export const unresolvedWarning = (unresolved: UnresolvedCommand, cause?: string): Diagnostic => ({
  location: unresolved.location,
  message: `${describeUnresolved(unresolved, cause)}. If it is a command, it is not embedded`,
});

function unresolvedError(unresolved: UnresolvedCommand, cause?: string): Diagnostic {
  const data = unresolved.address.length > 0 ? '. If it is data, start its name with _' : '';
  const fix = unresolved.hasUnknownKeys
    ? 'Import each command by name, and list it in the object that fncli is given'
    : `Import its function by name, or give command() a signature${data}`;
  return {
    location: unresolved.location,
    message: `${describeUnresolved(unresolved, cause)}, so it cannot be embedded. ${fix}`,
  };
}

export const ambiguityErrors = ({ ambiguous, calls }: ProgramAnalysis): Diagnostic[] =>
  ambiguous.map((address) => ({
    location: calls[0]!.location,
    message:
      `${commandName(address)} may be one of several functions that look alike once they are built, so ` +
      'it cannot be embedded. Leave only one under that name, as `{ ...commands, ...overrides }` does, ' +
      'or give each its own name or its own call of fncli',
  }));

/** The reader's warnings about each command. `params` or `schema` may override the types. */
function readerWarnings(
  outline: TargetOutline | undefined,
  address: Address,
  overridden = false,
): Diagnostic[] {
  if (outline?.kind === 'function') {
    const { location, signature } = outline;
    if (signature.private) return [];
    const typeWarnings = overridden ? [] : (signature.warnings ?? []);
    const texts = typeWarnings.map(
      ({ name, what }) => `, parameter ${name || '{ \u2026 }'}: ${what}`,
    );
    if (signature.wraps) texts.unshift(`: ${UNRESOLVED_WRAPPER_ADVICE}`);
    return texts.map((text) => ({ location, message: commandName(address) + text }));
  }
  if (outline?.kind === 'wrapped') {
    const { inner, before, details } = outline;
    const mayOverride = overridden || !details || 'schema' in details || 'params' in details;
    return [
      ...readerWarnings(inner, address, mayOverride),
      ...readerWarnings(before, [...address, 'before'], mayOverride),
    ];
  }
  const members = outline && 'members' in outline ? [...outline.members] : [];
  return members.flatMap(([key, member]) =>
    key === 'default'
      ? readerWarnings(member, address, overridden)
      : readerWarnings(member, [...address, key]),
  );
}

/** A plugin's output never reads its source, so a command that cannot be resolved is an error. */
export function pluginDiagnostics(analysis: ProgramAnalysis, cause?: string): Diagnostics {
  const unresolvedCommands = analysis.callerNotYetSeen ? [] : analysis.unresolved;
  const errors = unresolvedCommands
    .filter(({ isCommand }) => isCommand)
    .map((each) => unresolvedError(each, cause));
  const warnings = unresolvedCommands
    .filter(({ isCommand }) => !isCommand)
    .map((each) => unresolvedWarning(each, cause));
  warnings.push(...analysis.calls.flatMap(({ outline }) => readerWarnings(outline, [])));
  return {
    errors: [...definitionErrors(analysis), ...errors, ...ambiguityErrors(analysis)],
    warnings,
  };
}
