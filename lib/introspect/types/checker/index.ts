// Asks the project's own TypeScript what a type is.
import { messageOf } from '../../../errors.js';
import { builtin } from '../../../system/builtin.js';
import type { Files } from '../../modules/files.js';
import type { Module } from '../../modules/module.js';
import { isForeign, isInstalled, packageFor } from '../../modules/packages.js';
import { configFor } from '../../modules/tsconfig.js';
import { tagsAt } from '../comments.js';
import type { Shape } from '../shape.js';
import { classicCompiler } from './classic.js';
import type { Compiler, Options, Program, TsNode } from './compiler.js';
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

/** Milliseconds. Nothing tells when the last command has been read, since some are loaded lazily. */
const IDLE = 1000;

const slashed = (path: string): string => path.replaceAll(builtin('node:path').sep, '/');

/** Whether a file can add to types that do not import it. */
const isAmbient = (path: string, text: string): boolean =>
  /^\s*(?:declare (?:global|module)\b|\/\/\/\s*<reference)/m.test(text) ||
  (/\.d\.[cm]?ts$/.test(path) && !/^(?:import|export)\b/m.test(text));

/** The outermost node that lies within a span. */
function nodeAt(node: TsNode, span: Span): TsNode | undefined {
  if (node.parent && node.getStart() >= span.start && node.end <= span.end) return node;
  return node.forEachChild((child) =>
    child.pos <= span.start && span.start < child.end ? nodeAt(child, span) : undefined,
  );
}

/** The files of one tsconfig.json that were asked about, and what they import. */
class Project {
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
    const { readFileSync } = builtin('node:fs');
    this.roots = fileNames.filter(
      (path) => builtin('node:fs').existsSync(path) && isAmbient(path, readFileSync(path, 'utf8')),
    );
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

  answer({ module, at, written }: Question): Shape {
    const { program, walk } = this.load(module);
    const file = program.file(slashed(module.path));
    const node = file && nodeAt(file, at);
    if (!node) throw new Error(`it did not load ${module.path}`);
    if (!written) return walk.checked(program.checker.getTypeFromTypeNode(node), node);
    const parameter = node.name ? node : node.parent!;
    return walk.checked(program.checker.getTypeAtLocation(parameter), nodeAt(file, written));
  }

  close(): void {
    this.compiler.close();
  }
}

/** One is kept at a time, because TypeScript 7 is a process, and the others take much memory. */
let open: Project | undefined;
let timer: ReturnType<typeof setTimeout> | undefined;

function close(): void {
  open?.close();
  open = undefined;
}

function closeWhenIdle(): void {
  clearTimeout(timer);
  timer = setTimeout(close, IDLE);
  const deno = (globalThis as { Deno?: { unrefTimer(id: unknown): void } }).Deno;
  if (typeof timer === 'number') deno?.unrefTimer(timer);
  else timer.unref();
}

const EMBED = 'ship a build with the interface embedded (`fncli embed`, or a plugin)';

/** What `use` makes of the answer, or else why there is none and the ways out. */
export function ask<T extends object>(question: Question, use: (shape: Shape) => T): T | string {
  const { files, path } = question.module;
  const found =
    packageFor(files, path, 'typescript') ??
    // `fncli run` may be given a package that lies elsewhere.
    (isInstalled(path) ? packageFor(files, `${process.cwd()}/-`, 'typescript') : undefined);
  if (!found) return `Install typescript, or ${EMBED}`;
  const { version = '0' } = found.manifest;
  const [major = 0, minor = 0] = version.split('.').map(Number);
  if (major < 5 || (major === 7 && minor === 0))
    return `TypeScript ${version} cannot be asked. Install typescript 5, 6, or 7.1 or later, or ${EMBED}`;
  // Its client reads from the pipes of a child by their descriptors, which only Node.js gives.
  if (major >= 7 && ('Bun' in globalThis || 'Deno' in globalThis))
    return `TypeScript ${version} answers only under Node.js. Install typescript 6, or ${EMBED}`;
  const key = `${found.folder} ${configFor(files, path)?.path}`;
  try {
    if (open?.files !== files || open.key !== key) close();
    open ??= new Project(files, key, { folder: found.folder, major }, question.module);
    return use(open.answer(question));
  } catch (error) {
    close();
    files.distrust(path);
    return `TypeScript ${version} could not be asked (${messageOf(error).split('\n')[0]}). Mend that, or ${EMBED}`;
  } finally {
    closeWhenIdle();
  }
}
