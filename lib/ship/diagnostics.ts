// The errors and warnings that the plugins and `fncli embed` report about a program.
import { looksOf } from '../signature/embedded.js';
import type { Gap } from '../introspect/whole/gaps.js';
import type { Outline } from '../introspect/whole/outline.js';
import type { Project, Reading } from '../introspect/whole/project.js';
import type { Address, Signature } from '../signature/signature.js';
import { shortPath } from '../system/paths.js';
import { UNFOLLOWED } from '../text/advice.js';
import { validateProgram } from './validate.js';
import type { Diagnostic } from './validate.js';

export interface Diagnostics {
  errors: Diagnostic[];
  warnings: Diagnostic[];
}

export const formatDiagnostics = (...all: Diagnostic[]): string =>
  all.map(({ spot, message }) => `${shortPath(spot.path)}:${spot.line}: ${message}`).join('\n');

const commandName = (address: Address): string =>
  address.join(' ').replace('#', '') || 'the target';

/** Describes the first file that was needed but could not be read. */
export function firstReadFailure({ files }: Project): string | undefined {
  const [failure] = files.failures;
  return failure && `cannot read ${shortPath(failure[0])}: ${failure[1]}`;
}

/** The errors that would stop the program from running, as far as its source shows. */
export const definitionErrors = (reading: Reading): Diagnostic[] => [
  ...reading.faults,
  ...validateProgram(reading),
];

function describeUnresolved({ address, several }: Gap, cause?: string): string {
  const name = several ? `a member of ${commandName(address)}` : commandName(address);
  return `${name} is only known at run time${cause ? ` (${cause})` : ''}`;
}

export const unresolvedWarning = (unresolved: Gap, cause?: string): Diagnostic => ({
  spot: unresolved.spot,
  message: `${describeUnresolved(unresolved, cause)}. If it is a command, it is not embedded`,
});

function unresolvedError(unresolved: Gap, cause?: string): Diagnostic {
  const data = unresolved.address.length > 0 ? '. If it is data, start its name with _' : '';
  const fix = unresolved.several
    ? 'Name each command in the source'
    : `Name its function in the source, or give command() a signature${data}`;
  return {
    spot: unresolved.spot,
    message: `${describeUnresolved(unresolved, cause)}, so it cannot be embedded. ${fix}`,
  };
}

const areAmbiguous = (candidates: Signature[]): boolean =>
  new Set(candidates.map((each) => JSON.stringify(looksOf(each)))).size < candidates.length;

function ambiguityErrors({ signatures, calls }: Reading): Diagnostic[] {
  return Object.entries(signatures)
    .filter(([, candidates]) => areAmbiguous(candidates))
    .map(([key]) => ({
      spot: calls[0]!.spot,
      message:
        `${commandName(JSON.parse(key))} may be one of several functions that a build leaves alike, ` +
        'so it cannot be embedded. Give each a name or a call of fncli of its own',
    }));
}

/** The reader's warnings about each command. `params` or `schema` may override the types. */
function readerWarnings(
  outline: Outline | undefined,
  address: Address,
  overridden = false,
): Diagnostic[] {
  if (outline?.kind === 'function') {
    const { spot, signature } = outline;
    if (signature.private) return [];
    const typeWarnings = overridden ? [] : (signature.warnings ?? []);
    const texts = typeWarnings.map(
      ({ name, what }) => `, parameter ${name || '{ \u2026 }'}: ${what}`,
    );
    if (signature.wraps) texts.unshift(`: ${UNFOLLOWED}`);
    return texts.map((text) => ({ spot, message: commandName(address) + text }));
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
export function pluginDiagnostics(reading: Reading, cause?: string): Diagnostics {
  const gaps = reading.waiting ? [] : reading.gaps;
  const errors = gaps.filter(({ meant }) => meant).map((each) => unresolvedError(each, cause));
  const warnings = gaps.filter(({ meant }) => !meant).map((each) => unresolvedWarning(each, cause));
  warnings.push(...reading.calls.flatMap(({ outline }) => readerWarnings(outline, [])));
  return {
    errors: [...definitionErrors(reading), ...errors, ...ambiguityErrors(reading)],
    warnings,
  };
}
