import { tokenizer, tokTypes } from 'acorn';
import type { Declared, Parameter } from '../../signature.js';
import { listOf, literalType, namedType, recordOf, unionOf } from './combine.js';

interface Token {
  text: string;
  literal?: string | number;
}

function tokensOf(text: string): Token[] {
  // `>>` and `>=` would be single tokens of JavaScript.
  const spaced = text.replaceAll(/("[^"]*"|'[^']*')|>/g, (_, quoted) => quoted ?? '> ');
  return [...tokenizer(spaced, { ecmaVersion: 'latest' })].map((token) => {
    const literal = token.type === tokTypes.string || token.type === tokTypes.num;
    const { value } = token as { value?: string | number };
    return { text: spaced.slice(token.start, token.end), literal: literal ? value : undefined };
  });
}

/** Reads the small type language of JSDoc, without the cost of loading the TypeScript parser. */
class TypeReader {
  private index = 0;

  constructor(private readonly tokens: Token[]) {}

  private eat(text: string): boolean {
    const found = this.tokens[this.index]?.text === text;
    if (found) this.index++;
    return found;
  }

  private until<T>(close: string, read: () => T): T[] {
    const items = [];
    while (!this.eat(close)) {
      items.push(read());
      if (!this.eat(',')) this.eat(';');
    }
    return items;
  }

  private next(): Token {
    const token = this.tokens[this.index++];
    if (!token) throw new SyntaxError('the type ends too soon');
    return token;
  }

  private member(): Parameter {
    const { text, literal } = this.next();
    this.eat('?');
    this.eat(':');
    return { name: String(literal ?? text), jsdoc: this.union() };
  }

  private primary(): Declared {
    if (this.eat('(')) return this.until(')', () => this.union())[0] ?? {};
    if (this.eat('{')) return { members: this.until('}', () => this.member()) };
    if (this.eat('-')) return literalType(-Number(this.next().literal));
    const { text, literal } = this.next();
    if (literal !== undefined) return literalType(literal);
    this.eat('.');
    if (!this.eat('<'))
      return namedType(/^(?:String|Number|Boolean)$/.test(text) ? text.toLowerCase() : text);
    const item = this.until('>', () => this.union()).at(-1) ?? {};
    if (text === 'Array' || text === 'ReadonlyArray') return listOf(item);
    return text === 'Record' || text === 'Object' ? recordOf(item) : namedType(text);
  }

  private union(): Declared {
    const types = [];
    do {
      if (!this.eat('?')) this.eat('!');
      let type = this.primary();
      while (this.eat('[') && this.eat(']')) type = listOf(type);
      types.push(type);
    } while (this.eat('|'));
    return unionOf(types);
  }

  whole(): Declared | undefined {
    const type = this.eat('...') ? listOf(this.union()) : this.union();
    if (this.eat('=')) type.optional = true;
    return this.index === this.tokens.length ? type : undefined;
  }
}

/** The type between the braces of `@param {…}` or `@type {…}`. */
export function readJsdocType(text: string): Declared {
  const unserved = { unserved: `the type ${text} cannot be read from a command line` };
  if (text.trim() === '*') return {};
  try {
    return new TypeReader(tokensOf(text)).whole() ?? unserved;
  } catch {
    return unserved;
  }
}
