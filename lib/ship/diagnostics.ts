// What an author must hear of a program before it is shipped.
import { looksOf } from '../signature/embedded.js';
import type { Gap } from '../introspect/whole/gaps.js';
import type { Outline } from '../introspect/whole/outline.js';
import type { Project, Reading } from '../introspect/whole/project.js';
import type { Address } from '../signature/signature.js';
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

const nameOf = (address: Address): string => address.join(' ').replace('#', '') || 'the target';

/** The first file that was needed and could not be read, as a sentence. */
export function firstReadFailure({ files }: Project): string | undefined {
  const [failure] = files.failures;
  return failure && `cannot read ${shortPath(failure[0])}: ${failure[1]}`;
}

/** Why the program could not run, as far as its source shows. */
export const definitionErrors = (reading: Reading): Diagnostic[] => [
  ...reading.faults,
  ...validateProgram(reading),
];

function unknownAt({ address, several }: Gap, cause?: string): string {
  const name = several ? `a member of ${nameOf(address)}` : nameOf(address);
  return `${name} is only known at run time${cause ? ` (${cause})` : ''}`;
}

export const unresolvedWarning = (gap: Gap, cause?: string): Diagnostic => ({
  spot: gap.spot,
  message: `${unknownAt(gap, cause)}. If it is a command, it is not embedded`,
});

function errorOf(gap: Gap, cause?: string): Diagnostic {
  const data = gap.address.length > 0 ? '. If it is data, start its name with _' : '';
  const fix = gap.several
    ? 'Name each command in the source'
    : `Name its function in the source, or give command() a signature${data}`;
  return { spot: gap.spot, message: `${unknownAt(gap, cause)}, so it cannot be embedded. ${fix}` };
}

function lookAlikesIn({ signatures, calls }: Reading): Diagnostic[] {
  return Object.entries(signatures)
    .filter(
      ([, all]) => new Set(all.map((each) => JSON.stringify(looksOf(each)))).size < all.length,
    )
    .map(([key]) => ({
      spot: calls[0]!.spot,
      message:
        `${nameOf(JSON.parse(key))} may be one of several functions that a build leaves alike, ` +
        'so it cannot be embedded. Give each a name or a call of fncli of its own',
    }));
}

/** What the reader had to say of each command. Details may have settled what it said of types. */
function doubtsIn(outline: Outline | undefined, address: Address, settled = false): Diagnostic[] {
  if (outline?.kind === 'function') {
    const { spot, signature } = outline;
    const ofTypes = (settled ? [] : (signature.warnings ?? [])).map(
      ({ name, what }) => `, parameter ${name || '{ \u2026 }'}: ${what}`,
    );
    const all = signature.private
      ? []
      : [...(signature.wraps ? [`: ${UNFOLLOWED}`] : []), ...ofTypes];
    return all.map((what) => ({ spot, message: nameOf(address) + what }));
  }
  if (outline?.kind === 'wrapped') {
    const { inner, before, details } = outline;
    const told = settled || !details || 'schema' in details || 'params' in details;
    return [...doubtsIn(inner, address, told), ...doubtsIn(before, [...address, 'before'], told)];
  }
  const members = outline && 'members' in outline ? [...outline.members] : [];
  return members.flatMap(([key, member]) =>
    key === 'default' ? doubtsIn(member, address, settled) : doubtsIn(member, [...address, key]),
  );
}

/** What a plugin reports. Its program never looks for its source, so a gap is a fault. */
export function pluginDiagnostics(reading: Reading, cause?: string): Diagnostics {
  const gaps = reading.waiting ? [] : reading.gaps;
  const unknown = gaps.filter(({ meant }) => meant).map((gap) => errorOf(gap, cause));
  return {
    errors: [...definitionErrors(reading), ...unknown, ...lookAlikesIn(reading)],
    warnings: [
      ...gaps.filter(({ meant }) => !meant).map((gap) => unresolvedWarning(gap, cause)),
      ...reading.calls.flatMap(({ outline }) => doubtsIn(outline, [])),
    ],
  };
}
