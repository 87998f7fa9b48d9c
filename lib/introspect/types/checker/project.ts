// Loads a program into TypeScript, and records every file that its answers depend on.
import { createRequire } from 'node:module';
import { basename, dirname, join, sep } from 'node:path';
import { isTypeScript } from '../../../system/files.js';
import type { Files } from '../../modules/files.js';
import { filesWithGlobalDeclarations } from '../../modules/global-declarations.js';
import type { Module } from '../../modules/module.js';
import { findPackage, isPackageDeclaration } from '../../modules/packages.js';
import { tsconfigFor } from '../../modules/tsconfig.js';
import { declarationTags } from '../shapes/member-tags.js';
import type { TupleElement, TypeShape } from '../shapes/shape.js';
import { classicCompiler } from './classic.js';
import type { TsCompiler, TsNode, TsOptions, TsProgram, TsSignature, TsType } from './compiler.js';
import { TypeConverter } from './converter.js';
import { nativeCompiler } from './native.js';
import { isErrorType } from './source-scanner.js';

type Span = { start: number; end: number };

export interface TypeQuery {
  module: Module;
  /** This is a type, unless one of the next two fields is set. */
  target: Span;
  /** `target` is a parameter's name or pattern, and TypeScript infers its type from this node. */
  inferredFrom?: Span;
  /** `target` is a call. The query is for a parameter of the function at `keys` in its result. */
  inResult?: { keys: string[]; parameter: number };
}

const DEFAULT_CONFIG = {
  compilerOptions: {
    strict: true,
    target: 'esnext',
    module: 'esnext',
    moduleResolution: 'bundler',
    jsx: 'preserve',
    allowJs: true,
    esModuleInterop: true,
    resolveJsonModule: true,
  },
  files: [],
};

const toPosixPath = (path: string): string => path.replaceAll(sep, '/');

/** Finds the outermost node inside a span. */
function nodeAt(node: TsNode, span: Span): TsNode | undefined {
  if (node.parent && node.getStart() >= span.start && node.end <= span.end) return node;
  return node.forEachChild((child) =>
    child.pos <= span.start && span.start < child.end ? nodeAt(child, span) : undefined,
  );
}

function propertyType(
  { checker, indexSignaturesOf }: TsProgram,
  type: TsType | undefined,
  key: string,
): TsType | undefined {
  const member = type && checker.getPropertiesOfType(type).find(({ name }) => name === key);
  return member ? checker.getTypeOfSymbol(member) : type && indexSignaturesOf(type)[0]?.value;
}

const callSignatures = ({ checker, enums }: TsProgram, type?: TsType): readonly TsSignature[] =>
  type ? checker.getSignaturesOfType(type, enums.SignatureKind.Call) : [];

function parameterTypeInResult(
  program: TsProgram,
  call: TsNode,
  { keys, parameter }: NonNullable<TypeQuery['inResult']>,
): TsType | undefined {
  const { checker } = program;
  let type: TsType | undefined = checker.getTypeAtLocation(call);
  for (const key of keys) type = propertyType(program, type, key);
  const [signature, overload] = callSignatures(program, type);
  const symbol = overload ? undefined : signature?.getParameters()[parameter];
  return symbol && checker.getTypeOfSymbol(symbol);
}

/** Contains only those files of a tsconfig.json that were queried, and the files they import. */
export class CheckerProject {
  private readonly compiler: TsCompiler;
  private readonly options: TsOptions;
  private readonly roots: string[];
  /** These override the disk, since a file's text may have come from a source map. */
  private readonly sourceTexts = new Map<string, string>();
  private loaded: { program: TsProgram; converter: TypeConverter } | undefined;

  constructor(
    readonly files: Files,
    readonly key: string,
    { directory, major }: { directory: string; major: number },
    module: Module,
  ) {
    const require = createRequire(join(directory, 'package.json'));
    const load = (entry: string): unknown => require(entry ? `typescript${entry}` : directory);
    const createCompiler = major >= 7 ? nativeCompiler : classicCompiler;
    const isInMemory = (path: string): boolean => this.sourceTexts.has(path);
    this.compiler = createCompiler(load, (path) => this.read(path), isInMemory);
    const config = tsconfigFor(files, module.path)?.path;
    const configPath = config ?? join(dirname(module.path), 'tsconfig.json');
    const fallback = config ? undefined : DEFAULT_CONFIG;
    const { options, fileNames } = this.compiler.parseConfig(configPath, fallback);
    this.options = { ...options, strictNullChecks: true, noEmit: true, skipLibCheck: true };
    // TypeScript 6 and later leave out @types/node unless `types` lists it.
    if (major >= 6 && findPackage(files, module.path, '@types/node'))
      this.options.types ??= ['node'];
    if (!config) this.options.configFilePath = toPosixPath(configPath);
    const listed = fileNames.filter((path) => files.skim(path).isGlobal);
    const others = filesWithGlobalDeclarations(files, module.path).map(toPosixPath);
    this.roots = [...new Set([...listed, ...others])];
  }

  /** Reading through `files` records a dependency. For a package, its package.json is enough. */
  private read(path: string): string | undefined {
    const isTracked = path.endsWith('.json') || !isPackageDeclaration(path);
    return this.sourceTexts.get(path) ?? (isTracked ? this.files.text(path) : undefined);
  }

  private load(module: Module): { program: TsProgram; converter: TypeConverter } {
    const path = toPosixPath(module.path);
    if (this.loaded?.program.file(path)?.text === module.text) return this.loaded;
    this.sourceTexts.set(path, module.text);
    this.roots.push(path);
    if (!isTypeScript(path))
      Object.assign(this.options, { allowJs: true, maxNodeModuleJsDepth: 2 });
    const program = this.compiler.createProgram([...this.roots], this.options);
    const converter = new TypeConverter(program, {
      tagsOf(node) {
        const { fileName: path, text } = node.getSourceFile();
        const start = node.getStart();
        return declarationTags(module, { path, start, leading: text.slice(node.pos, start) });
      },
      // This also tracks a package's file if it declares the type. TypeScript's libs are too large.
      onFileUsed: (file) => void (/\/lib\.[\w.]+\.d\.ts$/.test(file) || this.files.text(file)),
      onFailure: () => this.files.markUncacheable(module.path),
    });
    return (this.loaded = { program, converter });
  }

  resolve({ module, target, inferredFrom, inResult }: TypeQuery): TypeShape {
    const { program, converter } = this.load(module);
    const { checker } = program;
    const file = program.file(toPosixPath(module.path));
    const node = file && nodeAt(file, target);
    if (!node) throw new Error(`it did not load ${module.path}`);
    if (inResult) {
      const type = parameterTypeInResult(program, node, inResult);
      return type ? converter.convert(type) : { kind: 'any' };
    }
    if (!inferredFrom) return converter.convert(checker.getTypeFromTypeNode(node), node);
    const parameter = node.name ? node : node.parent!;
    return converter.convert(checker.getTypeAtLocation(parameter), nodeAt(file, inferredFrom));
  }

  /** Returns the parameters of each overload of an export, and the comments that precede it. */
  overloadsAt(
    module: Module,
    address: readonly string[],
  ): { elements: TupleElement[]; leading: string }[] {
    const script = `./${basename(module.path).replace(/\.d\.([cm]?)ts$/, '.$1js')}`;
    const type = `typeof import(${JSON.stringify(module.parents.get(module.root)?.id?.value ?? script)})`;
    const path = `${module.path}.fncli-query.ts`;
    const text = `/// <reference path=${JSON.stringify(basename(module.path))} />\nexport type Exports = ${type}`;
    const { program, converter } = this.load({ ...module, path, text });
    const span = { start: text.length - type.length, end: text.length };
    let found: TsType | undefined = program.checker.getTypeFromTypeNode(
      nodeAt(program.file(toPosixPath(path))!, span)!,
    );
    if (isErrorType(found)) throw new Error('it is not a module');
    // A module that is one value may be declared as a default export, or with `export =`.
    const main = (): TsType | undefined => propertyType(program, found, 'default');
    for (const key of address.filter((each) => each !== 'default'))
      found = propertyType(program, found, key) ?? propertyType(program, main(), key);
    const signatures = callSignatures(program, found);
    return (signatures[0] ? signatures : callSignatures(program, main())).map((signature) => {
      const node = program.nodeOf(signature);
      const file = node?.getSourceFile();
      if (file) this.files.text(file.fileName);
      return {
        elements: signature.getParameters().flatMap((each) => converter.parameter(each)),
        leading: file?.text.slice(node!.pos, node!.getStart()) ?? '',
      };
    });
  }

  close(): void {
    this.compiler.close();
  }
}
