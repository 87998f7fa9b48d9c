// Finds the embedded interface that belongs to the file that called fncli.
import { checkFormat, EMBEDDED_RECORDS_KEY, type Embedded } from '../signature/embedded.js';
import { tryReadStart, tryReadText, type TextOrFailure } from '../system/files.js';
import type { Origin } from '../system/origin.js';
import { distinctByJson } from '../util/compact.js';

/** The build defines this only in the entry points for bundlers. */
declare const FNCLI_STATIC: true | undefined;

/** A bundle may contain the records of other programs too, but its own comes first. */
function firstRecordIn(content: TextOrFailure, records: Embedded[]): Embedded | undefined {
  if (typeof content === 'string') return undefined;
  const position = ({ id }: Embedded): number => content.text.indexOf(id);
  const present = records.filter((record) => position(record) >= 0);
  return present.toSorted((a, b) => position(a) - position(b))[0];
}

/** If the calling file cannot be read, as in a compiled executable, uses the latest record. */
function recordFor({ files, targetIsExports }: Origin, records: Embedded[]): Embedded | undefined {
  const file = files[0];
  // A bundle is large and begins with its own record, so reading its start is usually enough.
  const isBundle = typeof FNCLI_STATIC !== 'undefined' && file !== undefined;
  const atTop = isBundle && firstRecordIn(tryReadStart(file, 1024), records);
  if (atTop) return atTop;
  const content = file === undefined ? 'missing' : tryReadText(file);
  if (typeof content !== 'string') return firstRecordIn(content, records);
  return targetIsExports ? undefined : records.at(-1);
}

/** When a shared helper calls fncli, each file that passes it commands has its own record. */
function mergeRecords([first, ...others]: Embedded[]): Embedded {
  for (const [key, more] of others.flatMap((record) => Object.entries(record.signatures))) {
    const all = [...(first!.signatures[key] ?? []), ...more];
    first!.signatures[key] = distinctByJson(all);
  }
  return first!;
}

/** The record that a bundler plugin attached to this call, or else the one in the calling file. */
export function findEmbedded(origin: Origin): Embedded | undefined {
  if (origin.pluginRecords) return mergeRecords(origin.pluginRecords.map(checkFormat));
  const records = (globalThis as Record<symbol, Embedded[] | undefined>)[
    Symbol.for(EMBEDDED_RECORDS_KEY)
  ];
  const record = records && recordFor(origin, records);
  return record && checkFormat(record);
}
