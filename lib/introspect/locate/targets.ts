// Finds the calls of fncli in a program's source, and the functions that are passed to them.
import type { Address } from '../../signature/signature.js';
import { withDefaultName } from '../../system/package-name.js';
import { containsFncli } from '../builds/probe.js';
import type { CallNode, Node } from '../function/ast.js';
import { dottedName, isFunction } from '../function/syntax.js';
import { lookUp } from '../modules/bindings.js';
import { callsToWrappedFunction, injectingCallsToWrapped } from '../modules/forwarding.js';
import type { FunctionInModule, Module, NodeInModule } from '../modules/module.js';
import type { Evaluator } from './evaluator.js';
import {
  inheritPrivacy,
  isHuge,
  loadPackages,
  type StaticValue,
  UNKNOWN_KEYS,
} from './static-value.js';

export interface FncliCall extends NodeInModule<CallNode> {
  /** The target and the config, represented like the result of `command(target, config)`. */
  value: StaticValue;
}

export interface FoundFunction extends FunctionInModule {
  /** For a wrapper, returns the functions that it may pass its arguments to. */
  wrapped?: () => FunctionCandidates;
  /** Returns the call of an enclosing function or class that created this one, if there is only one. */
  findFactoryCall?: (factory: Node) => NodeInModule | undefined;
  /** Several calls of its factory may have created it, each with other arguments. */
  hasSeveralClosures?: boolean;
  /** It was reached through a private or protected member. */
  isPrivate?: boolean;
}

export interface FunctionCandidates {
  functions: FoundFunction[];
  /** Every value at this address could be followed in the source. */
  isComplete: boolean;
  /** Code that sets members by unknown names may have put another function here. */
  mayBeReplaced?: boolean;
  /** Every possible value was reached through a private or protected member. */
  isPrivate: boolean;
}

/** The position of the config among the arguments of each of fncli's exports. */
const CONFIG_INDEX = new Map(Object.entries({ default: 1, introspect: 1, parse: 2, invoke: 2 }));
const MAX_UNWRAP_DEPTH = 20;

function importsFncliAs({ imports, parents }: Module, name: string): boolean {
  return imports
    .filter(({ value }) => withDefaultName(String(value)).includes('fncli'))
    .map((specifier) => parents.get(specifier)!)
    .flatMap((load) => load.specifiers?.map(({ local }) => local) ?? parents.get(load)?.id)
    .some((local) => local?.name === name);
}

/** Whether a callee such as `a.b` starts with an import, or with code that names fncli. */
function startsAtImport({ module, node }: NodeInModule): boolean {
  const [binding] = lookUp({ module, node }, dottedName(node).split('.')[0]!, 'value');
  const { start, end } = binding?.node ?? node;
  return (
    !!binding?.from ||
    withDefaultName(module.text.slice(start, Math.min(end, start + 200))).includes('fncli')
  );
}

export function fncliCallsIn(evaluator: Evaluator, module: Module): FncliCall[] {
  // Such a bundle has no import of fncli to find, and evaluating fncli's own code takes minutes.
  const isInlined = containsFncli(module.path);
  return module.calls.flatMap((node): FncliCall[] => {
    const name = dottedName(node.callee);
    // Evaluating every callee would mean parsing every file that this one imports.
    const hasLikelyName = /(?:^|\.)(?:\w*cli\d*|default|parse|introspect|invoke)$/i.test(name);
    const mayBeFncli = hasLikelyName || importsFncliAs(module, name) || node.callee.callee;
    if (node.arguments.length === 0 || !mayBeFncli) return [];
    const isSkipped =
      isInlined || (isHuge(module) && !startsAtImport({ module, node: node.callee }));
    const callees = isSkipped ? [] : evaluator.evaluate(module, node.callee);
    const library = callees.find((each) => each.kind === 'library');
    const configIndex = CONFIG_INDEX.get(library?.name ?? (name === 'fncli' ? 'default' : ''));
    if (configIndex === undefined) return [];
    const inner = () => evaluator.evaluate(module, node.arguments[0]);
    const details = () => evaluator.evaluate(module, node.arguments[configIndex]);
    return [{ module, node, value: { kind: 'wrapped', inner, details } }];
  });
}

/** Adds the values that share an address with these: wrapped targets and `default` members. */
function withUnwrapped(evaluator: Evaluator, values: StaticValue[], depth = 0): StaticValue[] {
  if (depth > MAX_UNWRAP_DEPTH) return [];
  return loadPackages(values).flatMap((value) => {
    const get = value.kind === 'wrapped' ? value.inner : evaluator.membersOf(value).get('default');
    return [value, ...withUnwrapped(evaluator, inheritPrivacy(value, get?.() ?? []), depth + 1)];
  });
}

/** A key such as `#before` names one of a wrapper's details instead of a member. */
function childAt(evaluator: Evaluator, parent: StaticValue, key: string): StaticValue[] {
  if (key.startsWith('#'))
    return parent.kind === 'wrapped' ? evaluator.member(parent.details(), key.slice(1)) : [];
  if (parent.kind === 'unknown' || parent.kind === 'change') return [parent];
  const members = evaluator.membersOf(parent);
  return inheritPrivacy(parent, (members.get(key) ?? members.get(UNKNOWN_KEYS))?.() ?? []);
}

/** The closures are one function, created by different calls and so with different arguments. */
function withCallers(
  evaluator: Evaluator,
  closures: (StaticValue & { kind: 'function' })[],
): FoundFunction {
  const place = closures.at(-1)!;
  const { module, node, isPrivate } = place;
  const wrapped = (): FunctionCandidates => {
    const forwardingCalls = callsToWrappedFunction(place);
    const calls: { callee: Node }[] =
      forwardingCalls.length > 0 ? forwardingCalls : injectingCallsToWrapped(place);
    const evaluateCallees = () => calls.flatMap(({ callee }) => evaluator.evaluate(module, callee));
    const callees = closures.flatMap(({ frames }) => evaluator.withFrames(frames, evaluateCallees));
    return functionsAt(evaluator, callees, []);
  };
  const findFactoryCall = (factory: Node): NodeInModule | undefined => {
    const [call, ...others] = closures.map(({ frames, createdBy }) =>
      isFunction(factory) ? frames.get(factory)?.callSite : createdBy,
    );
    return others.every((other) => other?.node === call?.node) ? call : undefined;
  };
  const calls = closures.map(({ frames }) => [...frames.values()].at(-1)?.callSite?.node);
  const hasSeveralClosures = new Set(calls).size > 1;
  return { module, node, isPrivate, wrapped, findFactoryCall, hasSeveralClosures };
}

/** Looks up one address. A run and a build both use this, so they find the same functions. */
export function functionsAt(
  evaluator: Evaluator,
  targets: StaticValue[],
  address: Address,
): FunctionCandidates {
  let values = withUnwrapped(evaluator, targets);
  for (const key of address.filter((each) => each !== 'default')) {
    const children = values.flatMap((value) => childAt(evaluator, value, key));
    values = withUnwrapped(evaluator, children);
  }
  const closures = values.filter((value) => value.kind === 'function');
  const mayBeReplaced = values.some(({ kind }) => kind === 'change');
  const isComplete =
    values.every(({ kind }) => kind !== 'unknown') && (!mayBeReplaced || closures.length > 0);
  const functions = [...new Map(closures.map((each) => [each.node, each])).values()].map(
    ({ module, node, isPrivate }) => {
      const sameFunction = closures.filter((each) => each.node === node);
      return isComplete ? withCallers(evaluator, sameFunction) : { module, node, isPrivate };
    },
  );
  const isPrivate = values.length > 0 && values.every((each) => each.isPrivate);
  return { functions, isComplete, mayBeReplaced, isPrivate };
}
