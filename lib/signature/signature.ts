// What is known of a function from its text. This is plain data, and `fncli embed` stores it, so a
// change to these shapes is a change to the format in docs/embedded-format.md.
import type { ValueType } from '../types.js';

/** Details as a comment spells them. Values are still text, because the type is not yet known. */
export type Tags = Record<string, string | string[] | true>;

/** What syntax tells of a default. */
export interface Default {
  /** Of the value, or of each item. Absent when it cannot be told. */
  type?: 'string' | 'number' | 'bigint' | 'boolean' | 'date' | 'url';
  holds?: 'list' | 'record';
  /** The value as a user would type it, when it is written out in the source. */
  literal?: string | string[];
  /** The environment variable that the expression reads. */
  env?: string;
  /** Set for `[]`, `{}`, `null` and `undefined`. */
  empty?: true;
}

/** What a type is, as either reader tells it. The model decides what a command line makes of it. */
export type Type =
  | { kind: ValueType | 'signal' }
  | { kind: 'any' | 'null' | 'undefined' }
  /** `text` is the name of a numeric enum's member. */
  | { kind: 'literal'; value: string | number | boolean; text?: string }
  /** There is one text more than there are holes. */
  | { kind: 'template'; texts: string[]; holes: ('string' | 'number' | 'bigint')[] }
  | { kind: 'list' | 'record'; item: Type }
  | { kind: 'tuple'; items: Type[] }
  /** `others` is an index signature beside the members. */
  | { kind: 'object'; members: Parameter[]; others?: Type }
  | { kind: 'union'; arms: Type[] }
  /** Nobody can type it. `what` is a noun, such as `a function`. */
  | { kind: 'opaque'; what: string }
  /** It could not be found or read. */
  | { kind: 'unread'; why: string };

/** A function's parameter, a property of its options pattern, or a member of a type. */
export interface Parameter {
  /** Empty for the options pattern itself. */
  name: string;
  /** The `shout` of `{ s: shout }`. */
  local?: string;
  rest?: true;
  default?: Default;
  tags?: Tags;
  /** Written `name?:`. */
  optional?: true;
  /** From TypeScript. */
  type?: Type;
  /** From JSDoc. */
  docType?: Type;
  /** The properties of the options pattern, or of a pattern nested in it. */
  options?: Parameter[];
}

export interface Signature {
  parameters: Parameter[];
  tags?: Tags;
  /** Why the function cannot be served. Data, so that its siblings can still be listed. */
  problem?: string;
  /** Only compiled code was found, so any annotations are gone. */
  erased?: true;
  /** It is a private or protected method. */
  private?: true;
  /** It hands its `...args` to a function that could not be followed. */
  wraps?: true;
  /** A sign, short of proof, that a build changed the function. For `fncli check`; never embedded. */
  doubt?: string;
}

/**
 * The keys that lead from the target to a function. `#before` and `#signature` step into details.
 */
export type Address = readonly string[];

/** Which annotations a program will use, so that the reader can spare the work on others. */
export interface Wanted {
  /** Whether annotations count. For a test, that is known only once its source has been read. */
  typed(): boolean;
  /** A schema stands for the options pattern, or else for the last parameter. */
  schema?: true;
}

export type AnyFunction = (...args: never[]) => unknown;
