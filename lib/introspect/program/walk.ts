// The one walk over a whole target. It alone decides what is visited and where to stop.
import type { Address } from '../../signature/signature.js';
import type { Evaluator } from '../locate/evaluator.js';
import { inheritPrivacy, loadPackages } from '../locate/static-value.js';
import type { StaticMembers, StaticValue } from '../locate/static-value.js';

/** One of the values that may be at an address. `a ? b : c` results in two nodes. */
export interface TargetNode {
  value: StaticValue;
  address: Address;
  /** A wrapper's children are `default` (its target), `#before` and `#signature`. */
  children: Map<string, TargetNode[]>;
  /** The value contains itself or is nested too deeply, so its children were not visited. */
  isCutOff: boolean;
}

/** This allows for twenty levels of groups, each inside `command()` or `lazy()`. */
const MAX_DEPTH = 42;

/** Each call of a factory creates a distinct object, so the call is part of its identity. */
function identityOf(value: StaticValue): unknown[] {
  if (value.kind === 'assigned') return [value.firstAssignment];
  const call = 'frames' in value && [...value.frames.values()].at(-1)?.callSite?.node;
  if ('node' in value) return [value.node, call];
  return ['module' in value ? value.module : value];
}

function isSameValue(a: StaticValue, b: StaticValue): boolean {
  const identity = identityOf(a);
  return identityOf(b).every((each, index) => each === identity[index]);
}

function childrenOf(evaluator: Evaluator, value: StaticValue): StaticMembers {
  if (value.kind !== 'wrapped') return evaluator.membersOf(value);
  // Details that are only known at run time are not taken as a sign of a `before` function.
  const details = loadPackages(value.details()).filter(({ kind }) => kind !== 'unknown');
  const detail = (key: string) => () =>
    evaluator.member(details, key).filter(({ kind }) => kind !== 'change');
  return new Map([
    ['#before', detail('before')],
    ['#signature', detail('signature')],
    ['default', value.inner],
  ]);
}

/** Returns the target as a tree, and calls `onAddress` as each address is reached. */
export function walkTarget(
  evaluator: Evaluator,
  target: StaticValue,
  onAddress: (address: Address) => void,
): TargetNode {
  function visit(value: StaticValue, address: Address, ancestors: StaticValue[]): TargetNode {
    onAddress(address);
    const isCutOff =
      ancestors.length > MAX_DEPTH || ancestors.some((each) => isSameValue(each, value));
    const children: TargetNode['children'] = new Map();
    for (const [key, evaluate] of isCutOff ? [] : childrenOf(evaluator, value)) {
      if (key.startsWith('_')) continue;
      const childAddress = key === 'default' ? address : [...address, key];
      const values = loadPackages(inheritPrivacy(value, evaluate()));
      const path = [...ancestors, value];
      const nodes = values.map((child) => visit(child, childAddress, path));
      children.set(key, nodes);
    }
    return { value, address, children, isCutOff };
  }
  return visit(target, [], []);
}
