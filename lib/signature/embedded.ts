// The record that `fncli embed` writes into a built file. docs/embedded-format.md describes it.
import { DefinitionError } from '../errors.js';
import { hash } from '../text/hash.js';
import { upgradeSignature } from './embedded-format-1.js';
import type { Address, Signature } from './signature.js';

export const EMBEDDED_FORMAT = 2;
export const EMBEDDED_RECORDS_KEY = 'fncli.embedded';
/** A bundler plugin's code stores records under this global symbol just before it calls fncli. */
export const PLUGIN_RECORDS_KEY = 'fncli.handed';

export interface Embedded {
  format: number;
  /** A run searches the calling file for this string, to know that the record belongs to it. */
  id: string;
  /** The version in the program's package.json. */
  version?: string;
  /** The call of fncli is in a different file from the one that the record was made for. */
  indirect?: true;
  /** Keyed by address. An address has several if the function is chosen at run time. */
  signatures: Record<string, Signature[]>;
}

/** A default export or a `default` command has the same key as the object that contains it. */
export const addressKey = (address: Address): string =>
  JSON.stringify(address.filter((key) => key !== 'default'));

export function checkFormat(record: Embedded): Embedded {
  if (record.format === 1 || record.format === EMBEDDED_FORMAT) return record;
  throw new DefinitionError(
    `the embedded interface has format ${record.format}, and this fncli reads formats 1 to ${EMBEDDED_FORMAT}. ` +
      'Upgrade the package, or run `fncli embed` again',
  );
}

const PREFIX = `(globalThis[Symbol.for("${EMBEDDED_RECORDS_KEY}")]??=[]).push(JSON.parse(`;
const SUFFIX = '));';

/** A JSON string loads faster than an object literal, and a minifier cannot rename its keys. */
export const recordLiteral = (record: Embedded): string =>
  // Only ASCII is safe, because Bun reads its own bundles as Latin-1.
  JSON.stringify(JSON.stringify(record)).replace(
    /[^ -~]/g,
    (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );

export const embeddedStatement = (record: Embedded): string =>
  PREFIX + recordLiteral(record) + SUFFIX;

/** Returns the index of the line that contains a record, or -1. It must be one of the first four. */
export const findEmbeddedLine = (lines: string[]): number =>
  lines
    .slice(0, 4)
    .findIndex((line) => line.includes(`${PREFIX}"{`) && line.trimEnd().endsWith(SUFFIX));

export function parseEmbeddedRecord(text: string): Embedded | undefined {
  const lines = text.split('\n', 4);
  const line = lines[findEmbeddedLine(lines)]?.trimEnd();
  const literal = line?.slice(line.indexOf(PREFIX) + PREFIX.length, -SUFFIX.length);
  return literal && JSON.parse(JSON.parse(literal));
}

/** A function's length and option names survive any build, so a run matches signatures by them. */
export function runtimeTraits({ parameters }: Signature): { length: number; names: string[] } {
  const firstOptional = parameters.findIndex((parameter) => parameter.default || parameter.rest);
  const options = parameters.flatMap((parameter) => parameter.options ?? []);
  return {
    length: firstOptional < 0 ? parameters.length : firstOptional,
    names: options.flatMap(({ name, rest }) => (rest ? [] : name)).toSorted(),
  };
}

function matches(signature: Signature, length: number, text: string): boolean {
  const traits = runtimeTraits(signature);
  return traits.length === length && traits.names.every((name) => text.includes(name));
}

function isExpected({ expects }: Signature, length: number, text: string): boolean {
  if (!expects) return true;
  if (expects.hash && !('Bun' in globalThis)) return hash(text) === expects.hash;
  const headWords = (expects.head && /\(.*?\)/s.exec(text)?.[0].match(/[a-z]{2,}/gi)) || [];
  return (
    expects.length === length &&
    expects.words.every((word) => text.includes(word)) &&
    headWords.every((word) => `${expects.head} void`.includes(word))
  );
}

/** Returns a function's embedded signature, or undefined unless exactly one matches. */
export function findEmbeddedSignature(
  { format, signatures }: Embedded,
  address: Address,
  length: number,
  text: string,
  skipCheck = false,
): Signature | undefined {
  const stored = signatures[addressKey(address)] ?? [];
  const matching =
    stored.length > 1 ? stored.filter((each) => matches(each, length, text)) : stored;
  if (matching.length !== 1) return undefined;
  if (!skipCheck && !isExpected(matching[0]!, length, text)) return undefined;
  return format === 1 ? upgradeSignature(matching[0]!) : matching[0];
}
