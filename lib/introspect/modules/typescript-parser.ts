// acorn with its TypeScript plugin, extended by what the plugin does not yet accept.
import { tsPlugin } from '@sveltejs/acorn-typescript';
import { Parser, tokTypes } from 'acorn';
import type { TokenType } from 'acorn';

/** The parser's own members, which neither package declares. */
interface Inner {
  awaitPos: number;
  yieldPos: number;
  tsParseConstModifier: unknown;
  eat(type: TokenType): boolean;
  parseExprAtom(...given: unknown[]): unknown;
  raise(position: number, message: string): void;
  raiseRecoverable(position: number, message: string): void;
  tsParseImportType(): unknown;
  tsTryParseTypeParameters(modifiers?: unknown): unknown;
  tsTryParseGenericAsyncArrowFunction(...given: unknown[]): unknown;
}

/** Whether a name clashes or is missing is for TypeScript to say, whose rules differ. */
const NOT_SYNTAX = /already been declared|is not defined$|^Duplicate export|'override' modifier/;

const mend = (Base: new () => Inner): unknown =>
  class extends Base {
    private inImportType = false;

    override raise(position: number, message: string): void {
      if (!NOT_SYNTAX.test(message)) super.raise(position, message);
    }

    override raiseRecoverable(position: number, message: string): void {
      if (!NOT_SYNTAX.test(message)) super.raiseRecoverable(position, message);
    }

    /** `m<const T>(x: T): T`, in a type. */
    override tsTryParseTypeParameters(modifiers = this.tsParseConstModifier): unknown {
      return super.tsTryParseTypeParameters(modifiers);
    }

    /** An earlier `await` would be taken for one among the parameters of `async <T>(x) => …`. */
    override tsTryParseGenericAsyncArrowFunction(...given: unknown[]): unknown {
      const { awaitPos, yieldPos } = this;
      this.awaitPos = this.yieldPos = 0;
      try {
        return super.tsTryParseGenericAsyncArrowFunction(...given);
      } finally {
        Object.assign(this, { awaitPos, yieldPos });
      }
    }

    /** `import('x', { with: {} })`, as a type. Its specifier is the next atom. */
    override tsParseImportType(): unknown {
      this.inImportType = true;
      return super.tsParseImportType();
    }

    override parseExprAtom(...given: unknown[]): unknown {
      const isSpecifier = this.inImportType;
      this.inImportType = false;
      const atom = super.parseExprAtom(...given);
      if (isSpecifier && this.eat(tokTypes.comma)) super.parseExprAtom();
      return atom;
    }
  };

const parsers = new Map<string, typeof Parser>();

/** With `dts`, nothing needs a body or a value. */
export function typeScriptParser(options: { jsx: boolean; dts?: boolean }): typeof Parser {
  const key = JSON.stringify(options);
  if (!parsers.has(key)) parsers.set(key, Parser.extend(tsPlugin(options) as never, mend as never));
  return parsers.get(key)!;
}
