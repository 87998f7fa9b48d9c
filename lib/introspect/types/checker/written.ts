// What the checker forgets, and the text of a type still shows: the order of a union's arms, and a
// name that led nowhere. `Omit<Missing, 'a'>` and `extends Missing` give types that look sound.
import { lineAt } from '../../modules/module.js';
import { isForeign } from '../../modules/packages.js';
import type { Program, TsFile, TsNode, TsType } from './compiler.js';

export interface Written {
  /** Its literals and keywords in order, through the names that it mentions. */
  words: Set<string>;
  /** Why it cannot be trusted. */
  fault?: string;
}

const OF_NODE = /^(?:node:|NodeJS\b|Buffer)/;

export const isError = ({ intrinsicName }: TsType): boolean =>
  intrinsicName === 'error' || intrinsicName === 'unresolved';

const textOf = (node: TsNode): string => node.getSourceFile().text.slice(node.getStart(), node.end);

export class Writings {
  private readonly known = new Map<TsNode, Written>();
  private readonly errors = new Map<TsFile, string | undefined>();

  constructor(
    private readonly program: Program,
    private readonly uses: (path: string) => void,
  ) {}

  private syntaxError(file: TsFile): string | undefined {
    if (!this.errors.has(file)) {
      this.uses(file.fileName);
      const error = isForeign(file.fileName) ? undefined : this.program.syntaxError(file);
      const at = error && `${file.fileName}:${lineAt(file.text, error.position)}`;
      this.errors.set(file, error && `${at} cannot be parsed: ${error.text.replace(/\.$/, '')}`);
    }
    return this.errors.get(file);
  }

  /** The specifier of the import that brought in the first part of a name. */
  private importOf(name: TsNode): TsNode | undefined {
    const { checker } = this.program;
    let first = name;
    for (let inner; (inner = first.forEachChild((child) => child));) first = inner;
    const symbol = checker.getSymbolAtLocation(first);
    let node = symbol && this.program.declarationsOf(symbol)[0];
    while (node && !node.moduleSpecifier) node = node.parent;
    return node?.moduleSpecifier;
  }

  private notFound(node: TsNode, name: TsNode): string {
    const { fileName, text } = node.getSourceFile();
    const imported = node.kind === this.program.SyntaxKind.ImportType;
    const from = imported ? undefined : this.importOf(name);
    const written = textOf(imported ? node : name);
    const found = from && this.program.checker.getSymbolAtLocation(from);
    const cause = !from
      ? 'was not found'
      : `comes from ${from.text}, ${found ? 'which does not export it' : 'whose types were not found'}`;
    const fix = !found && OF_NODE.test(from?.text ?? written) ? '. Install @types/node' : '';
    return `the type ${written} (${fileName}:${lineAt(text, node.getStart())}) ${cause}${fix}`;
  }

  /** Of a declaration, the nodes that say what it stands for. Members are read when they are used. */
  private definitionOf(node: TsNode): readonly TsNode[] {
    const { SyntaxKind: Kind } = this.program;
    if (node.kind === Kind.InterfaceDeclaration) return node.heritageClauses ?? [];
    if (node.kind === Kind.EnumDeclaration) return [node];
    const named = node.kind === Kind.TypeAliasDeclaration || node.kind === Kind.VariableDeclaration;
    const inner = named && (node.type ?? node.initializer);
    return inner ? [inner] : [];
  }

  private follow(node: TsNode, name: TsNode, into: Written): void {
    const { checker, SymbolFlags } = this.program;
    const local = checker.getSymbolAtLocation(name);
    const symbol =
      local && local.flags & SymbolFlags.Alias ? checker.getAliasedSymbol(local) : local;
    const declarations = symbol ? this.program.declarationsOf(symbol) : [];
    if (declarations.length === 0 && textOf(name) !== 'const') {
      if (isError(checker.getTypeAtLocation(node))) into.fault ??= this.notFound(node, name);
    }
    for (const declaration of declarations) {
      into.fault ??= this.syntaxError(declaration.getSourceFile());
      for (const { words, fault } of this.definitionOf(declaration).map((each) => this.of(each))) {
        for (const word of words) into.words.add(word);
        into.fault ??= fault;
      }
    }
  }

  private gather(node: TsNode, into: Written): void {
    const { SyntaxKind: Kind } = this.program;
    const { kind } = node;
    if ([Kind.TypeLiteral, Kind.FunctionType, Kind.ConstructorType, Kind.Block].includes(kind))
      return;
    const inherited = kind === Kind.ExpressionWithTypeArguments ? node.expression : undefined;
    const name = node.typeName ?? node.exprName ?? node.qualifier ?? inherited;
    if (name) this.follow(node, name, into);
    let isWord = true;
    node.forEachChild((child) => {
      isWord = false;
      if (child !== name) this.gather(child, into);
    });
    if (isWord) into.words.add(node.text ?? textOf(node));
  }

  of(node: TsNode): Written {
    let written = this.known.get(node);
    if (!written) {
      written = { words: new Set(), fault: this.syntaxError(node.getSourceFile()) };
      this.known.set(node, written);
      this.gather(node, written);
    }
    return written;
  }
}
