// The part of TypeScript's API that fncli uses. classic.ts and native.ts adapt each version to it.

export interface TsNode {
  kind: number;
  /** The position where the node's leading comments begin. `getStart()` skips them. */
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
  questionToken?: TsNode;
  dotDotDotToken?: TsNode;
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

export interface TsSignature {
  getParameters(): TsSymbol[];
}

export interface TsChecker {
  getTypeAtLocation(node: TsNode): TsType;
  getTypeFromTypeNode(node: TsNode): TsType;
  getTypeOfSymbol(symbol: TsSymbol): TsType;
  getSymbolAtLocation(node: TsNode): TsSymbol | undefined;
  getAliasedSymbol(symbol: TsSymbol): TsSymbol;
  getPropertiesOfType(type: TsType): readonly TsSymbol[];
  getSignaturesOfType(type: TsType, kind: number): readonly TsSignature[];
  getTypeArguments(type: TsType): readonly TsType[];
  getBaseConstraintOfType(type: TsType): TsType | undefined;
  getStringType(): TsType;
  isTypeAssignableTo(source: TsType, target: TsType): boolean;
  isArrayType(type: TsType): boolean;
  isTupleType(type: TsType): boolean;
  typeToString(type: TsType): string;
}

type Enum<Name extends string> = Record<Name, number>;

export interface TsEnums {
  TypeFlags: Enum<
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
  SymbolFlags: Enum<'Alias' | 'Class' | 'Variable' | 'Method' | 'Optional'>;
  ElementFlags: Enum<'Optional' | 'Variable'>;
  SignatureKind: Enum<'Call' | 'Construct'>;
  SyntaxKind: Enum<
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
    | 'UnionType'
  >;
}

export interface TsProgram {
  enums: TsEnums;
  checker: TsChecker;
  file(path: string): TsFile | undefined;
  syntaxError(file: TsFile): { text: string; position: number } | undefined;
  declarationsOf(symbol: TsSymbol): TsNode[];
  nodeOf(signature: TsSignature): TsNode | undefined;
  /** Returns the types that make up a union, an intersection or a template literal type. */
  partsOf(type: TsType): readonly TsType[];
  indexSignaturesOf(type: TsType): { key: TsType; value: TsType; node?: TsNode }[];
  tupleOf(type: TsType): { elementFlags: readonly number[]; labels: (TsNode | undefined)[] };
}

export type TsOptions = Record<string, unknown>;

export interface TsCompiler {
  /** Parses a tsconfig.json. If `content` is passed, it is used in place of the file. */
  parseConfig(path: string, content?: object): { options: TsOptions; fileNames: readonly string[] };
  createProgram(roots: string[], options: TsOptions): TsProgram;
  close(): void;
}

/** Returns a file's text, or undefined to let TypeScript read the file itself. */
export type ReadFile = (path: string) => string | undefined;

/** Loads an entry point of the project's `typescript` package, such as '' or '/sync'. */
export type RequireEntry = (entry: string) => unknown;
