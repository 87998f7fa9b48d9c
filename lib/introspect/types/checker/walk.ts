// From a type of the checker's to a shape, for every version of TypeScript.
import type { Tags } from '../../../signature/signature.js';
import { literal, opaque } from '../../function/combine.js';
import { armsOf, either, NEVER, once, unread } from '../shape.js';
import type { Element, Member, Shape, Unread } from '../shape.js';
import type { Program, TsNode, TsSymbol, TsType } from './compiler.js';
import { armsInOrder, membersInOrder, partsInOrder } from './order.js';
import { isError, Writings } from './written.js';

export interface Surroundings {
  /** The comments of a member or parameter, as tags. */
  tagsOf(declaration: TsNode): Tags | undefined;
  /** Told of each file that declares a part of the answer. */
  uses(path: string): void;
  /** Told when a name led nowhere. */
  failed(): void;
}

const KNOWN: Record<string, Shape> = {
  Date: { kind: 'date' },
  URL: { kind: 'url' },
  AbortSignal: { kind: 'signal' },
};
/** Where those are declared. A class of the author's may have one of their names. */
const PLATFORM =
  /\/(?:lib\.[\w.]+\.d\.ts$|@types\/(?:node|deno|web)\/|bun-types\/|workers-types\/)/;

/** The checker's name for a member whose key is a symbol. */
const hasSymbolKey = ({ escapedName }: TsSymbol): boolean => /^(?:__|\W)@.*@\d+$/.test(escapedName);

export class Walk {
  private readonly writings: Writings;

  constructor(
    private readonly program: Program,
    private readonly around: Surroundings,
  ) {
    this.writings = new Writings(program, around.uses);
  }

  private failure(why: string): Unread {
    this.around.failed();
    return unread(why);
  }

  private named(type: TsType): Shape {
    return opaque(`the type ${this.program.checker.typeToString(type).replace(/<.*/s, '')}`);
  }

  private wordsAt(node: TsNode | undefined): Iterable<string> {
    return node ? this.writings.of(node).words : [];
  }

  private union(type: TsType, node: TsNode | undefined): Shape {
    const { checker, TypeFlags } = this.program;
    const parts = partsInOrder(this.program, type);
    const hasWords = parts.some(({ flags }) => flags & TypeFlags.StringLiteral);
    // Words beside an empty object are how a package offers some strings and accepts any.
    const isAnyText = (part: TsType): boolean =>
      (part.flags & TypeFlags.Intersection) !== 0 &&
      checker.isTypeAssignableTo(checker.getStringType(), part);
    const arms = parts.flatMap((part) =>
      armsOf(hasWords && isAnyText(part) ? { kind: 'string' } : this.shape(part, node)),
    );
    return either(armsInOrder(arms, this.wordsAt(node)));
  }

  private template(type: TsType): Shape {
    const holes = this.program.partsOf(type).map((part) => this.shape(part).kind);
    const plain = holes.map((kind) => (kind === 'any' ? 'string' : kind));
    return plain.every((kind) => kind === 'string' || kind === 'number' || kind === 'bigint')
      ? { kind: 'template', texts: [...type.texts!], holes: plain }
      : this.named(type);
  }

  private tuple(type: TsType, node: TsNode | undefined): Shape {
    const { checker, ElementFlags } = this.program;
    const { elementFlags, labels } = this.program.tupleOf(type);
    const types = checker.getTypeArguments(type);
    const elements = elementFlags.map((flags, index): Element => {
      const label = labels[index];
      return {
        name: label?.name?.text,
        optional: (flags & ElementFlags.Optional) !== 0,
        rest: (flags & ElementFlags.Variable) !== 0,
        type: once(() => this.checked(types[index]!, label?.type ?? node)),
        tags: () => label && this.around.tagsOf(label),
      };
    });
    return { kind: 'tuple', elements, identity: type };
  }

  private member(symbol: TsSymbol, node: TsNode | undefined): Member {
    const { checker, SymbolFlags } = this.program;
    const declarations = once(() => this.program.declarationsOf(symbol));
    const written = (): TsNode | undefined =>
      declarations()[0]?.type ?? declarations()[0]?.initializer ?? node;
    return {
      optional: (symbol.flags & SymbolFlags.Optional) !== 0,
      method: (symbol.flags & SymbolFlags.Method) !== 0,
      type: once(() => this.checked(checker.getTypeOfSymbol(symbol), written())),
      tags: () =>
        declarations()
          .map((each) => this.around.tagsOf(each))
          .findLast(Boolean),
    };
  }

  /** What only code can make: a function, or an instance of a class. */
  private instance(type: TsType): Shape | undefined {
    const { checker, SymbolFlags, SignatureKind } = this.program;
    const has = (of: TsType, kind: number): boolean =>
      checker.getSignaturesOfType(of, kind).length > 0;
    if (has(type, SignatureKind.Call) || has(type, SignatureKind.Construct))
      return opaque('a function');
    const symbol = type.getSymbol();
    if (!symbol) return undefined;
    if (Object.hasOwn(KNOWN, symbol.name)) {
      const files = this.program.declarationsOf(symbol).map((each) => each.getSourceFile());
      if (files.some(({ fileName }) => PLATFORM.test(fileName))) return KNOWN[symbol.name];
    }
    // The standard library declares a class as an interface and a variable.
    const made =
      symbol.flags & SymbolFlags.Class ||
      (symbol.flags & SymbolFlags.Variable &&
        has(checker.getTypeOfSymbol(symbol), SignatureKind.Construct));
    return made ? this.named(type) : undefined;
  }

  private object(type: TsType, node: TsNode | undefined): Shape {
    const { checker, SymbolFlags, TypeFlags } = this.program;
    const properties = checker.getPropertiesOfType(type);
    if (properties.some((each) => hasSymbolKey(each) && !(each.flags & SymbolFlags.Optional)))
      return this.named(type);
    const first = (symbol?: TsSymbol): TsNode | undefined =>
      symbol && this.program.declarationsOf(symbol)[0];
    const named = properties
      .filter((symbol) => !hasSymbolKey(symbol))
      .map((symbol) => ({ symbol, name: symbol.name, node: first(symbol) }));
    const ordered = membersInOrder(named, first(type.getSymbol()), () => this.wordsAt(node));
    const members = new Map(ordered.map(({ name, symbol }) => [name, this.member(symbol, node)]));
    const index = this.program
      .indexesOf(type)
      .find(
        ({ key }) => key.flags & (named.length > 0 ? TypeFlags.String : ~TypeFlags.ESSymbolLike),
      );
    const others = index && once(() => this.checked(index.value, index.node?.type ?? node));
    return { kind: 'object', members, others, identity: type };
  }

  /** `string & {}` and a branded number are still a string and a number. */
  private intersection(type: TsType, node: TsNode | undefined): Shape {
    const parts = this.program
      .partsOf(type)
      .filter(({ flags }) => !(flags & this.program.TypeFlags.NonPrimitive))
      .map((part) => this.shape(part, node));
    const value = parts.find(({ kind }) => !['object', 'opaque', 'any'].includes(kind));
    return value ?? parts.find(({ kind }) => kind === 'opaque') ?? this.object(type, node);
  }

  private shape(type: TsType, node?: TsNode): Shape {
    const { checker, TypeFlags: Is } = this.program;
    const { flags } = type;
    if (isError(type)) return this.failure('TypeScript could not work out its type. Run tsc');
    if (flags & (Is.Any | Is.Unknown)) return { kind: 'any' };
    if (flags & Is.String) return { kind: 'string' };
    if (flags & Is.Number) return { kind: 'number' };
    if (flags & Is.BigInt) return { kind: 'bigint' };
    if (flags & Is.Boolean) return { kind: 'boolean' };
    if (flags & Is.Null) return { kind: 'null' };
    if (flags & (Is.Undefined | Is.Void)) return { kind: 'undefined' };
    if (flags & Is.Never) return NEVER;
    if (flags & Is.Union) return this.union(type, node);
    if (flags & Is.StringLiteral) return literal(type.value as string);
    if (flags & Is.BooleanLiteral)
      return literal((type.value ?? type.intrinsicName === 'true') === true);
    if (flags & Is.NumberLiteral)
      return literal(
        type.value as number,
        flags & Is.EnumLiteral ? this.memberName(type) : undefined,
      );
    if (flags & Is.Enum) return opaque('an enum with computed members');
    if (flags & Is.TemplateLiteral) return this.template(type);
    if (flags & (Is.InstantiableNonPrimitive | Is.Index)) {
      const constraint = checker.getBaseConstraintOfType(type);
      return constraint && constraint !== type ? this.shape(constraint, node) : { kind: 'any' };
    }
    if (flags & Is.Intersection) return this.intersection(type, node);
    if (!(flags & Is.Object)) return this.named(type);
    if (checker.isTupleType(type)) return this.tuple(type, node);
    if (!checker.isArrayType(type)) return this.instance(type) ?? this.object(type, node);
    const item = once(() => this.shape(checker.getTypeArguments(type)[0]!, node));
    return { kind: 'list', item, identity: type };
  }

  /** The type of an enum's only member has the enum's symbol in some versions. */
  private memberName(type: TsType): string | undefined {
    const [declaration] = this.program.declarationsOf(type.getSymbol()!);
    const isEnum = declaration?.kind === this.program.SyntaxKind.EnumDeclaration;
    return isEnum ? declaration.forEachChild((child) => child.name?.text) : declaration?.name?.text;
  }

  /** The shape of a type that was written at `node`, unless a name in it led nowhere. */
  checked(type: TsType, node: TsNode | undefined): Shape {
    const shape = this.shape(type, node);
    const arms = armsOf(shape).filter(({ kind }) => kind !== 'undefined');
    if (!node || (arms.length > 0 && arms.every(({ kind }) => kind === 'opaque'))) return shape;
    const { fault } = this.writings.of(node);
    if (!fault) return shape;
    const failure = this.failure(fault);
    const partly = shape.kind === 'object' && !shape.others;
    return partly ? { ...shape, incomplete: failure } : failure;
  }
}
