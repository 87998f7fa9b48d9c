// Finds the interface that `fncli embed` wrote. docs/embedded-format.md describes it.
import { DefinitionError } from '../errors.js';
import type { Address, Signature } from '../introspect/signature.js';
import { headOf, textIn } from './files.js';
import type { Text } from './files.js';
import type { Origin } from './origin.js';

/** True in the form of an entry point that is for bundlers. */
declare const FNCLI_STATIC: boolean;

export const FORMAT = 1;
export const REGISTRY = 'fncli.embedded';

export interface Embedded {
  format: number;
  /** Also marks the file that holds the record. */
  id: string;
  /** Of the program's package. */
  version?: string;
  /** fncli is called from another file than the one that the record was made for. */
  indirect?: true;
  /** By address. There are several where the source leaves open which function is passed. */
  signatures: Record<string, Signature[]>;
}

/** A lone default export and a `default` command both stand for what holds them. */
export const keyOf = (address: Address): string =>
  JSON.stringify(address.filter((key) => key !== 'default'));

export function checkFormat(record: Embedded): Embedded {
  if (record.format === FORMAT) return record;
  throw new DefinitionError(
    `the embedded interface has format ${record.format}, and this fncli reads format ${FORMAT}. ` +
      'Upgrade fncli, or run `fncli embed` again',
  );
}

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
  const atTop = FNCLI_STATIC && file !== undefined && firstIn(headOf(file, 1024), records);
  if (atTop) return atTop;
  const content = file === undefined ? 'missing' : textIn(file);
  if (typeof content !== 'string') return firstIn(content, records);
  return exported ? undefined : records.at(-1);
}

/** Of the records that this process has loaded, the one in the calling file. */
export function embeddedFor(origin: Origin): Embedded | undefined {
  const records = (globalThis as Record<symbol, Embedded[] | undefined>)[Symbol.for(REGISTRY)];
  const record = records && recordFor(origin, records);
  return record && checkFormat(record);
}

function fits({ parameters }: Signature, length: number, text: string): boolean {
  const optional = parameters.findIndex((parameter) => parameter.default || parameter.rest);
  const options = parameters.flatMap((parameter) => parameter.options ?? []);
  const named = options.every(({ name, rest }) => rest || text.includes(name));
  return named && length === (optional < 0 ? parameters.length : optional);
}

/** The stored signature of a function, if exactly one can be its own. */
export function storedSignature(
  { signatures }: Embedded,
  address: Address,
  length: number,
  text: string,
): Signature | undefined {
  const stored = signatures[keyOf(address)] ?? [];
  const fitting = stored.length > 1 ? stored.filter((each) => fits(each, length, text)) : stored;
  return fitting.length === 1 ? fitting[0] : undefined;
}
