// Describes, as plain data, the parts of a target that are certain. A build validates this outline.
import type { Address } from '../../signature/signature.js';
import type { Node } from '../function/ast.js';
import { propertyKey, stringOf, unwrapExpression } from '../function/syntax.js';
import type { Evaluator } from '../locate/evaluator.js';
import type { StaticValue } from '../locate/static-value.js';
import { functionsAt, type FoundFunction } from '../locate/targets.js';
import { resolveConstant } from '../modules/constants.js';
import type { NodeInModule } from '../modules/module.js';
import type { SignatureWithWarnings } from '../types/full-signature.js';
import { locationOf, type SourceLocation } from './source-location.js';
import type { TargetNode } from './walk.js';

/** A literal's value. A function becomes an empty function, and anything else becomes a symbol. */
export type DetailValue = unknown;
type Details = Record<string, DetailValue>;

export type TargetOutline =
  | { kind: 'function'; location: SourceLocation; signature: SignatureWithWarnings }
  | { kind: 'object' | 'module' | 'instance'; members: Map<string, TargetOutline> }
  /** `details` is undefined if even their names are only known at run time. */
  | { kind: 'wrapped'; inner: TargetOutline; details?: Details; before?: TargetOutline }
  | { kind: 'other' };

const RUNTIME_VALUE = Symbol('only known at run time');
/** Details nest three objects deep (`{ params: { port: {} } }`), and each spread counts as one. */
const MAX_DETAILS_DEPTH = 5;

function literalValue(expression: Node | null | undefined): DetailValue {
  const node = expression && unwrapExpression(expression);
  if (node?.type === 'Literal') return node.regex ? RUNTIME_VALUE : node.value;
  if (node?.type === 'ArrayExpression') return node.elements.map(literalValue);
  const isNegated = node?.type === 'UnaryExpression' && node.operator === '-';
  const operand = isNegated && literalValue(node.argument);
  return typeof operand === 'number' ? -operand : (stringOf(node) ?? RUNTIME_VALUE);
}

function detailValue(
  evaluator: Evaluator,
  { module, node }: NodeInModule,
  depth: number,
): DetailValue {
  const values = evaluator.evaluate(module, node);
  if (values.length === 0) return literalValue(resolveConstant(module, node) ?? node);
  if (values.every(({ kind }) => kind === 'function')) return () => {};
  return readDetails(evaluator, values, depth + 1) ?? RUNTIME_VALUE;
}

function readDetails(evaluator: Evaluator, values: StaticValue[], depth = 0): Details | undefined {
  const [object] = values;
  if (object?.kind !== 'object' || values.length > 1 || depth > MAX_DETAILS_DEPTH) return undefined;
  const { module } = object;
  const entries: [string, DetailValue][] = [];
  for (const property of object.node.properties ?? []) {
    const key = propertyKey(property);
    const spread = readDetails(evaluator, evaluator.evaluate(module, property.argument), depth + 1);
    if (spread) entries.push(...Object.entries(spread));
    else if (key === undefined || property.kind !== 'init') return undefined;
    else entries.push([key, detailValue(evaluator, { module, node: property.value }, depth)]);
  }
  return Object.fromEntries(entries);
}

/** A mistake is reported at the wrapped function, and not at the wrapper around it. */
function innermost(found: FoundFunction, depth = 0): FoundFunction {
  const [inner, other] = found.wrapped?.().functions ?? [];
  return inner && !other && depth < 10 ? innermost(inner, depth + 1) : found;
}

export function buildOutline(
  evaluator: Evaluator,
  tryRead: (found: FoundFunction, address: Address) => SignatureWithWarnings | undefined,
  nodes: TargetNode[],
): TargetOutline {
  const [node, alternative] = nodes.filter(
    ({ value }) => value.kind !== 'assigned' && value.kind !== 'change',
  );
  if (!node || alternative || node.isCutOff) return { kind: 'other' };
  const { value, address } = node;
  const outlineAt = (key: string, parents = [node]): TargetOutline => {
    const children = parents.flatMap((parent) => parent.children.get(key) ?? []);
    return buildOutline(evaluator, tryRead, children);
  };
  if (value.kind === 'function') {
    const found = functionsAt(evaluator, [value], []).functions[0]!;
    const signature = tryRead(found, address);
    if (signature) return { kind: 'function', location: locationOf(innermost(found)), signature };
  } else if (value.kind === 'wrapped') {
    const detailValues = value.details();
    const details = detailValues.length > 0 ? readDetails(evaluator, detailValues) : {};
    const before = details?.before ? outlineAt('#before') : undefined;
    const inner = outlineAt(details?.signature ? '#signature' : 'default');
    return { kind: 'wrapped', inner, details, before };
  } else if (value.kind === 'object' || value.kind === 'module' || value.kind === 'instance') {
    const keys = new Set(nodes.flatMap(({ children }) => [...children.keys()]));
    const members = new Map([...keys].map((key) => [key, outlineAt(key, nodes)]));
    return { kind: value.kind, members };
  }
  return { kind: 'other' };
}
