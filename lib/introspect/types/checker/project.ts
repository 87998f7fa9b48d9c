// Loads a program into TypeScript, and notes every file that its answers depend on.
import { builtin } from '../../../system/builtin.js';
import { textIn } from '../../../system/files.js';
import type { Files } from '../../modules/files.js';
import type { Module } from '../../modules/module.js';
import { isDeclarations, isForeign, packageFor } from '../../modules/packages.js';
import { configFor } from '../../modules/tsconfig.js';
import { tagsAt } from '../comments.js';
import type { Shape } from '../shape.js';
import { classicCompiler } from './classic.js';
import type { Compiler, Options, Program, TsNode, TsType } from './compiler.js';
import { nativeCompiler } from './native.js';
import { Walk } from './walk.js';

/** Where a type or a parameter stands in a file. */
export interface Span {
  start: number;
  end: number;
}

export interface Question {
  module: Module;
  /** A type, or the name or pattern of a parameter that takes its type from `written`. */
  at: Span;
  written?: Span;
  /** `at` is a call instead. These lead from its result to a function, and to a parameter of that. */
  result?: { keys: string[]; parameter: number };
}

const WITHOUT_CONFIG = {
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

const slashed = (path: string): string => path.replaceAll(builtin('node:path').sep, '/');

/** Whether a file can add to types that do not import it. */
const isAmbient = (path: string, text: string): boolean =>
  /^\s*(?:declare (?:global|module)\b|\/\/\/\s*<reference)/m.test(text) ||
  (isDeclarations(path) && !/^(?:import|export)\b/m.test(text));

/** The outermost node that lies within a span. */
function nodeAt(node: TsNode, span: Span): TsNode | undefined {
  if (node.parent && node.getStart() >= span.start && node.end <= span.end) return node;
  return node.forEachChild((child) =>
    child.pos <= span.start && span.start < child.end ? nodeAt(child, span) : undefined,
  );
}

function parameterIn(
  { checker, SignatureKind }: Program,
  call: TsNode,
  { keys, parameter }: NonNullable<Question['result']>,
): TsType | undefined {
  let type = checker.getTypeAtLocation(call);
  for (const key of keys) {
    const member = checker.getPropertiesOfType(type).find(({ name }) => name === key);
    if (!member) return undefined;
    type = checker.getTypeOfSymbol(member);
  }
  const [signature, other] = checker.getSignaturesOfType(type, SignatureKind.Call);
  const symbol = other ? undefined : signature?.getParameters()[parameter];
  return symbol && checker.getTypeOfSymbol(symbol);
}

/** The files of one tsconfig.json that were asked about, and what they import. */
export class Project {
  private readonly compiler: Compiler;
  private readonly options: Options;
  private readonly roots: string[];
  /** A source map may hold a text that is not on the disk. */
  private readonly texts = new Map<string, string>();
  private loaded: { program: Program; walk: Walk } | undefined;

  constructor(
    readonly files: Files,
    readonly key: string,
    { folder, major }: { folder: string; major: number },
    module: Module,
  ) {
    const { dirname, join } = builtin('node:path');
    const require = builtin('node:module').createRequire(join(folder, 'package.json'));
    const load = (entry: string): unknown => require(entry ? `typescript${entry}` : folder);
    const here = dirname(module.path);
    const make = major >= 7 ? nativeCompiler : classicCompiler;
    this.compiler = make(load, (path) => this.read(path), process.cwd());
    const config = configFor(files, module.path)?.path;
    const { options, fileNames } = config
      ? this.compiler.configure(config)
      : this.compiler.configure(join(here, 'tsconfig.json'), WITHOUT_CONFIG);
    this.options = { ...options, strictNullChecks: true, noEmit: true, skipLibCheck: true };
    // From version 6 on, @types/node is left out unless it is asked for.
    if (major >= 6 && packageFor(files, module.path, '@types/node'))
      this.options.types ??= ['node'];
    if (!config) this.options.configFilePath = slashed(join(here, 'tsconfig.json'));
    this.roots = fileNames.filter((path) => {
      const content = textIn(path);
      return typeof content !== 'string' && isAmbient(path, content.text);
    });
  }

  /** The answer depends on all the project's own files, and on each package by its package.json. */
  private read(path: string): string | undefined {
    const own = path.endsWith('.json') || !isForeign(path);
    return this.texts.get(path) ?? (own ? this.files.text(path) : undefined);
  }

  private load(module: Module): { program: Program; walk: Walk } {
    const path = slashed(module.path);
    if (this.loaded?.program.file(path)?.text === module.text) return this.loaded;
    this.texts.set(path, module.text);
    this.roots.push(path);
    const program = this.compiler.load([...this.roots], this.options);
    const walk = new Walk(program, {
      tagsOf(node) {
        const { fileName, text } = node.getSourceFile();
        return tagsAt(module, fileName, node.getStart(), text.slice(node.pos, node.getStart()));
      },
      // An edit inside a package is seen too, where it declares the type. TypeScript's own are large.
      uses: (used) => void (/\/lib\.[\w.]+\.d\.ts$/.test(used) || this.files.text(used)),
      failed: () => this.files.distrust(module.path),
    });
    return (this.loaded = { program, walk });
  }

  answer({ module, at, written, result }: Question): Shape {
    const { program, walk } = this.load(module);
    const file = program.file(slashed(module.path));
    const node = file && nodeAt(file, at);
    if (!node) throw new Error(`it did not load ${module.path}`);
    if (result) {
      const type = parameterIn(program, node, result);
      return type ? walk.checked(type, undefined) : { kind: 'any' };
    }
    if (!written) return walk.checked(program.checker.getTypeFromTypeNode(node), node);
    const parameter = node.name ? node : node.parent!;
    return walk.checked(program.checker.getTypeAtLocation(parameter), nodeAt(file, written));
  }

  close(): void {
    this.compiler.close();
  }
}
