import { tokenizer, tokTypes } from 'acorn';
import type { Parameter, Type } from '../../signature/signature.js';
import { omitUndefined } from '../../util/compact.js';
import { tryOrUndefined } from '../../util/try.js';
import { literal, opaque, unionOf, wellKnownType } from './build-types.js';

interface Token {
  text: string;
  value?: string | number;
}

function tokenize(text: string): Token[] {
  // The JavaScript tokenizer would read `>>` and `>=` as single tokens.
  const spaced = text.replaceAll(/("[^"]*"|'[^']*'|`[^`]*`|=>)|>/g, (_, kept) => kept ?? '> ');
  return [...tokenizer(spaced, { ecmaVersion: 'latest' })].map((token) => {
    const hasValue = [tokTypes.string, tokTypes.num, tokTypes.template].includes(token.type);
    const { value } = token as { value?: string | number };
    return { text: spaced.slice(token.start, token.end), value: hasValue ? value : undefined };
  });
}

const notUnderstood = (text: string): Type => ({
  kind: 'unread',
  why: `the type ${text} is not read from JSDoc`,
});

export const containsKind = (value: unknown, kind: Type['kind']): boolean =>
  JSON.stringify(value ?? null).includes(`"kind":"${kind}"`);

export const orUndefined = (type: Type = { kind: 'any' }): Type =>
  unionOf([type, { kind: 'undefined' }]);

const asItem = (item: Type): Type => (item.kind === 'object' ? opaque('an object') : item);

/** Parses JSDoc's small type language, which avoids the cost of loading the TypeScript parser. */
class JsdocTypeParser {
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
    return omitUndefined({
      name: String(value ?? text),
      docType: optional ? orUndefined(type) : type,
    });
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
    if (item && /^(?:Readonly)?Array$/.test(name)) return { kind: 'list', item: asItem(item) };
    if (item && /^(?:Record|Object)$/.test(name)) return { kind: 'record', item: asItem(item) };
    const plain = /^(?:String|Number|Boolean)$/.test(name) ? name.toLowerCase() : name;
    // `{object}` is not opaque, because a `@param` for each option usually follows it.
    if (/^[Oo]bject$/.test(name)) return { kind: 'object', members: [], others: { kind: 'any' } };
    return wellKnownType(plain) ?? notUnderstood(name);
  }

  private parenthesized(): Type {
    const inner = unionOf(this.until(')', () => this.union()));
    if (!this.eat('=>')) return inner;
    this.union();
    return opaque('a function');
  }

  private primary(): Type {
    if (this.eat('(')) return this.parenthesized();
    if (this.eat('{')) return { kind: 'object', members: this.until('}', () => this.member()) };
    if (this.eat('[')) return { kind: 'tuple', items: this.until(']', () => asItem(this.union())) };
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
      while (this.eat('[') && this.eat(']')) type = { kind: 'list', item: asItem(type) };
      types.push(type, ...(nullable ? [{ kind: 'null' as const }] : []));
    } while (this.eat('|'));
    // In `{string|object}`, nothing says which options the object would have.
    const isAlone = types.filter(({ kind }) => kind !== 'null' && kind !== 'undefined').length < 2;
    return unionOf(types.map((type) => ('others' in type && !isAlone ? asItem(type) : type)));
  }

  parse(): Type | undefined {
    const isRest = this.eat('...');
    const type: Type = isRest ? { kind: 'list', item: asItem(this.union()) } : this.union();
    const optional = this.eat('=');
    if (this.index < this.tokens.length) return undefined;
    return optional ? orUndefined(type) : type;
  }
}

/** Reads a type that needs the rest of the file, such as one that names a `@typedef`. */
export type JsdocResolver = (text: string) => Type;

/** Reads the type between the braces of `@param {…}` or `@type {…}`. */
export function readJsdocType(text: string, resolve?: JsdocResolver): Type {
  const type = parseType(text);
  return resolve && containsKind(type, 'unread') ? resolve(text) : type;
}

function parseType(text: string): Type {
  if (text.trim() === '*') return { kind: 'any' };

  return tryOrUndefined(() => new JsdocTypeParser(tokenize(text)).parse()) ?? notUnderstood(text);
}
