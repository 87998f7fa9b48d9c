// A target as far as its source shows it for certain, as plain data. A build judges it by this.
import type { Address } from '../../signature/signature.js';
import type { Node } from '../function/ast.js';
import { keyOf, stringOf, unwrap } from '../function/syntax.js';
import { functionsAt } from '../locate/targets.js';
import type { Found } from '../locate/targets.js';
import type { Evaluator, Value } from '../locate/values.js';
import { constantIn } from '../modules/constants.js';
import type { Place } from '../modules/module.js';
import type { Advised } from '../types/written.js';
import { identityOf, openPackages } from './gaps.js';
import { spotOf } from './spot.js';
import type { Spot } from './spot.js';

/** A value that is written out. A function is an empty one, and any other value is a symbol. */
export type Written = unknown;

export type Outline =
  | { kind: 'function'; spot: Spot; signature: Advised }
  | { kind: 'object' | 'module' | 'instance'; members: Map<string, Outline> }
  /** `details` is undefined where not even their names can be told. */
  | { kind: 'wrapped'; inner: Outline; details?: Record<string, Written>; before?: Outline }
  | { kind: 'other' };

const UNTOLD = Symbol('only known at run time');

function literalOf(written: Node | null | undefined): Written {
  const node = written && unwrap(written);
  if (node?.type === 'Literal') return node.regex ? UNTOLD : node.value;
  if (node?.type === 'ArrayExpression') return node.elements.map(literalOf);
  const negated = node?.type === 'UnaryExpression' && node.operator === '-';
  const number = negated && literalOf(node.argument);
  return typeof number === 'number' ? -number : (stringOf(node) ?? UNTOLD);
}

function writtenAt(evaluator: Evaluator, { module, node }: Place, depth: number): Written {
  const values = evaluator.of(module, node);
  if (values.length === 0) return literalOf(constantIn(module, node) ?? node);
  if (values.every(({ kind }) => kind === 'function')) return () => {};
  return objectOf(evaluator, values, depth + 1) ?? UNTOLD;
}

/** Details go three objects deep: the whole, its `params`, and those of one parameter. */
function objectOf(
  evaluator: Evaluator,
  [value, ...others]: Value[],
  depth: number,
): Record<string, Written> | undefined {
  if (value?.kind !== 'object' || others.length > 0 || depth > 5) return undefined;
  const { module } = value;
  const entries: [string, Written][] = [];
  for (const property of value.node.properties ?? []) {
    const key = keyOf(property);
    const spread =
      property.argument && objectOf(evaluator, evaluator.of(module, property.argument), depth + 1);
    if (spread) entries.push(...Object.entries(spread));
    else if (key === undefined || property.kind !== 'init') return undefined;
    else entries.push([key, writtenAt(evaluator, { module, node: property.value }, depth)]);
  }
  return Object.fromEntries(entries);
}

/** A mistake in a wrapped function is that function's own. */
function behind(found: Found, depth = 0): Found {
  const [inner, other] = found.wrapped?.().functions ?? [];
  return inner && !other && depth < 10 ? behind(inner, depth + 1) : found;
}

/** `read` gives nothing for a function that cannot be read. */
export function outlineOf(
  evaluator: Evaluator,
  read: (found: Found, address: Address) => Advised | undefined,
  possible: Value[],
  address: Address = [],
  above: unknown[] = [],
): Outline {
  const values = openPackages(possible);
  const whole = values.filter(({ kind }) => kind !== 'assigned');
  const [value] = whole;
  if (!value || whole.length > 1 || above.length > 20 || above.includes(identityOf(value))) {
    return { kind: 'other' };
  }
  const under = (inner: Value[], ...keys: string[]): Outline =>
    outlineOf(evaluator, read, inner, [...address, ...keys], [...above, identityOf(value)]);
  switch (value.kind) {
    case 'function': {
      const found = functionsAt(evaluator, [value], []).functions[0]!;
      const signature = read(found, address);
      return signature
        ? { kind: 'function', spot: spotOf(behind(found)), signature }
        : { kind: 'other' };
    }
    case 'wrapped': {
      const given = value.details();
      const details = given.length > 0 ? objectOf(evaluator, given, 0) : {};
      const before = details?.before
        ? under(evaluator.member(given, 'before'), '#before')
        : undefined;
      const inner = details?.signature
        ? under(evaluator.member(given, 'signature'), '#signature')
        : under(value.inner());
      return { kind: 'wrapped', inner, details, before };
    }
    case 'object':
    case 'module':
    case 'instance': {
      const keys = new Set(values.flatMap((each) => [...evaluator.membersOf(each).keys()]));
      const shown = [...keys].filter((key) => key[0] !== '_');
      const members = new Map(shown.map((key) => [key, under(evaluator.member(values, key), key)]));
      return { kind: value.kind, members };
    }
    default:
      return { kind: 'other' };
  }
}
