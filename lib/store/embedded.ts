// Finds the calling file's record among those that this process has loaded.
import { checkFormat, REGISTRY } from '../signature/embedded.js';
import type { Embedded } from '../signature/embedded.js';
import { headOf, textIn } from '../system/files.js';
import type { Text } from '../system/files.js';
import type { Origin } from '../system/origin.js';

/** Defined only in the form of an entry point that is for bundlers. */
declare const FNCLI_STATIC: true | undefined;

/** The record that comes first in a file. A bundle may hold other programs' too, below its own. */
function firstIn(content: Text, records: Embedded[]): Embedded | undefined {
  if (typeof content === 'string') return undefined;
  const at = ({ id }: Embedded): number => content.text.indexOf(id);
  return records.filter((record) => at(record) >= 0).toSorted((a, b) => at(a) - at(b))[0];
}

/** A file that cannot be read, as in an executable, is taken to hold the newest record. */
function recordFor({ files, exported }: Origin, records: Embedded[]): Embedded | undefined {
  const file = files[0];
  // A bundle is large, and its own record stands at its top.
  const atTop =
    typeof FNCLI_STATIC !== 'undefined' &&
    file !== undefined &&
    firstIn(headOf(file, 1024), records);
  if (atTop) return atTop;
  const content = file === undefined ? 'missing' : textIn(file);
  if (typeof content !== 'string') return firstIn(content, records);
  return exported ? undefined : records.at(-1);
}

/** A helper that calls fncli has a record from each file that gives it commands. */
function merged([first, ...others]: Embedded[]): Embedded {
  for (const [key, more] of others.flatMap((record) => Object.entries(record.signatures))) {
    const all = [...(first!.signatures[key] ?? []), ...more];
    first!.signatures[key] = [...new Map(all.map((each) => [JSON.stringify(each), each])).values()];
  }
  return first!;
}

/** The record that was handed to the call, or else the one that was loaded from the calling file. */
export function embeddedFor(origin: Origin): Embedded | undefined {
  if (origin.handed) return merged(origin.handed.map(checkFormat));
  const records = (globalThis as Record<symbol, Embedded[] | undefined>)[Symbol.for(REGISTRY)];
  const record = records && recordFor(origin, records);
  return record && checkFormat(record);
}
