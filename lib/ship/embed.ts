// Writes a program's interface into its built file. docs/embedded-format.md describes the result.
import { embeddedLine, embeddedStatement, REGISTRY } from '../signature/embedded.js';
import type { Embedded } from '../signature/embedded.js';
import { DefinitionError, messageOf } from '../errors.js';
import { late } from '../run/late.js';
import { builtin } from '../system/builtin.js';
import { contentOf, isTypeScript } from '../system/files.js';
import {
  formatDiagnostics,
  definitionErrors,
  firstReadFailure,
  unresolvedWarning,
} from './diagnostics.js';
import { createRecord } from './record.js';
import { shiftSourceMap } from './shift-map.js';

/** These mean something only at the very top of a file. */
const MUST_LEAD = /^\ufeff?(?:#!|\/\/ @bun)/;
const STRICT = /^(?:\s|\/\/.*\n|\/\*(?:[^*]|\*(?!\/))*\*\/)*(['"])use strict\1/;
/** An import of fncli, or one of the names that the library's own code holds, however minified. */
const HAS_FNCLI = /["'`/:]fncli(?:@[^/"'`]*)?(?:\/typed|\/testing|\.command)?["'`]/;

function existing(path: string): Buffer {
  const content = contentOf(path);
  if (typeof content !== 'string') return content;
  throw new DefinitionError(
    content === 'missing' ? `there is no file ${path}` : `cannot read ${path}`,
  );
}

/** Comes before any writing, so that a slip in the command line spoils no file. */
function checkBuilt(built: string, content: Buffer): void {
  if (content.subarray(0, 64).includes(0)) {
    throw new DefinitionError(`${built} is not JavaScript. Embed into a bundle, and compile that`);
  }
  const extension = builtin('node:path').extname(built);
  const script = /^(?:\.[cm]?js)?$/.test(extension) || content.subarray(0, 2).toString() === '#!';
  if (!script || isTypeScript(built)) {
    throw new DefinitionError(`${built} is not JavaScript. Give SOURCE first, and then BUILT`);
  }
  const fs = builtin('node:fs');
  try {
    fs.accessSync(built, fs.constants.W_OK);
  } catch {
    throw new DefinitionError(`cannot write to ${built}`);
  }
}

function withLine(built: string, text: string, statement: string): string {
  const lines = text.split('\n');
  const earlier = embeddedLine(lines);
  if (earlier >= 0) lines.splice(earlier, 1);
  const at = Math.max(
    0,
    lines.findIndex((line) => !MUST_LEAD.test(line)),
  );
  // A directive stops being one when a statement comes before it.
  const strict = STRICT.test(lines.slice(at, at + 200).join('\n')) ? '"use strict";' : '';
  const result = lines.toSpliced(at, 0, strict + statement).join('\n');
  try {
    return earlier >= 0 ? result : shiftSourceMap(built, result, at);
  } catch (error) {
    throw new DefinitionError(`cannot update the source map of ${built}: ${messageOf(error)}`);
  }
}

/** Whether the call of fncli is in another file. Only proof that there is none is refused. */
function callsElsewhere(built: string, path: string): boolean {
  const project = new (late.reader().Project)();
  if (HAS_FNCLI.test(project.files.text(path) ?? '')) return false;
  const reached = project.reach(path);
  const found = reached.some(
    (each) => HAS_FNCLI.test(each.text) || project.callsIn(each.path).length > 0,
  );
  if (found || project.loadsUnseen(path) || firstReadFailure(project)) return true;
  throw new DefinitionError(`${built} does not lead to a call of fncli`);
}

/** The record of a program, and the warnings that go with it. */
function readProgram(source: string, path: string, elsewhere: () => boolean): [Embedded, string[]] {
  const project = new (late.reader().Project)();
  const reading = project.read(path, { unbuilt: !isTypeScript(path) });
  const { calls, gaps, faults, signatures } = reading;
  const isEmpty = Object.keys(signatures).length + faults.length === 0;
  const failure = firstReadFailure(project);
  if (failure && (isEmpty || gaps.length > 0)) throw new DefinitionError(failure);
  if (calls.length === 0) {
    throw new DefinitionError(`no call of fncli was found in ${source}, or in what it imports`);
  }
  if (isEmpty) {
    throw new DefinitionError(
      `the commands in ${source} are only known at run time. Name them in an object`,
    );
  }
  const indirect = elsewhere() || calls.some(({ spot }) => spot.path !== path);
  const record = createRecord(reading, late.config().versionAbove(path), indirect || undefined);
  const errors = definitionErrors(reading);
  if (errors.length > 0) throw new DefinitionError(formatDiagnostics(...errors));
  return [record, [...new Set(gaps.map((gap) => unresolvedWarning(gap).message))]];
}

/** Returns a warning for each place where only a run can tell the command. */
export function embedInto(source: string, built: string): string[] {
  const fs = builtin('node:fs');
  const written = existing(source);
  const content = existing(built);
  const [from, into] = [fs.realpathSync(source), fs.realpathSync(built)];
  if (from === into) {
    throw new DefinitionError(
      'BUILT must not be SOURCE itself, where the next edit would outdate it',
    );
  }
  checkBuilt(built, content);
  if (written.includes(`"${REGISTRY}"`)) {
    throw new DefinitionError(`${source} is a built file. Give SOURCE first, and then BUILT`);
  }
  const [record, warnings] = readProgram(source, from, () => callsElsewhere(built, into));
  fs.writeFileSync(into, withLine(into, content.toString(), embeddedStatement(record)));
  return warnings;
}
