// The record that `fncli embed` writes, and its line. docs/embedded-format.md describes both.
import { DefinitionError } from '../errors.js';
import { upgrade } from './embedded-format-1.js';
import type { Address, Signature } from './signature.js';

export const FORMAT = 2;
export const REGISTRY = 'fncli.embedded';
/** Where code that a plugin built leaves the records for the call of fncli that follows. */
export const HANDED = 'fncli.handed';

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
  if (record.format === 1 || record.format === FORMAT) return record;
  throw new DefinitionError(
    `the embedded interface has format ${record.format}, and this fncli reads formats 1 to ${FORMAT}. ` +
      'Upgrade fncli, or run `fncli embed` again',
  );
}

const OPEN = `(globalThis[Symbol.for("${REGISTRY}")]??=[]).push(JSON.parse(`;
const CLOSE = '));';

/** A string of JSON is quicker to load than an object literal, and no minifier renames its keys. */
export const recordLiteral = (record: Embedded): string =>
  // Bun reads its own bundles as Latin-1.
  JSON.stringify(JSON.stringify(record)).replace(
    /[^ -~]/g,
    (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );

export const embeddedStatement = (record: Embedded): string => OPEN + recordLiteral(record) + CLOSE;

/** The index of the line that holds a record, among the first few of a file, or -1. */
export const embeddedLine = (lines: string[]): number =>
  lines
    .slice(0, 4)
    .findIndex((line) => line.includes(`${OPEN}"{`) && line.trimEnd().endsWith(CLOSE));

export function recordIn(text: string): Embedded | undefined {
  const lines = text.split('\n', 4);
  const line = lines[embeddedLine(lines)]?.trimEnd();
  return (
    line && JSON.parse(JSON.parse(line.slice(line.indexOf(OPEN) + OPEN.length, -CLOSE.length)))
  );
}

/** What no build changes in a function, and so all that a run has to choose a signature by. */
export function looksOf({ parameters }: Signature): { length: number; names: string[] } {
  const optional = parameters.findIndex((parameter) => parameter.default || parameter.rest);
  const options = parameters.flatMap((parameter) => parameter.options ?? []);
  return {
    length: optional < 0 ? parameters.length : optional,
    names: options.flatMap(({ name, rest }) => (rest ? [] : name)).toSorted(),
  };
}

function fits(signature: Signature, length: number, text: string): boolean {
  const looks = looksOf(signature);
  return looks.length === length && looks.names.every((name) => text.includes(name));
}

/** The stored signature of a function, if exactly one can be its own. */
export function storedSignature(
  { format, signatures }: Embedded,
  address: Address,
  length: number,
  text: string,
): Signature | undefined {
  const stored = signatures[keyOf(address)] ?? [];
  const fitting = stored.length > 1 ? stored.filter((each) => fits(each, length, text)) : stored;
  if (fitting.length !== 1) return undefined;
  return format === 1 ? upgrade(fitting[0]!) : fitting[0];
}
