// What a function's source code says about it. `fncli embed` stores this data, so changing these
// types changes the format in docs/embedded-format.md.
import type { ValueType } from '../types.js';

/** The tags in a comment. Their values are still strings, because the type is not yet known. */
export type Tags = Record<string, string | string[] | true>;

/** What the syntax of a default value reveals. The expression is never evaluated. */
export interface Default {
  /** The type of the value, or of each item in a list or record. Absent if unknown. */
  type?: 'string' | 'number' | 'bigint' | 'boolean' | 'date' | 'url';
  holds?: 'list' | 'record';
  /** The value as a user would enter it, if the default is a literal. */
  literal?: string | string[];
  /** The environment variable that the expression reads. */
  env?: string;
  /** Set for `[]`, `{}`, `null` and `undefined`. */
  empty?: true;
  /** Set if the default is a function. */
  callable?: true;
  /** The properties of an object literal, unless it has a spread or a computed key. */
  members?: Record<string, Default>;
  /** The value of one of those properties as JSON, if it is a literal. */
  json?: string;
}

/** A type from an annotation or from JSDoc. The model decides how to parse a value of that type. */
export type Type =
  | { kind: ValueType | 'signal' }
  | { kind: 'any' | 'null' | 'undefined' }
  /** `text` is the name of a numeric enum's member, and `description` is the member's comment. */
  | { kind: 'literal'; value: string | number | boolean; text?: string; description?: string }
  /** A template literal type. `${number}px` has the texts `''` and `'px'`, and one hole. */
  | { kind: 'template'; texts: string[]; holes: ('string' | 'number' | 'bigint')[] }
  /** `key` is the type of a record's keys, unless that is `string`. */
  | { kind: 'list' | 'record'; item: Type; key?: Type }
  | { kind: 'tuple'; items: Type[] }
  /** `others` is the value type of an index signature. */
  | { kind: 'object'; members: Parameter[]; others?: Type }
  | { kind: 'union'; arms: Type[] }
  /** A type that cannot be entered on a command line. `what` is a noun, such as `a function`. */
  | { kind: 'opaque'; what: string }
  /** A declared type that could not be read. It is an error, unless `leftOut` is set. */
  | { kind: 'unread'; why: string; leftOut?: true };

/** A function's parameter, a property of its options pattern, or a member of a type. */
export interface Parameter {
  /** Empty for the options pattern itself. */
  name: string;
  /** The local name of a renamed property: `shout` in `{ s: shout }`. */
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
  /** Why the function cannot be a command. It is not thrown, so help can still list the others. */
  problem?: string;
  /** Only compiled code was found, so any annotations are gone. */
  erased?: true;
  /** The function is a private or protected method. */
  private?: true;
  /** The function forwards its `...args` to another function, whose source was not found. */
  wraps?: true;
  /** The name of `...args` in a wrapper that has the parameters of the function that it wraps. */
  wrapperRest?: string;
  /** Why a build may have changed the function. `fncli check` warns of it. It is never embedded. */
  buildWarning?: string;
  /** In an embedded interface, set if another function may be in this one's place at run time. */
  expects?: Expectation;
}

/** What must be true of a function for an embedded signature to be its own. */
export interface Expectation {
  length: number;
  /** Words that its text contains, even when minified. */
  words: string[];
  /** The hash of its text, if it is in a package that the build did not bundle. */
  hash?: string;
  /** The text of its parameters, used instead of the hash on Bun, because Bun reprints code. */
  head?: string;
}

/** The keys that lead from the target to a function. `#before` and `#signature` name details. */
export type Address = readonly string[];

/** Which annotations a program will use, so that the reader can skip the others. */
export interface AnnotationNeeds {
  /** Whether annotations are used. Under `invoke`, that is known only after reading the test's file. */
  typed(): boolean;
  /** A schema describes the options pattern, or else the last parameter, so its type is not needed. */
  schema?: true;
}

export type AnyFunction = (...args: never[]) => unknown;

/** Whether annotations that are needed have been erased. A schema replaces those of one parameter. */
export const lacksAnnotations = ({ erased, parameters }: Signature, schema: unknown): boolean =>
  erased === true && parameters.length > (schema ? 1 : 0);
