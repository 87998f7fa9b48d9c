// Finds the interface that `fncli embed` wrote. docs/embedded-format.md describes it.
import { DefinitionError } from '../errors.js';
import type { Address, Signature } from '../introspect/signature.js';
import { textIn } from './files.js';
import type { Origin } from './origin.js';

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

/** The records of the files that this process has loaded, newest first. */
const registered = (): Embedded[] =>
  ((globalThis as Record<symbol, Embedded[] | undefined>)[Symbol.for(REGISTRY)] ?? []).toReversed();

/** The record in the calling file. A file that cannot be read, as in an executable, is taken to. */
export function embeddedFor({ files, exported }: Origin): Embedded | undefined {
  const records = registered();
  if (records.length === 0) return undefined;
  const content = files[0] === undefined ? 'missing' : textIn(files[0]);
  if (typeof content === 'string') return exported ? undefined : checkFormat(records[0]!);
  // A bundle may hold the records of other programs too, below its own.
  const { text } = content;
  const [record] = records
    .filter(({ id }) => text.includes(id))
    .toSorted((a, b) => text.indexOf(a.id) - text.indexOf(b.id));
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
