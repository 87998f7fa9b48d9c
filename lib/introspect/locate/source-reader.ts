// Reads a function's signature as its author wrote it. Both runs and builds use this.
import type { Address, Signature } from '../../signature/signature.js';
import { isTypeScript } from '../../system/files.js';
import { omitUndefined } from '../../util/compact.js';
import { getOrAdd } from '../../util/memo.js';
import { buildError, lossyBuildError } from '../builds/build-error.js';
import { installedPackageDirectory } from '../builds/directories.js';
import { type BuildEvidence, findBuildEvidence } from '../builds/evidence.js';
import { readMap, sourceMapUrl } from '../builds/map-file.js';
import { matchingSources, mayBeBuiltFrom } from '../builds/match-source.js';
import { SourceMap } from '../builds/source-map.js';
import type { Node } from '../function/ast.js';
import { propertyKey } from '../function/syntax.js';
import type { Files } from '../modules/files.js';
import { namingParent } from '../modules/function-context.js';
import { functionsIn } from '../modules/match.js';
import type { FunctionInModule, Module, NodeInModule } from '../modules/module.js';
import { Modules } from '../modules/modules.js';
import { readFullSignature, type SignatureRequest } from '../types/full-signature.js';
import { Evaluator } from './evaluator.js';
import { isNonPublic } from './members.js';
import { withDeclarations } from './package-declarations.js';
import {
  fncliCallsIn,
  type FoundFunction,
  type FunctionCandidates,
  functionsAt,
} from './targets.js';
import { describeWrapper, splitsRest } from './wrappers.js';

/** The address is needed if a bundle hides what it passes to fncli. */
type Request = SignatureRequest & { address?: Address };
/** `erased` says that the place is compiled JavaScript, so its annotations are lost. */
type Original = { place: FunctionInModule; erased: boolean };

const MAX_WRAPPER_DEPTH = 10;

/** The signature that is recorded for a private member, whose value is not read. */
export const PRIVATE: Signature = { parameters: [], private: true };

/** Returns the first signature if they are all equal. */
export function commonSignature([first, ...others]: Signature[]): Signature | undefined {
  const textOf = (each?: Signature): string => JSON.stringify({ ...each, wrapperRest: undefined });
  return others.every((other) => textOf(other) === textOf(first)) ? first : undefined;
}

/** A private method is still a command if its class passes it to fncli under another name. */
export function isPrivateFunction(
  { module, node, isPrivate }: NodeInModule & { isPrivate?: boolean },
  address?: Address,
): boolean {
  if (isPrivate) return true;
  const parent = namingParent({ module, node });
  if (!parent || (address && address.at(-1) !== propertyKey(parent))) return false;
  if (isNonPublic(parent)) return true;
  // The object literal that contains the function may be the value of a private field.
  if (!address || parent.type !== 'Property') return false;
  return isPrivateFunction({ module, node: module.parents.get(parent)! }, address.slice(0, -1));
}

export class SourceReader {
  readonly modules: Modules;
  readonly filesWithCommands = new Set<string>();
  private readonly maps = new Map<Module, SourceMap | undefined>();

  /** `entry` is the file that calls fncli, or that imports the file that does. */
  constructor(
    private readonly files: Files,
    private readonly entry: string | undefined,
  ) {
    this.modules = new Modules(files);
  }

  /** Reads the signature of a function, following any source maps and wrappers. */
  read(found: FoundFunction, request: Request, depth = 0): Signature {
    this.filesWithCommands.add(found.module.path);
    const original = this.followSourceMaps(found, request.address);
    const { place, erased } = original;
    const isPrivate = found.isPrivate || isPrivateFunction(place, request.address) || undefined;
    const wrapper = describeWrapper(place, request);
    const { range, wrapperRest } = wrapper;
    const inner = wrapper.isTransparent && this.readWrapped(found, { ...request, range }, depth);
    // A documented conversion is kept only if the wrapped function has no options to lose.
    const keepsOwn =
      inner && wrapper.isDocumented && !inner.parameters.some(({ options }) => options);
    if (inner && !keepsOwn && !inner.problem && (erased || !inner.erased))
      return omitUndefined({ ...inner, private: isPrivate ?? inner.private, wrapperRest });

    const { error, warning } = place === found ? this.evidenceOn(found) : {};
    if (error) throw lossyBuildError(error, this.entry, this.files);
    if (request.range && splitsRest(place.node, request.range))
      return { parameters: [], problem: 'its wrapper supplies a part of its `...rest`' };
    const own = this.readOwn(found, original, request);
    return omitUndefined({
      ...own,
      private: isPrivate,
      wraps: wrapper.wraps,
      buildWarning: warning,
    });
  }

  private readOwn(found: FoundFunction, { place, erased }: Original, request: Request): Signature {
    const inSource = (): FoundFunction | undefined =>
      this.originalsAt(request.address)?.functions.find(({ node }) => node === place.node);
    const findFactoryCall = (factory: Node) =>
      (place === found ? found : inSource())?.findFactoryCall?.(factory);
    const own = {
      ...readFullSignature(place, { ...request, findFactoryCall }),
      erased: erased || undefined,
    };
    const { modules, entry } = this;
    if (!entry || request.range || isTypeScript(place.module.path) || !request.typed()) return own;
    return withDeclarations(place, own, request, { modules, entry });
  }

  private readWrapped(fn: FoundFunction, request: Request, depth: number): Signature | undefined {
    if (depth >= MAX_WRAPPER_DEPTH) return undefined;
    let inner = fn.wrapped?.();
    if (!inner?.isComplete || inner.functions.length === 0)
      inner = this.originalsAt(request.address);
    if (!inner?.isComplete) return undefined;
    const innerRequest = { ...request, address: undefined };
    return commonSignature(inner.functions.map((each) => this.read(each, innerRequest, depth + 1)));
  }

  /** Looks up an address in the entry file's original sources, as a bundle may hide its calls. */
  originalsAt(address: Address | undefined): FunctionCandidates | undefined {
    const entry = address && this.entry && this.modules.at(this.entry);
    const callers = entry && this.mapOf(entry)?.modulesWith('fncli');
    if (!address || !callers) return undefined;
    const evaluator = new Evaluator(() => callers);
    const targets = callers.flatMap((module) =>
      fncliCallsIn(evaluator, module).map(({ value }) => value),
    );
    return functionsAt(evaluator, targets, address);
  }

  /** The author cannot rebuild another package, so a lossy build there is not an error. */
  private evidenceOn(place: FunctionInModule): BuildEvidence {
    const { path } = place.module;
    if (isTypeScript(path)) return {};
    const evidence = findBuildEvidence(place, this.modules, path === this.entry);
    const isOtherPackage =
      installedPackageDirectory(path) &&
      installedPackageDirectory(path) !== installedPackageDirectory(this.entry ?? '');
    return isOtherPackage && evidence.error ? { warning: evidence.error } : evidence;
  }

  mapOf(module: Module): SourceMap | undefined {
    return getOrAdd(this.maps, module, () => this.loadMap(module));
  }

  private loadMap(module: Module): SourceMap | undefined {
    const url = sourceMapUrl(module.text);
    if (url === undefined) return undefined;
    try {
      const { text, path } = readMap(module.path, url, this.files);
      return new SourceMap(module, { text: text!, path }, this.files);
    } catch {
      const comments = module.comments.filter(
        (each) => each.start > 0 && !/^[#!]/.test(each.value),
      );
      const why = `${module.path} has no comments, and its source map cannot be read`;
      if (comments.length === 0) throw buildError(why, 'ship the map');
      return undefined;
    }
  }

  /** If a source map has no mapping for a function, finds the only original that matches it. */
  private matchOriginal(
    built: FunctionInModule,
    map: SourceMap,
    address: Address | undefined,
  ): FunctionInModule {
    const { functions = [], isComplete = false } = this.originalsAt(address) ?? {};
    const atAddress = isComplete ? functions.filter((each) => mayBeBuiltFrom(built, each)) : [];
    const candidates = atAddress.length > 0 ? atAddress : map.modulesWith('').flatMap(functionsIn);
    const places = atAddress.length === 1 ? atAddress : matchingSources(built, candidates);
    if (places.length > 0 && commonSignature(places.map((each) => readFullSignature(each))))
      return places[0]!;
    throw buildError(
      `the source map of ${built.module.path} does not lead to a command's function`,
    );
  }

  private followSourceMaps(found: FunctionInModule, address?: Address): Original {
    let place = found;
    let isTypeScriptProgram = isTypeScript(this.entry ?? '');
    const visited = new Set<string>();
    for (let map; !visited.has(place.module.path) && (map = this.mapOf(place.module));) {
      visited.add(place.module.path);
      isTypeScriptProgram ||= map.hasTypeScript;
      place = map.findOriginal(place) ?? this.matchOriginal(place, map, address);
      const annotated = map.recoverTypeScript(place);
      if (!annotated) return { place, erased: true };
      place = annotated;
    }
    const { path } = place.module;
    // JavaScript in a TypeScript program is taken as source, unless a .d.ts file is next to it.
    const hasDeclarations = (): boolean =>
      this.files.text(path.replace(/\.([cm]?)js$/, '.d.$1ts')) !== undefined;
    return { place, erased: !isTypeScript(path) && (!isTypeScriptProgram || hasDeclarations()) };
  }
}
