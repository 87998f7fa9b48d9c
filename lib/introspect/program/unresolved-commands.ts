// Lists the commands in a target that are only known at run time.
import type { Address } from '../../signature/signature.js';
import { distinctByJson } from '../../util/compact.js';
import type { Node } from '../function/ast.js';
import { dottedName, propertyKey, unwrapExpression } from '../function/syntax.js';
import type { Evaluator } from '../locate/evaluator.js';
import { UNKNOWN_KEYS, type StaticValue } from '../locate/static-value.js';
import type { NodeInModule } from '../modules/module.js';
import { locationOf, type SourceLocation } from './source-location.js';
import type { TargetNode } from './walk.js';

export interface UnresolvedCommand {
  address: Address;
  location: SourceLocation;
  /** False for a value that may well be data, such as a module's export or an instance's field. */
  isCommand: boolean;
  /** It is a spread, a computed key or a later change, so it may be any number of the group's members. */
  hasUnknownKeys?: true;
  isPrivate?: boolean;
}

interface Context {
  place: NodeInModule;
  isCommand: boolean;
  /** The value is passed straight to fncli, `command()` or `lazy()`, and is not a member. */
  isTarget: boolean;
}

function looksLikeData({ module, node }: NodeInModule, property: Node, key: string): boolean {
  const value = unwrapExpression(property.value as Node);
  const name = dottedName(value.callee ?? value);
  return (
    value.type === 'NewExpression' ||
    /^(?:String|Number|Boolean)$|^(?:process|import\.meta)\./.test(name) ||
    /^(?:name|version|description)$/.test(key) ||
    module.text.slice(node.start, node.end).includes(`this.${key}`)
  );
}

function report(
  { address, value }: TargetNode,
  place: NodeInModule,
  isCommand: boolean,
): UnresolvedCommand {
  const commandAddress = address.filter((key) => key !== '#signature');
  return {
    address: commandAddress,
    location: locationOf(place),
    isCommand,
    isPrivate: value.isPrivate,
  };
}

function* reportChanges(
  node: TargetNode,
  values: StaticValue[],
  isCommand: boolean,
): Generator<UnresolvedCommand> {
  for (const value of values) {
    if (value.kind === 'change')
      yield { ...report(node, value.place, isCommand && value.isCertain), hasUnknownKeys: true };
  }
}

function* inGroup(
  evaluator: Evaluator,
  group: TargetNode,
  context: Context,
): Generator<UnresolvedCommand> {
  const members = [...group.children].filter(([key]) => key !== 'synopsis');
  const kinds = new Set(members.flatMap(([, nodes]) => nodes.map(({ value }) => value.kind)));
  const hasCommands =
    context.isCommand && (context.isTarget || kinds.has('function') || kinds.has('wrapped'));
  const literal = group.value.kind === 'object' ? group.value : undefined;
  const properties = literal?.node.properties?.map((node) => ({ module: literal.module, node }));

  const changes = evaluator.membersOf(group.value).get(UNKNOWN_KEYS)?.() ?? [];
  yield* reportChanges(group, changes, hasCommands);
  for (const [key, nodes] of members) {
    const property = properties?.findLast(({ node }) => propertyKey(node) === key);
    const isCommand = property ? !looksLikeData(literal!, property.node, key) : key === 'default';
    yield* inNodes(evaluator, nodes, {
      place: property ?? context.place,
      isCommand: hasCommands && isCommand,
      isTarget: context.isTarget && key === 'default',
    });
  }
}

function* inNodes(
  evaluator: Evaluator,
  nodes: TargetNode[],
  context: Context,
): Generator<UnresolvedCommand> {
  const unknown = nodes.find(
    ({ value }) => value.kind === 'unknown' && !value.isUninitializedField,
  );
  const isBound = nodes.some(({ value }) => value.kind === 'unknown' && value.isBoundFunction);
  if (unknown) yield report(unknown, context.place, context.isCommand || isBound);
  for (const node of nodes)
    yield* reportChanges(
      { ...node, address: node.address.slice(0, -1) },
      [node.value],
      context.isCommand,
    );
  const isFunction = nodes.some(({ value }) => value.kind === 'function');
  for (const node of nodes.filter(({ isCutOff }) => !isCutOff)) {
    const { kind } = node.value;
    if (kind === 'wrapped') yield* unresolvedIn(evaluator, node, context.place);
    const isGroup =
      kind === 'object' ||
      kind === 'module' ||
      (kind === 'instance' && context.isTarget) ||
      (kind === 'assigned' && !isFunction);
    if (isGroup) yield* inGroup(evaluator, node, context);
  }
}

/** `wrapper` is the node for a call of fncli, `command()` or `lazy()`. */
export function unresolvedIn(
  evaluator: Evaluator,
  wrapper: TargetNode,
  place: NodeInModule,
): UnresolvedCommand[] {
  // With a `signature` detail, the function's own signature is never read.
  const target = wrapper.children.get('#signature')!.length > 0 ? '#signature' : 'default';
  const context = { place, isCommand: true, isTarget: true };
  if (wrapper.children.get(target)!.length === 0) return [report(wrapper, place, true)];
  const all = ['#before', target].flatMap((key) => [
    ...inNodes(evaluator, wrapper.children.get(key)!, context),
  ]);
  // A change to a group is also found at each of its members.
  return distinctByJson(all);
}
