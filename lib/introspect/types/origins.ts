// Finds the source of a parameter's type: an overload, its annotation, its context or its default.
import type { Default, Type } from '../../signature/signature.js';
import { isValueType } from '../../tables/value-types.js';
import type { Node } from '../function/ast.js';
import { wellKnownType } from '../function/build-types.js';
import { readDefault } from '../function/defaults.js';
import { parametersOf } from '../function/parameters.js';
import { contains, dottedName, sourceExcerpt, valueOf } from '../function/syntax.js';
import { resolveName } from '../modules/bindings.js';
import { resolveConstant } from '../modules/constants.js';
import { overloadsOf } from '../modules/function-context.js';
import type { FunctionInModule, Module, NodeInModule } from '../modules/module.js';
import type { TypeQuery } from './checker/project.js';
import { distantContext, nearbyContext } from './context.js';
import { inferredShape } from './inferred-defaults.js';
import { resolveType, resolveTypeof } from './resolve.js';
import { expandShape } from './shapes/expand.js';
import { ANY, needsChecker, splitUnion, type TypeShape } from './shapes/shape.js';
import { isAsConst, withoutDefault } from './type-syntax.js';
import { enumShape, valueShape, widenToList } from './value-shapes.js';

export interface TypeOrigin {
  /** The syntax reader's result. If that is not enough, `query` is sent to the checker. */
  shape: TypeShape;
  query?: TypeQuery;
  optional?: boolean;
  /** The type's node, if the type is written out somewhere. */
  annotation?: NodeInModule;
  /** A distant context may turn out to say nothing about the parameter. */
  isFromDistantContext?: boolean;
  /** The parameter's defaults determine its types, which the checker can only make more precise. */
  hasTypedDefaults?: boolean;
  /** If this rejects the type that was found, the default's syntax determines the type. */
  accepts?(type: Type): boolean;
}

export function annotationOrigin(module: Module, annotation: Node): TypeOrigin {
  const node = annotation.type === 'TSTypeAnnotation' ? annotation.typeAnnotation : annotation;
  const query = { module, target: node };
  return { shape: resolveType({ module }, node), query, annotation: { module, node } };
}

/** Handles the defaults whose type is not obvious: an `as`, an enum member or a named constant. */
function defaultOrigin({ module, node }: NodeInModule): TypeOrigin | undefined {
  const isAssertion = node.type === 'TSAsExpression' || node.type === 'TSTypeAssertion';
  if (isAssertion && !isAsConst(node)) return annotationOrigin(module, node.typeAnnotation);
  const names = dottedName(node).split('.');
  const [owner] =
    names.length > 1 ? resolveName({ module, node }, names.slice(0, -1), 'typeof') : [];
  if (owner?.node.type === 'TSEnumDeclaration') {
    const query = { module, target: module.parents.get(node)!.left!, inferredFrom: node };
    return { shape: enumShape(owner.module, owner.node), query };
  }
  const shape = names[0] ? resolveTypeof({ module, node }, names, false) : undefined;
  if (!shape || expandShape(shape).needsChecker) return undefined;
  if (shape.kind === 'object') return shape.indexType && { shape };
  if (/^(?:unread|opaque|null)$/.test(shape.kind)) return undefined;
  // TypeScript widens the type of a default, so that `1` becomes `number`.
  if (shape.kind === 'literal') return { shape: wellKnownType(typeof shape.value)! };
  return { shape: shape.kind === 'tuple' ? widenToList(shape.elements) : shape };
}

export const typeOfDefault = (module: Module, { right }: Node): Default['type'] =>
  right ? readDefault(right, (name) => resolveConstant(module, name)).type : undefined;

/** Whether a parameter's default, or that of every property of its pattern, reveals a type. */
function hasTypedDefaults(module: Module, node: Node): boolean {
  const { properties } = withoutDefault(node);
  if (properties) return properties.every((each) => hasTypedDefaults(module, valueOf(each)));
  return typeOfDefault(module, node) !== undefined;
}

const isRest = ({ type }: Node): boolean => type === 'RestElement';

const ownAnnotation = (node: Node): Node | null | undefined =>
  withoutDefault(node).typeAnnotation ?? node.typeAnnotation;

/** Finds the same position in another signature. Returns null if a `...rest` misaligns the two. */
function matchingParameter(others: Node[], index: number, node: Node): Node | null | undefined {
  const parameters = others.filter(({ name }) => name !== 'this');
  const isAligned = parameters
    .slice(0, index + 1)
    .every((each, at) => isRest(each) === (at === index && isRest(node)));
  return isAligned ? parameters[index] : null;
}

export function acceptsAnything(module: Module, parameter: Node): boolean {
  const shape = resolveType({ module }, ownAnnotation(parameter));
  return (isRest(parameter) && shape.kind === 'list' ? shape.item() : shape).kind === 'any';
}

export function includesString(module: Module, type: Node): boolean {
  const shape = resolveType({ module }, type);
  const item = shape.kind === 'list' ? shape.item() : shape;
  return splitUnion(item).some(({ kind }) => kind === 'string' || kind === 'any');
}

export function acceptsString(module: Module, parameter: Node): boolean {
  const annotation = ownAnnotation(parameter);
  return annotation ? includesString(module, annotation) : !withoutDefault(parameter).properties;
}

/** Uses the first overload that accepts a string here, or else the first that is annotated. */
function overloadOrigin(fn: FunctionInModule, node: Node, index: number): TypeOrigin | undefined {
  const all = overloadsOf(fn).map(({ params }) => matchingParameter(params as Node[], index, node));
  const annotated = all.filter((each): each is Node => Boolean(each?.typeAnnotation));
  const chosen = annotated.find((each) => acceptsString(fn.module, each)) ?? annotated[0];
  if (!chosen || !acceptsAnything(fn.module, node)) return undefined;
  const optional = all.some((each) => !each || each.optional === true);
  return { ...annotationOrigin(fn.module, chosen.typeAnnotation!), optional };
}

function contextOrigin(fn: FunctionInModule, node: Node, typed: boolean): TypeOrigin | undefined {
  const { module } = fn;
  const nearby = nearbyContext(fn);
  const context = nearby ?? (typed ? distantContext(fn) : undefined);
  if (!context) return undefined;
  const { source, type } = context;
  const distant = !nearby;
  const flags = { isFromDistantContext: distant, hasTypedDefaults: hasTypedDefaults(module, node) };
  if (type) {
    const { parameters } = type.node;
    const match = matchingParameter(parameters, parametersOf(fn.node).indexOf(node), node);
    if (match?.typeAnnotation) {
      const origin = annotationOrigin(type.module, match.typeAnnotation);
      return { ...origin, ...flags, optional: !!match.optional };
    }
    if (match !== null) return undefined;
    // `(...args: any[]) => unknown` accepts every function, so the checker would add nothing.
    const first = parameters[0];
    if (distant && first && isRest(first) && acceptsAnything(type.module, first)) return undefined;
  }
  const why = `its type comes from ${sourceExcerpt(module, source)}, and is not written on the parameter`;
  const query = { module, target: node.argument ?? withoutDefault(node), inferredFrom: source };
  return { shape: needsChecker(why), query, ...flags };
}

/** Overloads and distant contexts are used only if `typed` is true, as it is for fncli/typed. */
export function findTypeOrigin(
  fn: FunctionInModule,
  node: Node,
  typed: boolean,
): TypeOrigin | undefined {
  const { module } = fn;
  const optional = withoutDefault(node).optional === true;
  const index = parametersOf(fn.node).indexOf(node);
  const fromOverload = typed && index >= 0 && overloadOrigin(fn, node, index);
  if (fromOverload) return fromOverload;
  const annotation = ownAnnotation(node);
  if (annotation) return { ...annotationOrigin(module, annotation), optional };
  const fromContext = index >= 0 && contextOrigin(fn, node, typed);
  if (fromContext) return { ...fromContext, optional: fromContext.optional || optional };
  const fromDefault = node.right && defaultOrigin({ module, node: node.right });
  if (fromDefault) return { ...fromDefault, optional };
  return optional ? { shape: ANY, optional } : undefined;
}

const hasConvertedMember = (type: Type): boolean =>
  type.kind === 'object' &&
  type.members.some((each) => isValueType(each.type!.kind) && each.type!.kind !== 'string');

/** Infers a type from a default, as TypeScript does when nothing else gives the parameter one. */
export function inferredOrigin(
  fn: FunctionInModule,
  node: Node,
  written: Default,
): TypeOrigin | undefined {
  const { module } = fn;
  const value = { module, node: node.right! };
  const outer = fn.node.params.find((each) => contains(each, node))!;
  if (node.left!.properties || (outer !== node && findTypeOrigin(fn, outer, true))) return;
  // In `(from: string, to = from)`, the default is an earlier parameter.
  const earlier = fn.node.params.find((each) => withoutDefault(each).name === node.right!.name);
  if (earlier && node.right!.name) return findTypeOrigin(fn, earlier, true);
  const query = { module, target: node.left!, inferredFrom: value.node };
  const shape = inferredShape(value, written);
  if (shape) return { shape, query, hasTypedDefaults: written.type !== undefined };
  // The option `{ limits = { low: low() } }` is a record of strings, unless a call returns another type.
  const hasCall = value.node.properties?.some((each) => valueOf(each).type === 'CallExpression');
  if (!hasCall || outer === node || written.type) return undefined;
  return {
    shape: valueShape(module, value.node, false),
    query,
    hasTypedDefaults: true,
    accepts: hasConvertedMember,
  };
}
