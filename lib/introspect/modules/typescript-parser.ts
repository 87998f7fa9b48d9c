// acorn with its TypeScript plugin, and fixes for the syntax that the plugin does not yet accept.
import { tsPlugin } from '@sveltejs/acorn-typescript';
import { Parser, type TokenType, tokTypes } from 'acorn';
import { getOrAdd } from '../../util/memo.js';

/** The parser's internal members, for which neither package declares types. */
interface ParserInternals {
  awaitPos: number;
  yieldPos: number;
  tsParseConstModifier: unknown;
  eat(type: TokenType): boolean;
  parseExprAtom(...args: unknown[]): unknown;
  raise(position: number, message: string): void;
  raiseRecoverable(position: number, message: string): void;
  tsParseImportType(): unknown;
  tsTryParseTypeParameters(modifiers?: unknown): unknown;
  tsTryParseGenericAsyncArrowFunction(...args: unknown[]): unknown;
}

/** These errors are ignored, because TypeScript's rules about names differ from acorn's. */
const NAME_ERROR = /already been declared|is not defined$|^Duplicate export|'override' modifier/;

const patch = (Base: new () => ParserInternals): unknown =>
  class extends Base {
    private inImportType = false;

    override raise(position: number, message: string): void {
      if (!NAME_ERROR.test(message)) super.raise(position, message);
    }

    override raiseRecoverable(position: number, message: string): void {
      if (!NAME_ERROR.test(message)) super.raiseRecoverable(position, message);
    }

    /** Accepts `m<const T>(x: T): T` in a type. */
    override tsTryParseTypeParameters(modifiers = this.tsParseConstModifier): unknown {
      return super.tsTryParseTypeParameters(modifiers);
    }

    /** The plugin mistakes an earlier `await` for one in the parameters of `async <T>(x) => …`. */
    override tsTryParseGenericAsyncArrowFunction(...args: unknown[]): unknown {
      const { awaitPos, yieldPos } = this;
      this.awaitPos = this.yieldPos = 0;
      try {
        return super.tsTryParseGenericAsyncArrowFunction(...args);
      } finally {
        Object.assign(this, { awaitPos, yieldPos });
      }
    }

    /** Accepts `import('x', { with: {} })` as a type. The next atom is the specifier. */
    override tsParseImportType(): unknown {
      this.inImportType = true;
      return super.tsParseImportType();
    }

    override parseExprAtom(...args: unknown[]): unknown {
      const isSpecifier = this.inImportType;
      this.inImportType = false;
      const atom = super.parseExprAtom(...args);
      if (isSpecifier && this.eat(tokTypes.comma)) super.parseExprAtom();
      return atom;
    }
  };

const parsers = new Map<string, typeof Parser>();

/** With `dts`, functions need no body and constants need no value. */
export function typeScriptParser(options: { jsx: boolean; dts?: boolean }): typeof Parser {
  const create = () => Parser.extend(tsPlugin(options) as never, patch as never);
  return getOrAdd(parsers, JSON.stringify(options), create);
}
