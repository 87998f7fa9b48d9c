// Reads the signatures of a module's exports, for tools that run a module as a program.
import { DefinitionError } from '../../errors.js';
import type { Signature } from '../../signature/signature.js';
import type { Origin } from '../../system/origin.js';
import { isInNodeModules } from '../../system/paths.js';
import { ambientModuleIn } from '../modules/ambient.js';
import { findDeclarationFile } from '../modules/entries.js';
import { Modules } from '../modules/modules.js';
import { enclosingPackage } from '../modules/packages.js';
import { mergeWithCompiledSignature, declaredSignatures } from '../types/declaration-files.js';
import { withJsdocAsAnnotation } from '../types/jsdoc-names.js';
import type { RuntimeFunction } from './locator.js';
import { SignatureReader } from './reader.js';
import type { ReadResult } from './search.js';

/** `overloads` are those after the first, in the order of their declarations. */
export type OverloadedSignature = Signature & { overloads?: Signature[] };

/** Takes types and doc comments from the module's .d.ts file, if it has one. */
export class ExportsReader extends SignatureReader {
  // With separate `Files`, TypeScript would restart at each switch between source and declarations.
  private readonly declarations = new Modules(this.files);
  private readonly path: string;
  /** The declaration file of a `node:` module, whose specifier is then `path`. */
  private readonly nodeTypes: string | undefined;

  constructor(origin: Origin) {
    super(origin);
    [this.path, this.nodeTypes] = origin.files as [string, string?];
  }

  /** An installed package may be minified, for example. Only this export fails because of that. */
  private readSource(runtime: RuntimeFunction): ReadResult {
    if (this.nodeTypes) {
      const problem = '@types/node does not declare it as a function';
      return { signature: { parameters: [], problem, tags: { hidden: true } }, cacheable: true };
    }
    try {
      const result = super.read(runtime);
      if (!isInNodeModules(this.path)) return result;
      const parameters = result.signature.parameters.map(withJsdocAsAnnotation);
      return { ...result, signature: { ...result.signature, parameters } };
    } catch (error) {
      if (!(error instanceof DefinitionError) || !isInNodeModules(this.path)) throw error;
      return { signature: { parameters: [], problem: error.message }, cacheable: false };
    }
  }

  override read(runtime: RuntimeFunction): ReadResult {
    const file = this.nodeTypes ?? findDeclarationFile(this.files, this.path);
    const module = file === undefined ? undefined : this.declarations.at(file);
    if (file && !module) {
      const problem = `its types are in ${file}, and ${this.files.failures.get(file)}`;
      return { signature: { parameters: [], problem }, cacheable: true };
    }
    const name = this.nodeTypes
      ? this.path
      : enclosingPackage(this.files, this.path)?.manifest.name;
    const exporter = ambientModuleIn(module, name ?? '') ?? module;
    const declared = exporter ? declaredSignatures(exporter, runtime.address) : [];
    const isInstalled = this.nodeTypes || isInNodeModules(this.path);
    const source = declared.length > 0 && isInstalled ? undefined : this.readSource(runtime);
    // No declarations are needed if a source map has led to the TypeScript source.
    if (source && (declared.length === 0 || !(source.signature.erased || source.signature.problem)))
      return source;
    const [first, ...overloads] = declared.map((each) =>
      source ? mergeWithCompiledSignature(each, source.signature) : each,
    );
    const signature: OverloadedSignature = { ...first!, overloads };
    return { signature, cacheable: true };
  }
}
