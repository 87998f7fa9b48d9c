// What is known of a function from its text. This is plain data, and `fncli embed` stores it, so a
// change to these shapes is a change to the format in docs/embedded-format.md.

/** Details as a comment spells them. Values are still text, because the type is not yet known. */
export type Tags = Record<string, string | string[] | true>;

/** The details that a comment can set, and how much of the text after the tag each takes. */
export const PARAMETER_TAGS: Readonly<Record<string, 'nothing' | 'word' | 'words' | 'line'>> = {
  description: 'line',
  metavar: 'word',
  group: 'line',
  type: 'word',
  choices: 'words',
  min: 'word',
  max: 'word',
  nonEmpty: 'nothing',
  required: 'nothing',
  alias: 'words',
  separator: 'word',
  variadic: 'nothing',
  once: 'nothing',
  conflicts: 'words',
  requires: 'words',
  env: 'word',
  hidden: 'nothing',
  deprecated: 'line',
  complete: 'word',
};

/** The type of a value as syntax can tell it. */
export interface Shape {
  /** Of the value, or of each item. Absent when it cannot be told. */
  type?: 'string' | 'number' | 'bigint' | 'boolean' | 'date' | 'url';
  holds?: 'list' | 'record';
}

export interface Default extends Shape {
  /** The value as a user would type it, when it is written out in the source. */
  literal?: string | string[];
  /** The environment variable that the expression reads. */
  env?: string;
  /** Set for `[]`, `{}`, `null` and `undefined`. */
  empty?: true;
}

export interface Choice {
  /** What the user types. */
  text: string;
  /** What the function gets. */
  value: string | number | boolean;
}

/** A TypeScript annotation or a JSDoc type. */
export interface Declared extends Shape {
  choices?: Choice[];
  optional?: true;
  /** The members of an object type. */
  members?: Parameter[];
  /** Why the type cannot be served. */
  unserved?: string;
  /** With `unserved`: no string is of this type. */
  notText?: true;
}

/** A function's parameter, a property of its options pattern, or a member of a type. */
export interface Parameter {
  /** Empty for the options pattern itself. */
  name: string;
  /** The `shout` of `{ s: shout }`. */
  local?: string;
  rest?: true;
  default?: Default;
  tags?: Tags;
  jsdoc?: Declared;
  annotation?: Declared;
  /** The properties of the options pattern. */
  options?: Parameter[];
}

export interface Signature {
  parameters: Parameter[];
  tags?: Tags;
  /** Why the function cannot be served. Data, so that its siblings can still be listed. */
  problem?: string;
  /** Only compiled code was found, so any annotations are gone. */
  erased?: true;
}

/**
 * The keys that lead from the target to a function. `#before` and `#signature` step into details.
 */
export type Address = readonly string[];

export type AnyFunction = (...args: never[]) => unknown;
