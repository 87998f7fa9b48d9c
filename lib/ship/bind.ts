// The edits by which built code hands each call of fncli its record. No line of the file moves.
import MagicString from 'magic-string';
import { HANDED, recordLiteral } from '../signature/embedded.js';
import type { Embedded } from '../signature/embedded.js';

/** A call in this file. `list` names the records that other files add, if it is in a helper. */
export interface Bound {
  start: number;
  end: number;
  record: Embedded;
  list?: string;
}

/** What this file passes to a helper in another. */
export interface Added {
  list: string;
  record: Embedded;
}

export interface Edits {
  bound: Bound[];
  added: Added[];
  /** Where the first statement starts. */
  top: number;
  /** A type checker may yet see the result. */
  typed: boolean;
}

const recordExpression = (record: Embedded): string => `JSON.parse(${recordLiteral(record)})`;
const slot = (name: string): string => `globalThis[Symbol.for("${name}")]`;
const listOf = (list: string): string => slot(`${HANDED}.${list}`);

function binder(name: string, { record, list }: Bound, typed: boolean): string {
  const head = typed ? `${name}<T>(call: T): T` : `${name}(call)`;
  const records = `[${recordExpression(record)}]${list ? `.concat(${listOf(list)} || [])` : ''}`;
  // The record is set after the arguments have been worked out, which may call fncli themselves.
  return `function ${head} { return (...args) => (${slot(HANDED)} = ${records}, call(...args)); }`;
}

const adder = ({ list, record }: Added): string =>
  `(${listOf(list)} = ${listOf(list)} || []).push(${recordExpression(record)});`;

export function bind(
  path: string,
  code: string,
  { bound, added, top, typed }: Edits,
): { code: string; map: string } {
  const text = new MagicString(code);
  // A function declaration can be called from above it, so it can go where it moves nothing.
  const declare = (line: string): unknown => text.append(`\n// @ts-ignore\n${line}\n`);
  if (added.length > 0) {
    text.appendLeft(top, '__fncliPasses();');
    declare(`function __fncliPasses() { ${added.map(adder).join(' ')} }`);
  }
  for (const [index, call] of bound.entries()) {
    const name = `__fncli${index}`;
    text.appendRight(call.start, `${name}((`).appendLeft(call.end, '))');
    declare(binder(name, call, typed));
  }
  const map = text.generateMap({ source: path, includeContent: true, hires: 'boundary' });
  return { code: text.toString(), map: map.toString() };
}
