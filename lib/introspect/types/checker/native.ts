// Adapts the API of TypeScript 7.1 and later, which runs the compiler in a separate process.
import type * as Ast from 'typescript/ast';
import type * as Fs from 'typescript/fs';
import type * as Sync from 'typescript/sync';
import type * as Api from './compiler.js';

const resolveHandle = (handle: Sync.NodeHandle | undefined): Api.TsNode | undefined =>
  handle?.resolve() as Api.TsNode | undefined;

function adapt(ts: typeof Sync, { SyntaxKind }: typeof Ast, program: Sync.Program): Api.TsProgram {
  const { checker } = program.getProject();
  return {
    enums: { ...ts, SyntaxKind },
    checker: checker as unknown as Api.TsChecker,
    file: (path) => program.getSourceFile(path) as Api.TsFile | undefined,
    syntaxError({ fileName }) {
      const [first] = program.getSyntacticDiagnostics(fileName);
      return first && { text: first.text, position: first.pos };
    },
    declarationsOf: (symbol) =>
      (symbol as unknown as Sync.Symbol).declarations.flatMap((each) => resolveHandle(each) ?? []),
    nodeOf: (signature) => resolveHandle((signature as unknown as Sync.Signature).declaration),
    partsOf: (type) => (type as unknown as Sync.UnionType).getTypes() as never,
    indexSignaturesOf: (type) =>
      checker.getIndexInfosOfType(type as never).map(({ keyType, valueType, declaration }) => ({
        key: keyType as never,
        value: valueType as never,
        node: resolveHandle(declaration),
      })),
    tupleOf(type) {
      const target = (type as unknown as Sync.TupleTypeReference).getTarget();
      const labels = target.labeledElementDeclarations?.map(resolveHandle) ?? [];
      return { elementFlags: target.elementFlags, labels };
    },
  };
}

export function nativeCompiler(
  load: Api.RequireEntry,
  read: Api.ReadFile,
  isInMemory: (path: string) => boolean,
): Api.TsCompiler {
  const ts = load('/sync') as typeof Sync;
  const useOS: typeof Fs.serverFS.useOS = (load('/fs') as typeof Fs).serverFS.useOS;
  const api = new ts.API({
    cwd: process.cwd(),
    fs: {
      readFile: (path) => read(path) ?? useOS,
      fileExists: (path) => isInMemory(path) || useOS,
      directoryExists: useOS,
      getAccessibleEntries: useOS,
      realpath: useOS,
      stat: useOS,
      writeFile: useOS,
      removeFile: useOS,
    },
  });
  return {
    parseConfig(path, content) {
      const { options, fileNames } = content
        ? api.parseJsonConfigFileContent(content, { configFileName: path })
        : api.parseConfigFile(path);
      return { options: options as Api.TsOptions, fileNames };
    },
    createProgram(rootFiles, compilerOptions) {
      const { operation } = api.createSnapshot({
        createPrograms: [{ rootFiles, compilerOptions }],
      });
      return adapt(ts, load('/ast') as typeof Ast, operation.createdPrograms[0]);
    },
    close: () => api.close(),
  };
}
