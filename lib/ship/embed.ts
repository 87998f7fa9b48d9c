// Writes a program's interface into its built file. docs/embedded-format.md describes the result.
import { accessSync, constants, realpathSync } from 'node:fs';
import { extname } from 'node:path';
import { DefinitionError, messageOf } from '../errors.js';
import { late } from '../run/late.js';
import {
  type Embedded,
  EMBEDDED_RECORDS_KEY,
  embeddedStatement,
  findEmbeddedLine,
} from '../signature/embedded.js';
import { isTypeScript, tryReadBytes } from '../system/files.js';
import { withDefaultName } from '../system/package-name.js';
import { replaceFile } from '../system/replace-file.js';
import {
  ambiguityErrors,
  definitionErrors,
  firstReadFailure,
  formatDiagnostics,
  unresolvedWarning,
} from './diagnostics.js';
import { createRecord } from './record.js';
import { type MappedText, shiftSourceMap } from './shift-map.js';

/** A shebang and Bun's pragma work only at the very top of a file. */
const MUST_STAY_FIRST = /^\ufeff?(?:#!|\/\/ @bun)/;
const USE_STRICT = /^(?:\s|\/\/.*\n|\/\*(?:[^*]|\*(?!\/))*\*\/)*(['"])use strict\1/;
/** Looks for an import of fncli, or a string in fncli's own code that survives minifying. */
const hasFncli = (code: string): boolean =>
  /["'`/:]fncli(?:@[^/"'`]*)?(?:\/typed|\/testing|\.command)?["'`]/.test(withDefaultName(code));

function readOrThrow(path: string): Buffer {
  const content = tryReadBytes(path);
  if (typeof content !== 'string') return content;
  const problem = content === 'missing' ? 'there is no file' : 'cannot read';
  throw new DefinitionError(`${problem} ${path}`);
}

/** This runs before anything is written, so that swapped arguments cannot damage a file. */
function checkOutputFile(built: string, content: Buffer): void {
  if (content.subarray(0, 64).includes(0)) {
    throw new DefinitionError(`${built} is not JavaScript. Embed into a bundle, and compile that`);
  }

  const isScript =
    /^(?:\.[cm]?js)?$/.test(extname(built)) || content.subarray(0, 2).toString() === '#!';
  if (!isScript || isTypeScript(built)) {
    throw new DefinitionError(`${built} is not JavaScript. Give SOURCE first, and then BUILT`);
  }
  try {
    accessSync(built, constants.W_OK);
  } catch {
    throw new DefinitionError(`cannot write to ${built}`);
  }
}

function insertRecord(built: string, text: string, statement: string): MappedText {
  const lines = text.split('\n');
  const previous = findEmbeddedLine(lines);
  if (previous >= 0) lines.splice(previous, 1);
  const firstCodeLine = lines.findIndex((line) => !MUST_STAY_FIRST.test(line));
  const at = Math.max(0, firstCodeLine);
  // "use strict" has no effect after another statement, so it is repeated in front of ours.
  const strict = USE_STRICT.test(lines.slice(at, at + 200).join('\n')) ? '"use strict";' : '';
  const result = lines.toSpliced(at, 0, strict + statement).join('\n');
  try {
    return previous >= 0 ? { text: result } : shiftSourceMap(built, result, at);
  } catch (error) {
    throw new DefinitionError(`cannot update the source map of ${built}: ${messageOf(error)}`);
  }
}

function writeOrThrow(path: string, content: string): void {
  try {
    replaceFile(path, content);
  } catch (error) {
    throw new DefinitionError(`cannot write to ${path}: ${messageOf(error)}`);
  }
}

/** The map is written first, because a second run leaves the map of a finished file alone. */
function writeBuilt(built: string, { text, mapFile }: MappedText): void {
  if (mapFile) writeOrThrow(mapFile.path, mapFile.after);
  try {
    writeOrThrow(built, text);
  } catch (error) {
    if (mapFile) writeOrThrow(mapFile.path, mapFile.before);
    throw error;
  }
}

/** Whether fncli is called from another file. Throws only if there is certainly no call. */
function callsElsewhere(built: string, path: string): boolean {
  const project = new (late.reader().ProgramAnalyzer)();
  if (hasFncli(project.files.text(path) ?? '')) return false;
  const reached = project.reachableFrom(path);
  const hasComputedImport = reached.some(({ imports }) =>
    imports.some(({ type }) => type !== 'Literal'),
  );
  const found = reached.some(
    (each) => hasFncli(each.text) || project.callsIn(each.path).length > 0,
  );
  if (found || hasComputedImport || firstReadFailure(project)) return true;
  throw new DefinitionError(`${built} does not lead to a call of fncli`);
}

/** Returns the record to embed for a program, and the warnings about it. */
function readProgram(
  source: string,
  path: string,
  builtPath: string,
  isIndirect: () => boolean,
): [Embedded, string[]] {
  const project = new (late.reader().ProgramAnalyzer)();
  for (const name of project.graph.packagesImportedBy(builtPath))
    project.imports.externals.add(name);
  const analysis = project.analyze(path, { unbuilt: !isTypeScript(path) });
  const { calls, unresolved, readErrors, signatures } = analysis;
  const isEmpty =
    Object.keys(signatures).length + readErrors.length + analysis.ambiguous.length === 0;
  const failure = firstReadFailure(project);
  if (failure && (isEmpty || unresolved.length > 0)) throw new DefinitionError(failure);
  if (calls.length === 0) {
    throw new DefinitionError(`no call of fncli was found in ${source}, or in what it imports`);
  }
  if (isEmpty) {
    throw new DefinitionError(
      `the commands in ${source} are only known at run time. Import each by name, and list it in an object`,
    );
  }
  const indirect = isIndirect() || calls.some(({ location }) => location.path !== path);
  const record = createRecord(analysis, late.config().versionAbove(path), indirect || undefined);
  const errors = definitionErrors(analysis);
  if (errors.length > 0) throw new DefinitionError(formatDiagnostics(...errors));
  const warnings = [
    ...unresolved.map((each) => unresolvedWarning(each)),
    ...ambiguityErrors(analysis),
  ];
  return [record, [...new Set(warnings.map(({ message }) => message))]];
}

/** Returns a warning for each command that is only known at run time. */
export function embedInto(source: string, built: string): string[] {
  const sourceContent = readOrThrow(source);
  const content = readOrThrow(built);
  const [sourcePath, builtPath] = [realpathSync(source), realpathSync(built)];
  if (sourcePath === builtPath) {
    throw new DefinitionError(
      'BUILT must not be SOURCE itself, because the next edit would make the embedded interface stale',
    );
  }
  checkOutputFile(built, content);
  if (sourceContent.includes(`"${EMBEDDED_RECORDS_KEY}"`)) {
    throw new DefinitionError(`${source} is a built file. Give SOURCE first, and then BUILT`);
  }
  const isIndirect = (): boolean => callsElsewhere(built, builtPath);
  const [record, warnings] = readProgram(source, sourcePath, builtPath, isIndirect);
  writeBuilt(builtPath, insertRecord(builtPath, content.toString(), embeddedStatement(record)));
  return warnings;
}
