// Adapts the compiler API of TypeScript 5 and 6. This repository can install the declarations of
// only one version, which is 7, so the few types that are needed here are written by hand.
import { dirname } from 'node:path';
import { getOrAdd } from '../../../util/memo.js';
import type * as Api from './compiler.js';

interface CompilerHost {
  readFile(path: string): string | undefined;
  getSourceFile(path: string, ...others: unknown[]): Api.TsFile | undefined;
}

interface ClassicProgram {
  getSourceFile(path: string): Api.TsFile | undefined;
  getSyntacticDiagnostics(file: Api.TsFile): { start: number; messageText: unknown }[];
  getTypeChecker(): Api.TsChecker & {
    getIndexInfosOfType(
      type: Api.TsType,
    ): { keyType: Api.TsType; type: Api.TsType; declaration?: Api.TsNode }[];
  };
}

interface ClassicModule extends Api.TsEnums {
  sys: Pick<CompilerHost, 'readFile'>;
  readConfigFile(path: string, read: Api.ReadFile): { config?: object };
  parseJsonConfigFileContent(
    content: object,
    host: object,
    directory: string,
    options: undefined,
    path: string,
  ): ReturnType<Api.TsCompiler['parseConfig']>;
  createCompilerHost(options: Api.TsOptions, withParents: boolean): CompilerHost;
  createProgram(roots: string[], options: Api.TsOptions, host: CompilerHost): ClassicProgram;
  flattenDiagnosticMessageText(message: unknown, separator: string): string;
}

interface TupleType extends Api.TsType {
  target: { elementFlags: number[]; labeledElementDeclarations?: Api.TsNode[] };
}

function adapt(ts: ClassicModule, program: ClassicProgram): Api.TsProgram {
  const checker = program.getTypeChecker();
  return {
    enums: ts,
    checker,
    file: (path) => program.getSourceFile(path),
    syntaxError(file) {
      const [first] = program.getSyntacticDiagnostics(file);
      const text = first && ts.flattenDiagnosticMessageText(first.messageText, ' ');
      return first && { text: text!, position: first.start };
    },
    declarationsOf: (symbol) => (symbol as { declarations?: Api.TsNode[] }).declarations ?? [],
    nodeOf: (signature) => (signature as { declaration?: Api.TsNode }).declaration,
    partsOf: (type) => (type as Api.TsType & { types: Api.TsType[] }).types,
    indexSignaturesOf: (type) =>
      checker
        .getIndexInfosOfType(type)
        .map((index) => ({ key: index.keyType, value: index.type, node: index.declaration })),
    tupleOf(type) {
      const { elementFlags, labeledElementDeclarations: labels = [] } = (type as TupleType).target;
      return { elementFlags, labels };
    },
  };
}

export function classicCompiler(load: Api.RequireEntry, read: Api.ReadFile): Api.TsCompiler {
  const ts = load('') as ClassicModule;
  const readFile: Api.ReadFile = (path) => read(path) ?? ts.sys.readFile(path);
  // A new program is created whenever a root file is added, so parsed files are reused.
  const parsedFiles = new Map<string, Api.TsFile | undefined>();
  return {
    parseConfig: (path, content) =>
      ts.parseJsonConfigFileContent(
        content ?? ts.readConfigFile(path, readFile).config ?? {},
        { ...ts.sys, readFile },
        dirname(path),
        undefined,
        path,
      ),
    createProgram(roots, options) {
      const host = Object.assign(ts.createCompilerHost(options, true), { readFile });
      const { getSourceFile } = host;
      host.getSourceFile = (path, ...others) =>
        getOrAdd(parsedFiles, path, () => getSourceFile(path, ...others));
      return adapt(ts, ts.createProgram(roots, options, host));
    },
    close: () => parsedFiles.clear(),
  };
}
