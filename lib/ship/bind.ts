// Edits a file so that each call of fncli receives its embedded record. Line numbers do not change.
import MagicString from 'magic-string';
import { PLUGIN_RECORDS_KEY, recordLiteral, type Embedded } from '../signature/embedded.js';

/** A call of fncli in this file. Its callee runs from `start` to `end`. */
interface OwnCall {
  start: number;
  end: number;
  record: Embedded;
  /** Set for a call in a shared helper. Other files push their records onto this global list. */
  listId?: string;
}

/** The record of the commands that this file passes to a shared helper in another file. */
interface HelperRecord {
  listId: string;
  record: Embedded;
}

interface Edits {
  ownCalls: OwnCall[];
  helperRecords: HelperRecord[];
  firstStatement: number;
  /** The result may still be type-checked, so the wrapper must keep the callee's type. */
  isTypeScript: boolean;
}

const recordExpression = (record: Embedded): string => `JSON.parse(${recordLiteral(record)})`;
const globalSlot = (name: string): string => `globalThis[Symbol.for("${name}")]`;
const globalList = (id: string): string => globalSlot(`${PLUGIN_RECORDS_KEY}.${id}`);

function wrapperFunction(name: string, { record, listId }: OwnCall, isTypeScript: boolean): string {
  const head = isTypeScript ? `${name}<T>(call: T): T` : `${name}(call)`;
  const fromOtherFiles = listId ? `.concat(${globalList(listId)} || [])` : '';
  const records = `[${recordExpression(record)}]${fromOtherFiles}`;
  // The records are set after the arguments are evaluated, since an argument may call fncli too.
  return `function ${head} { return (...args) => (${globalSlot(PLUGIN_RECORDS_KEY)} = ${records}, call(...args)); }`;
}

const pushStatement = ({ listId, record }: HelperRecord): string =>
  `(${globalList(listId)} = ${globalList(listId)} || []).push(${recordExpression(record)});`;

/** Turns `fncli(main)` into `__fncli0((fncli))(main)`, and declares that wrapper. */
export function attachRecords(
  path: string,
  code: string,
  edits: Edits,
): { code: string; map: string } {
  const output = new MagicString(code);
  // Function declarations are hoisted, so they can go at the end, where they move no other line.
  const declare = (line: string): unknown => output.append(`\n// @ts-ignore\n${line}\n`);
  if (edits.helperRecords.length > 0) {
    output.appendLeft(edits.firstStatement, '__fncliPasses();');
    declare(`function __fncliPasses() { ${edits.helperRecords.map(pushStatement).join(' ')} }`);
  }
  for (const [index, call] of edits.ownCalls.entries()) {
    const name = `__fncli${index}`;
    output.appendRight(call.start, `${name}((`).appendLeft(call.end, '))');
    declare(wrapperFunction(name, call, edits.isTypeScript));
  }
  const map = output.generateMap({ source: path, includeContent: true, hires: 'boundary' });
  return { code: output.toString(), map: map.toString() };
}
