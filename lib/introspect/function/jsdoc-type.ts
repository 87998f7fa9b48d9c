import { tokenizer, tokTypes } from 'acorn';
import { compact } from '../../util/compact.js';
import type { Parameter, Type } from '../../signature/signature.js';
import { literal, namedType, opaque, unionOf } from './combine.js';

interface Token {
  text: string;
  value?: string | number;
}

function tokensOf(text: string): Token[] {
  // `>>` and `>=` would be single tokens of JavaScript.
  const spaced = text.replaceAll(/("[^"]*"|'[^']*'|`[^`]*`|=>)|>/g, (_, kept) => kept ?? '> ');
  return [...tokenizer(spaced, { ecmaVersion: 'latest' })].map((token) => {
    const valued = [tokTypes.string, tokTypes.num, tokTypes.template].includes(token.type);
    const { value } = token as { value?: string | number };
    return { text: spaced.slice(token.start, token.end), value: valued ? value : undefined };
  });
}

const notUnderstood = (text: string): Type => ({
  kind: 'unread',
  why: `the type ${text} is not read from JSDoc`,
});

export const orUndefined = (type: Type = { kind: 'any' }): Type =>
  unionOf([type, { kind: 'undefined' }]);

const held = (item: Type): Type => (item.kind === 'object' ? opaque('an object') : item);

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
    const { text, value } = this.next();
    const optional = this.eat('?');
    this.eat(':');
    const type = this.union();
    return compact({ name: String(value ?? text), docType: optional ? orUndefined(type) : type });
  }

  private template(): Type {
    const texts = [String(this.next().value)];
    const holes: ('string' | 'number' | 'bigint')[] = [];
    while (this.eat('${')) {
      const { kind } = this.until('}', () => this.union())[0]!;
      if (kind !== 'string' && kind !== 'number' && kind !== 'bigint') throw new SyntaxError(kind);
      holes.push(kind);
      texts.push(String(this.next().value));
    }
    this.eat('`');
    return holes.length > 0 ? { kind: 'template', texts, holes } : literal(texts[0]!);
  }

  private named(name: string): Type {
    this.eat('.');
    const item = this.eat('<') ? this.until('>', () => this.union()).at(-1) : undefined;
    if (item && /^(?:Readonly)?Array$/.test(name)) return { kind: 'list', item: held(item) };
    if (item && /^(?:Record|Object)$/.test(name)) return { kind: 'record', item: held(item) };
    const plain = /^(?:String|Number|Boolean)$/.test(name) ? name.toLowerCase() : name;
    // JSDoc says `{object}` of the options, and goes on to name each of them.
    return (name === 'object' ? undefined : namedType(plain)) ?? notUnderstood(name);
  }

  private primary(): Type {
    if (this.eat('(')) return unionOf(this.until(')', () => this.union()));
    if (this.eat('{')) return { kind: 'object', members: this.until('}', () => this.member()) };
    if (this.eat('[')) return { kind: 'tuple', items: this.until(']', () => held(this.union())) };
    if (this.eat('`')) return this.template();
    if (this.eat('-')) return literal(-Number(this.next().value));
    const { text, value } = this.next();
    if (typeof value === 'bigint') return opaque(`the type ${text}`);
    return value === undefined ? this.named(text) : literal(value);
  }

  private union(): Type {
    const types: Type[] = [];
    do {
      const nullable = this.eat('?');
      this.eat('!');
      let type = this.primary();
      while (this.eat('[') && this.eat(']')) type = { kind: 'list', item: held(type) };
      types.push(type, ...(nullable ? [{ kind: 'null' as const }] : []));
    } while (this.eat('|'));
    return unionOf(types);
  }

  whole(): Type | undefined {
    const type: Type = this.eat('...') ? { kind: 'list', item: held(this.union()) } : this.union();
    const optional = this.eat('=');
    if (this.index < this.tokens.length) return undefined;
    return optional ? orUndefined(type) : type;
  }
}

/** The type between the braces of `@param {…}` or `@type {…}`. */
export function readJsdocType(text: string): Type {
  if (text.trim() === '*') return { kind: 'any' };
  try {
    return new TypeReader(tokensOf(text)).whole() ?? notUnderstood(text);
  } catch {
    return notUnderstood(text);
  }
}
