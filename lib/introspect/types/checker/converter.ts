// Converts the checker's types to shapes, for every version of TypeScript. A `source` parameter is
// the node where the type was written, which is scanned for member order and for unresolved names.
import type { Tags } from '../../../signature/signature.js';
import { isTypeScript } from '../../../system/files.js';
import { once } from '../../../util/memo.js';
import { literal, opaque } from '../../function/build-types.js';
import { isPackageDeclaration } from '../../modules/packages.js';
import {
  ANY,
  FUNCTION,
  NEVER,
  type ShapeMember,
  splitUnion,
  type TupleElement,
  type TypeShape,
  unionShape,
  unread,
  type UnreadShape,
} from '../shapes/shape.js';
import type { TsNode, TsProgram, TsSymbol, TsType } from './compiler.js';
import { sortedUnionParts, sortProperties, sortUnionMembers } from './order.js';
import { isErrorType, SourceScanner } from './source-scanner.js';

interface ConverterHost {
  /** Reads the tags in the comments on a member or a parameter. */
  tagsOf(declaration: TsNode): Tags | undefined;
  /** Called for each file that declares a part of the result. */
  onFileUsed(path: string): void;
  onFailure(): void;
}

const BUILT_IN_CLASSES: Record<string, TypeShape> = {
  Date: { kind: 'date' },
  URL: { kind: 'url' },
  AbortSignal: { kind: 'signal' },
};
/** The files that declare those classes. An author's own class may have the same name. */
const PLATFORM_FILE =
  /\/(?:lib\.[\w.]+\.d\.ts$|@types\/(?:node|deno|web)\/|bun-types\/|workers-types\/)/;

/** The checker names a member with a symbol key like this: `__@iterator@12`. */
const hasSymbolKey = ({ escapedName }: TsSymbol): boolean => /^(?:__|\W)@.*@\d+$/.test(escapedName);

const isInPackage = (node: TsNode): boolean => isPackageDeclaration(node.getSourceFile().fileName);

/** An intersection of 14 unions of two objects has 16,384 members, too many to convert. */
const MAX_OBJECTS_IN_UNION = 2000;

export class TypeConverter {
  private readonly scanner: SourceScanner;

  constructor(
    private readonly program: TsProgram,
    private readonly host: ConverterHost,
  ) {
    this.scanner = new SourceScanner(program, host.onFileUsed);
  }

  /** An error in the project's own TypeScript will soon be fixed, so only that stops caching. */
  private fail(why: string, source?: TsNode): UnreadShape {
    if (!source || (!isInPackage(source) && isTypeScript(source.getSourceFile().fileName)))
      this.host.onFailure();
    return unread(why);
  }

  private opaque(type: TsType): TypeShape {
    return opaque(`the type ${this.program.checker.typeToString(type).replace(/<.*/s, '')}`);
  }

  private tokensOf(source?: TsNode): Iterable<string> {
    return source ? this.scanner.scan(source).tokens : [];
  }

  private union(type: TsType, source?: TsNode): TypeShape {
    const { checker, enums } = this.program;
    const objectFlags = enums.TypeFlags.Object | enums.TypeFlags.Intersection;
    const { length } = this.program.partsOf(type).filter(({ flags }) => flags & objectFlags);
    if (length > MAX_OBJECTS_IN_UNION)
      return unread(`its type is a union of ${length} objects. Declare the options as one object`);
    const parts = sortedUnionParts(this.program, type);
    const hasLiterals = parts.some(({ flags }) => flags & enums.TypeFlags.StringLiteral);
    // Packages write `'a' | (string & {})` to suggest some strings while accepting all of them.
    const isAnyString = (part: TsType): boolean =>
      (part.flags & enums.TypeFlags.Intersection) !== 0 &&
      checker.isTypeAssignableTo(checker.getStringType(), part);
    const members = parts.flatMap((part) =>
      splitUnion(hasLiterals && isAnyString(part) ? { kind: 'string' } : this.shape(part, source)),
    );
    const described = members.map((member) => {
      if (member.kind !== 'literal' || !source) return member;
      const description = this.scanner
        .scan(source)
        .descriptions.get(member.text ?? String(member.value));
      return description ? { ...member, description } : member;
    });
    return unionShape(sortUnionMembers(described, this.tokensOf(source)));
  }

  private template(type: TsType): TypeShape {
    const kinds = this.program.partsOf(type).map((part) => this.shape(part).kind);
    const holes = kinds.map((kind) => (kind === 'any' ? 'string' : kind));
    return holes.every((kind) => kind === 'string' || kind === 'number' || kind === 'bigint')
      ? { kind: 'template', texts: [...type.texts!], holes }
      : this.opaque(type);
  }

  private tuple(type: TsType, source?: TsNode): TypeShape {
    const { checker, enums } = this.program;
    const { elementFlags, labels } = this.program.tupleOf(type);
    const types = checker.getTypeArguments(type);
    const elements = elementFlags.map((flags, index): TupleElement => {
      const label = labels[index];
      return {
        name: label?.name?.text,
        optional: (flags & enums.ElementFlags.Optional) !== 0,
        rest: (flags & enums.ElementFlags.Variable) !== 0,
        type: once(() => this.convert(types[index]!, label?.type ?? source)),
        tags: () => label && this.host.tagsOf(label),
      };
    });
    return { kind: 'tuple', elements, identity: type };
  }

  private member(symbol: TsSymbol, ownerSource?: TsNode): ShapeMember {
    const { checker, enums } = this.program;
    const declarations = once(() => this.program.declarationsOf(symbol));
    const source = (): TsNode | undefined =>
      declarations()[0]?.type ?? declarations()[0]?.initializer ?? ownerSource;
    return {
      optional: (symbol.flags & enums.SymbolFlags.Optional) !== 0,
      isMethod: (symbol.flags & enums.SymbolFlags.Method) !== 0,
      type: once(() => this.convert(checker.getTypeOfSymbol(symbol), source())),
      tags: () => declarations().map(this.host.tagsOf).findLast(Boolean),
      isFromPackage: () => declarations().some(isInPackage),
    };
  }

  /** Returns undefined for a plain object, which can be built from options. */
  private functionOrInstance(type: TsType): TypeShape | undefined {
    const { checker, enums } = this.program;
    const hasSignature = (of: TsType, kind: 'Call' | 'Construct'): boolean =>
      checker.getSignaturesOfType(of, enums.SignatureKind[kind]).length > 0;
    if (hasSignature(type, 'Call') || hasSignature(type, 'Construct')) return FUNCTION;
    const symbol = type.getSymbol();
    if (!symbol) return undefined;
    const { name, flags } = symbol;
    if (Object.hasOwn(BUILT_IN_CLASSES, name)) {
      const files = this.program.declarationsOf(symbol).map((each) => each.getSourceFile());
      if (files.some(({ fileName }) => PLATFORM_FILE.test(fileName))) return BUILT_IN_CLASSES[name];
    }
    if (flags & enums.SymbolFlags.Class) return this.opaque(type);
    // The standard library declares a class as an interface and a variable of the same name.
    const variable = flags & enums.SymbolFlags.Variable && checker.getTypeOfSymbol(symbol);
    return variable && hasSignature(variable, 'Construct') ? this.opaque(type) : undefined;
  }

  private object(type: TsType, source?: TsNode): TypeShape {
    const { SymbolFlags, TypeFlags } = this.program.enums;
    const properties = this.program.checker.getPropertiesOfType(type);
    if (properties.some((each) => hasSymbolKey(each) && !(each.flags & SymbolFlags.Optional)))
      return this.opaque(type);
    const nodeOf = (symbol?: TsSymbol): TsNode | undefined =>
      symbol && this.program.declarationsOf(symbol)[0];
    const named = properties
      .filter((symbol) => !hasSymbolKey(symbol))
      .map((symbol) => ({ symbol, name: symbol.name, node: nodeOf(symbol) }));
    const sorted = sortProperties(named, nodeOf(type.getSymbol()), () => this.tokensOf(source));
    const members = new Map(sorted.map(({ name, symbol }) => [name, this.member(symbol, source)]));
    const keyFlags = named.length > 0 ? TypeFlags.String : ~TypeFlags.ESSymbolLike;
    const indexes = this.program.indexSignaturesOf(type).filter(({ key }) => key.flags & keyFlags);
    const [index] = indexes;
    const indexType = index && once(() => this.convert(index.value, index.node?.type ?? source));
    const indexKey = index && unionShape(indexes.map(({ key }) => this.shape(key)));
    return { kind: 'object', members, indexType, indexKey, identity: type };
  }

  /** `string & {}` is still a string, and a branded number is still a number. */
  private intersection(type: TsType, source?: TsNode): TypeShape {
    const parts = this.program
      .partsOf(type)
      .filter(({ flags }) => !(flags & this.program.enums.TypeFlags.NonPrimitive))
      .map((part) => this.shape(part, source));
    const value = parts.find(({ kind }) => !['object', 'opaque', 'any'].includes(kind));
    return value ?? parts.find(({ kind }) => kind === 'opaque') ?? this.object(type, source);
  }

  private shape(type: TsType, source?: TsNode): TypeShape {
    const { checker } = this.program;
    const { TypeFlags } = this.program.enums;
    const is = (flag: keyof typeof TypeFlags): boolean => (type.flags & TypeFlags[flag]) !== 0;
    if (isErrorType(type))
      return this.fail('TypeScript could not work out its type. Run tsc', source);
    if (is('Any') || is('Unknown')) return ANY;
    if (is('String')) return { kind: 'string' };
    if (is('Number')) return { kind: 'number' };
    if (is('BigInt')) return { kind: 'bigint' };
    if (is('Boolean')) return { kind: 'boolean' };
    if (is('Null')) return { kind: 'null' };
    if (is('Undefined') || is('Void')) return { kind: 'undefined' };
    if (is('Never')) return NEVER;
    if (is('Union')) return this.union(type, source);
    if (is('StringLiteral')) return literal(type.value as string);
    if (is('BooleanLiteral'))
      return literal((type.value ?? type.intrinsicName === 'true') === true);
    if (is('NumberLiteral'))
      return literal(type.value as number, is('EnumLiteral') ? this.enumLabel(type) : undefined);
    if (is('Enum')) return opaque('an enum with computed members');
    if (is('TemplateLiteral')) return this.template(type);
    if (is('InstantiableNonPrimitive') || is('Index')) {
      const constraint = checker.getBaseConstraintOfType(type);
      return constraint && constraint !== type ? this.shape(constraint, source) : ANY;
    }
    if (is('Intersection')) return this.intersection(type, source);
    if (!is('Object')) return this.opaque(type);
    if (checker.isTupleType(type)) return this.tuple(type, source);
    if (!checker.isArrayType(type))
      return this.functionOrInstance(type) ?? this.object(type, source);
    const item = once(() => this.shape(checker.getTypeArguments(type)[0]!, source));
    return { kind: 'list', item, identity: type };
  }

  /** Returns an enum member's name. In some versions, an only member has the enum's own symbol. */
  private enumLabel(type: TsType): string | undefined {
    const [declaration] = this.program.declarationsOf(type.getSymbol()!);
    const isEnum = declaration?.kind === this.program.enums.SyntaxKind.EnumDeclaration;
    return isEnum ? declaration.forEachChild((child) => child.name?.text) : declaration?.name?.text;
  }

  /** Converts a parameter of a signature. A `...rest` whose type is a tuple results in several. */
  parameter(symbol: TsSymbol): TupleElement[] {
    const [node] = this.program.declarationsOf(symbol);
    const shape = this.convert(this.program.checker.getTypeOfSymbol(symbol), node?.type);
    // The checker names a destructured parameter `__0`.
    const name = symbol.name.startsWith('__') ? undefined : symbol.name;
    const optional = Boolean(node?.questionToken ?? node?.initializer);
    if (!node?.dotDotDotToken) return [{ name, optional, rest: false, type: () => shape }];
    if (shape.kind === 'tuple') return shape.elements;
    return [{ name, optional, rest: true, type: shape.kind === 'list' ? shape.item : () => shape }];
  }

  /** Converts a type, and marks it as unread or incomplete if its source contains an error. */
  convert(type: TsType, source?: TsNode): TypeShape {
    const shape = this.shape(type, source);
    const defined = splitUnion(shape).filter(({ kind }) => kind !== 'undefined');
    const isOpaque = defined.length > 0 && defined.every(({ kind }) => kind === 'opaque');
    const error = source && !isOpaque && this.scanner.scan(source).error;
    if (!error) return shape;
    const failure = this.fail(error, source);
    const keepsMembers = shape.kind === 'object' && !shape.indexType;
    return keepsMembers ? { ...shape, incomplete: failure } : failure;
  }
}
