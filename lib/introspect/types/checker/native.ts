// TypeScript 7.1 and later, which answers from a process of its own.
import type * as Ast from 'typescript/ast';
import type * as Fs from 'typescript/fs';
import type * as Sync from 'typescript/sync';
import type {
  Compiler,
  Load,
  Options,
  Program,
  Read,
  TsChecker,
  TsFile,
  TsNode,
} from './compiler.js';

const nodeOf = (handle: Sync.NodeHandle | undefined): TsNode | undefined =>
  handle?.resolve() as TsNode | undefined;

function adapt(ts: typeof Sync, { SyntaxKind }: typeof Ast, program: Sync.Program): Program {
  const { checker } = program.getProject();
  const { TypeFlags, SymbolFlags, ElementFlags, SignatureKind } = ts;
  return {
    TypeFlags,
    SymbolFlags,
    ElementFlags,
    SignatureKind,
    SyntaxKind,
    checker: checker as unknown as TsChecker,
    file: (path) => program.getSourceFile(path) as TsFile | undefined,
    syntaxError({ fileName }) {
      const [first] = program.getSyntacticDiagnostics(fileName);
      return first && { text: first.text, position: first.pos };
    },
    declarationsOf: (symbol) =>
      (symbol as unknown as Sync.Symbol).declarations.flatMap((each) => nodeOf(each) ?? []),
    partsOf: (type) => (type as unknown as Sync.UnionType).getTypes() as never,
    indexesOf: (type) =>
      checker.getIndexInfosOfType(type as never).map(({ keyType, valueType, declaration }) => ({
        key: keyType as never,
        value: valueType as never,
        node: nodeOf(declaration),
      })),
    tupleOf(type) {
      const target = (type as unknown as Sync.TupleTypeReference).getTarget();
      const labels = target.labeledElementDeclarations?.map(nodeOf) ?? [];
      return { elementFlags: target.elementFlags, labels };
    },
  };
}

export function nativeCompiler(load: Load, read: Read, cwd: string): Compiler {
  const ts = load('/sync') as typeof Sync;
  const useOS: typeof Fs.serverFS.useOS = (load('/fs') as typeof Fs).serverFS.useOS;
  const api = new ts.API({
    cwd,
    fs: {
      readFile: (path) => read(path) ?? useOS,
      fileExists: useOS,
      directoryExists: useOS,
      getAccessibleEntries: useOS,
      realpath: useOS,
      stat: useOS,
      writeFile: useOS,
      removeFile: useOS,
    },
  });
  return {
    configure(path, content) {
      const { options, fileNames } = content
        ? api.parseJsonConfigFileContent(content, { configFileName: path })
        : api.parseConfigFile(path);
      return { options: options as Options, fileNames };
    },
    load(rootFiles, compilerOptions) {
      const { operation } = api.createSnapshot({
        createPrograms: [{ rootFiles, compilerOptions }],
      });
      return adapt(ts, load('/ast') as typeof Ast, operation.createdPrograms[0]);
    },
    close: () => api.close(),
  };
}
