// What is used of TypeScript. Its two APIs agree on most of it, and an adapter evens out the rest.

export interface TsNode {
  kind: number;
  /** Where the comments before it begin. */
  pos: number;
  end: number;
  parent?: TsNode;
  getStart(): number;
  getSourceFile(): TsFile;
  forEachChild<T>(visit: (child: TsNode) => T | undefined): T | undefined;
  text?: string;
  name?: TsNode;
  type?: TsNode;
  initializer?: TsNode;
  typeName?: TsNode;
  exprName?: TsNode;
  expression?: TsNode;
  qualifier?: TsNode;
  moduleSpecifier?: TsNode;
  heritageClauses?: readonly TsNode[];
}

export interface TsFile extends TsNode {
  fileName: string;
  text: string;
}

export interface TsSymbol {
  name: string;
  escapedName: string;
  flags: number;
}

export interface TsType {
  flags: number;
  getSymbol(): TsSymbol | undefined;
  intrinsicName?: string;
  value?: unknown;
  texts?: readonly string[];
}

export interface TsChecker {
  getTypeAtLocation(node: TsNode): TsType;
  getTypeFromTypeNode(node: TsNode): TsType;
  getTypeOfSymbol(symbol: TsSymbol): TsType;
  getSymbolAtLocation(node: TsNode): TsSymbol | undefined;
  getAliasedSymbol(symbol: TsSymbol): TsSymbol;
  getPropertiesOfType(type: TsType): readonly TsSymbol[];
  getSignaturesOfType(
    type: TsType,
    kind: number,
  ): readonly { getParameters(): readonly TsSymbol[] }[];
  getTypeArguments(type: TsType): readonly TsType[];
  getBaseConstraintOfType(type: TsType): TsType | undefined;
  getStringType(): TsType;
  isTypeAssignableTo(source: TsType, target: TsType): boolean;
  isArrayType(type: TsType): boolean;
  isTupleType(type: TsType): boolean;
  typeToString(type: TsType): string;
}

type Names<Name extends string> = Record<Name, number>;

export interface Enums {
  TypeFlags: Names<
    | 'Any'
    | 'Unknown'
    | 'String'
    | 'Number'
    | 'BigInt'
    | 'Boolean'
    | 'Null'
    | 'Undefined'
    | 'Void'
    | 'Never'
    | 'StringLiteral'
    | 'NumberLiteral'
    | 'BooleanLiteral'
    | 'EnumLiteral'
    | 'Enum'
    | 'ESSymbolLike'
    | 'TemplateLiteral'
    | 'Union'
    | 'Intersection'
    | 'Object'
    | 'NonPrimitive'
    | 'InstantiableNonPrimitive'
    | 'Index'
  >;
  SymbolFlags: Names<'Alias' | 'Class' | 'Variable' | 'Method' | 'Optional'>;
  ElementFlags: Names<'Optional' | 'Variable'>;
  SignatureKind: Names<'Call' | 'Construct'>;
  SyntaxKind: Names<
    | 'ImportType'
    | 'ExpressionWithTypeArguments'
    | 'TypeLiteral'
    | 'FunctionType'
    | 'ConstructorType'
    | 'Block'
    | 'TypeAliasDeclaration'
    | 'InterfaceDeclaration'
    | 'VariableDeclaration'
    | 'EnumDeclaration'
  >;
}

export interface Tuple {
  elementFlags: readonly number[];
  labels: readonly (TsNode | undefined)[];
}

/** A program that has been loaded. */
export interface Program extends Enums {
  checker: TsChecker;
  file(path: string): TsFile | undefined;
  syntaxError(file: TsFile): { text: string; position: number } | undefined;
  declarationsOf(symbol: TsSymbol): TsNode[];
  /** Of a union, an intersection or a template. */
  partsOf(type: TsType): readonly TsType[];
  indexesOf(type: TsType): { key: TsType; value: TsType; node?: TsNode }[];
  tupleOf(type: TsType): Tuple;
}

export type Options = Record<string, unknown>;

export interface Compiler {
  /** The options and files of a tsconfig.json, or of its content when there is no such file. */
  configure(path: string, content?: object): { options: Options; fileNames: readonly string[] };
  load(roots: string[], options: Options): Program;
  close(): void;
}

/** A file's text, or undefined to leave the reading to TypeScript. */
export type Read = (path: string) => string | undefined;

/** Loads an entry point of the project's `typescript`. */
export type Load = (entry: string) => unknown;
