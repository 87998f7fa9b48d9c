// Reads the type of one parameter. The syntax reader tries first, and the checker is the fallback.
import type { AnnotationNeeds, Default, Parameter, Type } from '../../signature/signature.js';
import { omitUndefined } from '../../util/compact.js';
import type { FunctionNode, Node } from '../function/ast.js';
import { containsKind } from '../function/jsdoc-type.js';
import { parametersOf } from '../function/parameters.js';
import { contains, isFunction, propertyKey, valueOf } from '../function/syntax.js';
import { callsToWrappedFunction } from '../modules/forwarding.js';
import { overloadsOf } from '../modules/function-context.js';
import type { FunctionInModule, Module, NodeInModule } from '../modules/module.js';
import { askChecker } from './checker/index.js';
import type { TypeQuery } from './checker/project.js';
import { allowsString, findFactory, genericOwnerIn } from './generics.js';
import {
  acceptsAnything,
  acceptsString,
  annotationOrigin,
  findTypeOrigin,
  inferredOrigin,
  typeOfDefault,
  type TypeOrigin,
} from './origins.js';
import { isInferredFromSchema } from './schema-types.js';
import { expandShape, type PatternKeys } from './shapes/expand.js';
import { ANY, omitKinds, type TupleElement, type TypeShape, unread } from './shapes/shape.js';
import { typeArgumentsOf, withoutDefault } from './type-syntax.js';

type Annotation = Pick<Parameter, 'type' | 'optional'>;
type Attempt<T> = { value: T; needsChecker: boolean };
/** `advice` explains how to make the checker available. */
type Converter<T> = (shape: TypeShape, advice?: string) => Attempt<T>;

export interface AnnotateOptions extends Partial<AnnotationNeeds> {
  /** The parameters that the command line fills in. A wrapper may supply the others. */
  parameters: Node[];
  /** Finds the call of `factory` that created the function. */
  findFactoryCall?(factory: Node): NodeInModule | undefined;
  /** Reports a parameter that works, but perhaps not as its author expects. */
  warn(parameter: Node, message: string): void;
}

function patternKeys(parameter: Node): PatternKeys {
  const { properties } = withoutDefault(parameter);
  if (!properties || properties.some(({ type }) => type === 'RestElement')) return undefined;
  return new Map(properties.map((each) => [propertyKey(each)!, patternKeys(valueOf(each))]));
}

/** Converts the syntax reader's shape or, if a part of that is unread, the checker's shape. */
function convertOrigin<T>({ shape, query }: TypeOrigin, convert: Converter<T>): Attempt<T> {
  const attempt = convert(shape);
  if (!query || !(attempt.needsChecker || query.module.files.hasUnsureImport)) return attempt;
  const answer = askChecker(query, convert);
  if (typeof answer === 'string') return convert(shape, answer);
  // A runtime may resolve an import that the project's tsconfig.json does not.
  return attempt.needsChecker || !containsKind(answer.value, 'unread') ? answer : attempt;
}

function toAnnotation(optional = false, keys?: PatternKeys): Converter<Annotation> {
  return (shape, advice) => {
    const defined = optional ? omitKinds(shape, 'undefined') : shape;
    const { type, needsChecker } = expandShape(defined, keys, advice);
    return { value: omitUndefined({ type, optional: optional || undefined }), needsChecker };
  };
}

/** A schema describes the options pattern, or else the last parameter that is not a signal. */
function isCoveredBySchema(fn: FunctionInModule, node: Node, options: AnnotateOptions): boolean {
  if (!options.schema) return false;
  const isSignal = (each: Node): boolean =>
    omitKinds(findTypeOrigin(fn, each, true)?.shape ?? ANY, 'undefined', 'null').kind === 'signal';
  const covered =
    options.parameters.find((each) => withoutDefault(each).properties) ??
    options.parameters.findLast((each) => !isSignal(each));
  return covered !== undefined && contains(covered, node);
}

/**
 * Returns the part of an inferred type that the parameter's own syntax does not reveal. If the
 * context accepts any function, TypeScript infers `{ a: any; b?: number }` for `{ a, b = 1 }`.
 */
function informativePart(module: Module, type: Type, node: Node): Type | undefined {
  const { properties } = withoutDefault(node);
  if (type.kind === 'list')
    return type.item.kind === 'list' ? type : informativePart(module, type.item, node) && type;
  if (type.kind === 'union') return type.arms.length > 0 ? type : undefined;
  if (type.kind === 'record' && properties) return type.item.kind === 'any' ? undefined : type;
  if (type.kind !== 'object' || !properties) {
    const isEmpty =
      /^(?:null|undefined)$/.test(type.kind) || (type.kind === 'object' && !type.members[0]);
    const isFromDefault = node.right && (isEmpty || type.kind === typeOfDefault(module, node));
    return type.kind === 'any' || isFromDefault ? undefined : type;
  }
  const informative = properties.filter((each) => {
    const own = type.members.find(({ name }) => name === propertyKey(each))?.type ?? type.others;
    return own && informativePart(module, own, valueOf(each));
  });
  if (informative.some((each) => !valueOf(each).right)) return type;
  const names = informative.map(propertyKey);
  const members = type.members.filter(({ name }) => names.includes(name));
  return members.length > 0 ? { kind: 'object', members } : undefined;
}

/** Asks which type a parameter has in a generic factory's result. A string says why it cannot. */
function instantiate(
  query: TypeQuery,
  node: Node,
  optional?: boolean,
): Annotation | string | undefined {
  const answer = askChecker(query, toAnnotation(optional || !!node.right, patternKeys(node)));
  if (typeof answer === 'string') return answer;
  const type = answer.value.type!;
  // A tuple for `...args` would mean several parameters, and their names are not known here.
  if (node.type === 'RestElement' && type.kind !== 'list') return undefined;
  const item = type.kind === 'list' ? type.item : type;
  return item.kind === 'any' ? undefined : omitUndefined({ type, optional: optional || undefined });
}

/** Replaces a type that is too vague because it depends on an outer type parameter. */
function refineGeneric(
  fn: FunctionInModule,
  node: Node,
  origin: TypeOrigin,
  type: Type,
  options: AnnotateOptions,
): Annotation | undefined {
  const containsAny = containsKind(type, 'any');
  // In an inferred type, TypeScript's answer is vague only where it contains `any`.
  const owner = (origin.annotation || containsAny) && genericOwnerIn(origin, fn, node);
  // A wrapper that forwards all of its arguments gets a different warning elsewhere.
  if (!owner || callsToWrappedFunction(fn).some((call) => call.passesExactArguments))
    return undefined;
  const { factory = valueOf(owner), keys } = findFactory(fn) ?? {};
  const call = options.findFactoryCall?.(factory);
  // The string of `T extends string | number` is as much a guess as that of an unconstrained `T`.
  const isGuess = containsAny || (type.kind === 'union' && containsKind(type, 'string'));
  const isVague = isGuess || type.kind === 'object';
  if (!isVague && !(call && typeArgumentsOf(call.node)[0])) return undefined;

  const parameter = parametersOf(fn.node).indexOf(node);
  const query = call &&
    keys &&
    parameter >= 0 && { module: call.module, target: call.node, inResult: { keys, parameter } };
  const answer = query ? instantiate(query, node, origin.optional) : 'not asked';
  if (typeof answer === 'object') return answer;
  const names = owner.typeParameters!.params.map(({ name }) => name).join(' or ');
  const why = `its type depends on ${names}, a type parameter of the ${isFunction(valueOf(owner)) ? 'function' : 'class'} around it`;
  const fix = 'Give command() a `signature` that has the types written out';
  // Without an answer from TypeScript, a string is passed only if the call shows that it fits.
  if (isGuess && !allowsString({ module: fn.module, node: owner }, call, answer === undefined))
    return { type: unread(`${why}. ${fix}`) };
  if (isVague) options.warn(node, `${why}, and is read as if that could be anything. ${fix}`);
  return undefined;
}

const SCHEMA_NOT_APPLIED =
  'its type is inferred from a schema, whose defaults and checks are not applied. Pass the schema as `schema`';

/** Reads the type of a parameter of `fn`, or of a property of its options pattern. */
export function readAnnotation(
  fn: FunctionInModule,
  node: Node,
  options: AnnotateOptions,
  written?: Default,
): Annotation {
  const typed = options.typed?.() === true;
  const origin =
    findTypeOrigin(fn, node, typed) ?? (typed && written && inferredOrigin(fn, node, written));
  if (!origin) return {};
  const isTypeUsed = typed && !isCoveredBySchema(fn, node, options);
  const convert = toAnnotation(origin.optional, patternKeys(node));
  const attempt = isTypeUsed ? convertOrigin(origin, convert) : convert(origin.shape);
  const type = attempt.value.type!;
  const keepsDefaults = origin.hasTypedDefaults && !origin.annotation && type.kind === 'unread';
  if (isTypeUsed) {
    const refined = refineGeneric(fn, node, origin, type, options);
    if (refined) return refined;
    if (origin.annotation && isInferredFromSchema(origin.annotation))
      options.warn(node, SCHEMA_NOT_APPLIED);
  }
  const isInferred = origin.query?.inferredFrom ?? origin.isFromDistantContext;
  const used = isInferred ? informativePart(fn.module, type, node) : type;
  if (used && !keepsDefaults && (origin.accepts?.(used) ?? true))
    return { ...attempt.value, type: used };
  return withoutDefault(node).optional ? { type: { kind: 'any' }, optional: true } : {};
}

/** Names the unlabelled parts of `...args` as `args1`, `args2` and so on. */
const numberedName = (stem: string, index: number): string => `${stem}${index + 1}`;

/** Replaces `...args: any[]` with the first overload, unless another accepts only strings. */
function restFromOverloads(fn: FunctionInModule, rest: Node): Parameter[] | undefined {
  const { module } = fn;
  if (!acceptsAnything(module, rest)) return undefined;
  const start = parametersOf(fn.node).indexOf(rest);
  const [first, ...others] = overloadsOf(fn).map((each) =>
    parametersOf(each as FunctionNode).slice(start),
  );
  if (others.some((list) => list.length > 0 && list.every((each) => acceptsString(module, each))))
    return undefined;
  return first?.map((each, index) => {
    const { typeAnnotation } = each;
    const origin = typeAnnotation ? annotationOrigin(module, typeAnnotation) : { shape: ANY };
    const { value } = convertOrigin(origin, toAnnotation(each.optional === true));
    const name = (each.argument ?? each).name ?? numberedName(rest.argument!.name!, index);
    return omitUndefined({ name, rest: each.type === 'RestElement' || undefined, ...value });
  });
}

export function elementsToParameters(
  elements: TupleElement[],
  stem: string,
  advice?: string,
): Attempt<Parameter[]> {
  let needsChecker = false;
  const value = elements.map(({ name, optional, rest, type, tags }, index) => {
    const attempt = toAnnotation(optional)(rest ? { kind: 'list', item: type } : type(), advice);
    needsChecker ||= attempt.needsChecker;
    name ??= numberedName(stem, index);
    return omitUndefined({ name, tags: tags?.(), rest: rest || undefined, ...attempt.value });
  });
  return { value, needsChecker };
}

function tupleToParameters(restNode: Node): Converter<Parameter[] | undefined> {
  return (shape, advice) => {
    const whole = expandShape(shape, undefined, advice);
    // `[T, ...T[]]` stays one list unless its elements have labels.
    if (shape.kind !== 'tuple' || (whole.type.kind === 'list' && !shape.elements[0]?.name))
      return { value: undefined, needsChecker: whole.needsChecker };
    return elementsToParameters(shape.elements, restNode.argument!.name!, advice);
  };
}

/** Splits `...args: [name: string, count?: number]` into separate parameters. */
export function splitRestParameter(fn: FunctionInModule, rest: Node): Parameter[] | undefined {
  const fromOverloads = restFromOverloads(fn, rest);
  if (fromOverloads) return fromOverloads;
  const origin = findTypeOrigin(fn, rest, true);
  const isPlainList = origin?.shape.kind === 'list' && !expandShape(origin.shape).needsChecker;
  return origin && !isPlainList ? convertOrigin(origin, tupleToParameters(rest)).value : undefined;
}
