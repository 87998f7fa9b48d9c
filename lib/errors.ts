/** What was wrong with a command line. These names are stable. */
export type UsageErrorCode =
  | 'unknown-option'
  | 'unknown-command'
  | 'missing-command'
  | 'missing-argument'
  | 'extra-argument'
  | 'missing-option'
  | 'missing-value'
  | 'invalid-value'
  | 'repeated-option'
  | 'conflicting-options'
  | 'invalid-config'
  | 'too-many-arguments'
  | 'usage';

/** The properties of a `UsageError` that describe its cause. */
export interface UsageErrorFacts {
  /** The kind of error. The default is `'usage'`. */
  code?: UsageErrorCode;
  /** The word or value that caused the error. */
  word?: string;
  /** The option (`--port`) or argument (`file`) that the error is about. */
  parameter?: string;
  /** The environment variable or file that the value came from, if not the command line. */
  source?: string;
  /** The most similar valid name or value. */
  suggestion?: string;
  /** The error that caused this one. */
  cause?: unknown;
}

/** An invalid command line. It is printed with the usage line, and the default exit code is 2. */
export class UsageError extends Error {
  declare readonly code: UsageErrorCode;
  declare readonly word?: string;
  declare readonly parameter?: string;
  declare readonly source?: string;
  declare readonly suggestion?: string;

  constructor(message: string, facts: UsageErrorFacts = {}) {
    super(message);
    Object.assign(this, facts, { code: facts.code ?? 'usage' });
    // These may contain a secret. A runtime prints an uncaught error's properties, but not its getters.
    for (const name of ['word', 'cause'] as const) {
      let value = facts[name];
      const set = (other: unknown): unknown => (value = other);
      if (name in facts)
        Object.defineProperty(this, name, { get: () => value, set, enumerable: false });
    }
  }
}

/** The optional properties of a `CommandError`. */
export interface CommandErrorFacts {
  /** From 0 to 255. The default is 1, which also replaces a value outside that range. */
  exitCode?: number;
  /** A name for the failure, which `--json` includes in its output. The default is `'failed'`. */
  code?: string;
  /** The error that caused this one. */
  cause?: unknown;
}

/** An expected failure of a command. Its message is printed without help or a stack trace. */
export class CommandError extends Error {
  declare readonly exitCode: number;
  declare readonly code: string;

  constructor(message: string, facts: CommandErrorFacts = {}) {
    super(message, facts);
    const { exitCode = 1, code = 'failed' } = facts;
    // The system keeps one byte, so 256 would report success.
    Object.assign(this, { exitCode: (exitCode & 255) === exitCode ? exitCode : 1, code });
  }
}

/** A mistake in the program itself: a function or its settings cannot be turned into a command. */
export class DefinitionError extends Error {}

/**
 * A process may load several copies of these classes, from different entry points or bundles. A
 * shared symbol makes `instanceof` work across the copies.
 */
function shareAcrossCopies(type: new (message: string) => Error, name: string): void {
  const mark = Symbol.for(`fncli.${name}`);
  Object.defineProperties(type.prototype, {
    [mark]: { value: true },
    name: { value: name, writable: true, configurable: true },
  });
  Object.defineProperties(type, {
    name: { value: name },
    [Symbol.hasInstance]: {
      value(this: unknown, value: unknown): boolean {
        if (this !== type) return Function.prototype[Symbol.hasInstance].call(this, value);
        return typeof value === 'object' && value !== null && mark in value;
      },
    },
  });
}

shareAcrossCopies(UsageError, 'UsageError');
shareAcrossCopies(CommandError, 'CommandError');
shareAcrossCopies(DefinitionError, 'DefinitionError');

/** Returns the message of any thrown value. */
export function messageOf(thrown: unknown): string {
  return thrown instanceof Error ? thrown.message : String(thrown);
}

/** Removes the `error:` that an author may have written, because fncli adds its own. */
export const withoutErrorPrefix = (message: string): string => message.replace(/^error:\s*/, '');
