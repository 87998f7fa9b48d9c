// Writes a program's interface into its built file. docs/embedded-format.md describes the result.
import { compact } from '../compact.js';
import { embeddedLine, embeddedStatement, FORMAT, REGISTRY } from '../embedded.js';
import { DefinitionError, messageOf } from '../errors.js';
import { late } from '../run/late.js';
import type { Address } from '../signature.js';
import { builtin } from '../system/builtin.js';
import { contentOf, isTypeScript } from '../system/files.js';
import { hash } from '../text/hash.js';
import { shiftMap } from './shift-map.js';

/** These mean something only at the very top of a file. */
const MUST_LEAD = /^\ufeff?(?:#!|\/\/ @bun)/;
const STRICT = /^(?:\s|\/\/.*\n|\/\*(?:[^*]|\*(?!\/))*\*\/)*(['"])use strict\1/;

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
    return earlier >= 0 ? result : shiftMap(built, result, at);
  } catch (error) {
    throw new DefinitionError(`cannot update the source map of ${built}: ${messageOf(error)}`);
  }
}

/** `onUnknown` hears of each place where only a run can tell the command. */
export function embedInto(
  source: string,
  built: string,
  onUnknown?: (address: Address) => void,
): void {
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
  const data = compact({
    version: late.config().versionAbove(from),
    ...late.reader().readProgram(from, onUnknown),
  });
  const record = { format: FORMAT, id: `fncli-${hash(JSON.stringify(data))}`, ...data };
  fs.writeFileSync(into, withLine(into, content.toString(), embeddedStatement(record)));
}
