// TypeScript 5 and 6, through the compiler API. Only one version's declarations can be installed
// beside this code, so the little that it needs of these is written out.
import { builtin } from '../../../system/builtin.js';
import type {
  Compiler,
  Enums,
  Load,
  Options,
  Program,
  Read,
  TsChecker,
  TsFile,
  TsNode,
  TsType,
} from './compiler.js';

interface Host {
  readFile(path: string): string | undefined;
  getSourceFile(path: string, ...others: unknown[]): TsFile | undefined;
}

interface ClassicProgram {
  getSourceFile(path: string): TsFile | undefined;
  getSyntacticDiagnostics(file: TsFile): { start: number; messageText: unknown }[];
  getTypeChecker(): TsChecker & {
    getIndexInfosOfType(type: TsType): { keyType: TsType; type: TsType; declaration?: TsNode }[];
  };
}

interface Classic extends Enums {
  sys: Pick<Host, 'readFile'>;
  readConfigFile(path: string, read: Read): { config?: object };
  parseJsonConfigFileContent(
    content: object,
    host: object,
    folder: string,
    options: undefined,
    path: string,
  ): ReturnType<Compiler['configure']>;
  createCompilerHost(options: Options, withParents: boolean): Host;
  createProgram(roots: string[], options: Options, host: Host): ClassicProgram;
  flattenDiagnosticMessageText(message: unknown, separator: string): string;
}

interface TupleType extends TsType {
  target: { elementFlags: number[]; labeledElementDeclarations?: TsNode[] };
}

function adapt(ts: Classic, program: ClassicProgram): Program {
  const checker = program.getTypeChecker();
  const { TypeFlags, SymbolFlags, ElementFlags, SignatureKind, SyntaxKind } = ts;
  return {
    TypeFlags,
    SymbolFlags,
    ElementFlags,
    SignatureKind,
    SyntaxKind,
    checker,
    file: (path) => program.getSourceFile(path),
    syntaxError(file) {
      const [first] = program.getSyntacticDiagnostics(file);
      const text = first && ts.flattenDiagnosticMessageText(first.messageText, ' ');
      return first && { text: text!, position: first.start };
    },
    declarationsOf: (symbol) => (symbol as { declarations?: TsNode[] }).declarations ?? [],
    partsOf: (type) => (type as TsType & { types: TsType[] }).types,
    indexesOf: (type) =>
      checker
        .getIndexInfosOfType(type)
        .map((index) => ({ key: index.keyType, value: index.type, node: index.declaration })),
    tupleOf(type) {
      const { elementFlags, labeledElementDeclarations: labels = [] } = (type as TupleType).target;
      return { elementFlags, labels };
    },
  };
}

export function classicCompiler(load: Load, read: Read): Compiler {
  const ts = load('') as Classic;
  const readFile: Read = (path) => read(path) ?? ts.sys.readFile(path);
  // A program is loaded again for each file that it did not yet hold.
  const parsed = new Map<string, TsFile | undefined>();
  return {
    configure: (path, content) =>
      ts.parseJsonConfigFileContent(
        content ?? ts.readConfigFile(path, readFile).config ?? {},
        { ...ts.sys, readFile },
        builtin('node:path').dirname(path),
        undefined,
        path,
      ),
    load(roots, options) {
      const host = Object.assign(ts.createCompilerHost(options, true), { readFile });
      const { getSourceFile } = host;
      host.getSourceFile = (path, ...others) => {
        if (!parsed.has(path)) parsed.set(path, getSourceFile(path, ...others));
        return parsed.get(path);
      };
      return adapt(ts, ts.createProgram(roots, options, host));
    },
    close: () => parsed.clear(),
  };
}
