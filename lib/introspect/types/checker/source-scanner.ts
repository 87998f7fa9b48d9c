// Scans a type's source for what the checker drops: the order and comments of a union's members, and
// unresolved names. `Omit<Missing, 'a'>` and `extends Missing` produce types that look valid.
import { getOrAdd } from '../../../util/memo.js';
import { lineAt } from '../../modules/module.js';
import { isPackageDeclaration } from '../../modules/packages.js';
import { choiceComment } from '../shapes/choice-comments.js';
import type { TsFile, TsNode, TsProgram, TsType } from './compiler.js';

interface Scan {
  /** The literals and keywords in source order, including those of the types that it refers to. */
  tokens: Set<string>;
  /** The comments on members of enums and unions, by token. */
  descriptions: Map<string, string>;
  /** Describes an unresolved name or a syntax error, which makes the checker's type unreliable. */
  error?: string;
}

const FROM_NODE_TYPES = /^(?:node:|NodeJS\b|Buffer)/;

export const isErrorType = ({ intrinsicName }: TsType): boolean =>
  intrinsicName === 'error' || intrinsicName === 'unresolved';

const textOf = (node: TsNode): string => node.getSourceFile().text.slice(node.getStart(), node.end);

/** Stores a member's comment under both its name and its value, as a user may enter either. */
function recordComment(member: TsNode, into: Scan): void {
  const { fileName, text } = member.getSourceFile();
  const description = choiceComment(fileName, text, member.getStart(), member.end);
  if (!description) return;
  member.forEachChild(
    ({ text: token }) => void (token && into.descriptions.set(token, description)),
  );
}

export class SourceScanner {
  private readonly scans = new Map<TsNode, Scan>();
  private readonly syntaxErrors = new Map<TsFile, string | undefined>();

  constructor(
    private readonly program: TsProgram,
    private readonly onFileUsed: (path: string) => void,
  ) {}

  private syntaxError(file: TsFile): string | undefined {
    return getOrAdd(this.syntaxErrors, file, () => {
      const { fileName, text } = file;
      this.onFileUsed(fileName);
      const error = !isPackageDeclaration(fileName) && this.program.syntaxError(file);
      if (!error) return undefined;
      return `${fileName}:${lineAt(text, error.position)} cannot be parsed: ${error.text.replace(/\.$/, '')}`;
    });
  }

  /** For the name `a.B`, finds the module specifier of the import that declares `a`. */
  private importSpecifierOf(name: TsNode): TsNode | undefined {
    let first = name;
    for (let inner; (inner = first.forEachChild((child) => child));) first = inner;
    const symbol = this.program.checker.getSymbolAtLocation(first);
    let node = symbol && this.program.declarationsOf(symbol)[0];
    while (node && !node.moduleSpecifier) node = node.parent;
    return node?.moduleSpecifier;
  }

  private notFoundMessage(node: TsNode, name: TsNode): string {
    const { fileName, text } = node.getSourceFile();
    const isImportType = node.kind === this.program.enums.SyntaxKind.ImportType;
    const from = isImportType ? undefined : this.importSpecifierOf(name);
    const label = textOf(isImportType ? node : name);
    const moduleSymbol = from && this.program.checker.getSymbolAtLocation(from);
    const detail = moduleSymbol
      ? 'which does not export it, or exports it from a missing module'
      : 'whose types were not found';
    const cause = from ? `comes from ${from.text}, ${detail}` : 'was not found';
    const fix =
      !moduleSymbol && FROM_NODE_TYPES.test(from?.text ?? label) ? '. Install @types/node' : '';
    return `the type ${label} (${fileName}:${lineAt(text, node.getStart())}) ${cause}${fix}`;
  }

  /** Returns the nodes that define a declared name. Members are scanned later, if they are used. */
  private definitionOf(node: TsNode): readonly TsNode[] {
    const { SyntaxKind: Kind } = this.program.enums;
    if (node.kind === Kind.InterfaceDeclaration) return node.heritageClauses ?? [];
    if (node.kind === Kind.EnumDeclaration) return [node];
    if (node.kind !== Kind.TypeAliasDeclaration && node.kind !== Kind.VariableDeclaration)
      return [];
    const definition = node.type ?? node.initializer;
    return definition ? [definition] : [];
  }

  private followName(node: TsNode, name: TsNode, into: Scan): void {
    const { checker, enums } = this.program;
    const local = checker.getSymbolAtLocation(name);
    const symbol =
      local && local.flags & enums.SymbolFlags.Alias ? checker.getAliasedSymbol(local) : local;
    const declarations = symbol ? this.program.declarationsOf(symbol) : [];
    const isUndeclared = declarations.length === 0 && textOf(name) !== 'const';
    if (isUndeclared && isErrorType(checker.getTypeAtLocation(node)))
      into.error ??= this.notFoundMessage(node, name);
    for (const declaration of declarations) {
      into.error ??= this.syntaxError(declaration.getSourceFile());
      for (const definition of this.definitionOf(declaration)) {
        const { tokens, descriptions, error } = this.scan(definition);
        for (const entry of descriptions) into.descriptions.set(...entry);
        for (const token of tokens) into.tokens.add(token);
        into.error ??= error;
      }
    }
  }

  private visit(node: TsNode, into: Scan): void {
    const { SyntaxKind: Kind } = this.program.enums;
    const { kind } = node;
    if ([Kind.TypeLiteral, Kind.FunctionType, Kind.ConstructorType, Kind.Block].includes(kind))
      return;
    const inherited = kind === Kind.ExpressionWithTypeArguments ? node.expression : undefined;
    const name = node.typeName ?? node.exprName ?? node.qualifier ?? inherited;
    if (name) this.followName(node, name, into);
    let isToken = true;
    node.forEachChild((child) => {
      isToken = false;
      if (child !== name) this.visit(child, into);
      if (kind === Kind.UnionType || kind === Kind.EnumDeclaration) recordComment(child, into);
    });
    if (isToken) into.tokens.add(node.text ?? textOf(node));
  }

  scan(node: TsNode): Scan {
    if (this.scans.has(node)) return this.scans.get(node)!;
    const error = this.syntaxError(node.getSourceFile());
    const scan: Scan = { tokens: new Set(), descriptions: new Map(), error };
    // It is stored before the visit, because a type may refer to itself.
    this.scans.set(node, scan);
    this.visit(node, scan);
    return scan;
  }
}
