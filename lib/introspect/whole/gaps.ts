// The places in a target where only a run can tell the command.
import type { Address } from '../../signature/signature.js';
import type { Node } from '../function/ast.js';
import { dottedName, keyOf, unwrap } from '../function/syntax.js';
import type { Evaluator, Value } from '../locate/values.js';
import { constantIn } from '../modules/constants.js';
import type { Place } from '../modules/module.js';
import { spotOf } from './spot.js';
import type { Spot } from './spot.js';

export interface Gap {
  address: Address;
  spot: Spot;
  /** It is written as a command. A module's export or an instance's field may well be data. */
  meant: boolean;
  /** It stands for any number of the group's members: a spread, or a computed key. */
  several?: true;
  /** A private or protected member holds it. */
  hidden?: boolean;
}

/** Where the walk is. `direct` holds for a target itself, and not for the members of one. */
interface Position {
  address: Address;
  place: Place;
  meant: boolean;
  direct: boolean;
  hidden?: boolean;
  above: unknown[];
}

export const openPackages = (values: Value[]): Value[] =>
  values.flatMap((value) => (value.kind === 'package' ? openPackages(value.open()) : value));

export const identityOf = (value: Value): unknown =>
  'node' in value ? value.node : 'module' in value ? value.module : value;

/** Whether a member of an object is more likely to be data for the commands than one of them. */
function looksLikeData({ module, node }: Place, property: Node, key: string): boolean {
  const value = unwrap(property.value as Node);
  const name = dottedName(value.callee ?? value);
  return (
    value.type === 'NewExpression' ||
    /^(?:String|Number|Boolean)$|^(?:process|import\.meta)\./.test(name) ||
    /^(?:name|version|description)$/.test(key) ||
    module.text.slice(node.start, node.end).includes(`this.${key}`)
  );
}

function gapAt({ address, place, meant, hidden }: Position): Gap {
  return { address, spot: spotOf(place), meant, hidden };
}

function* inWrapper(
  evaluator: Evaluator,
  { inner, details }: Extract<Value, { kind: 'wrapped' }>,
  at: Position,
): Generator<Gap> {
  const written = openPackages(details()).filter(({ kind }) => kind !== 'unknown');
  const [before = [], signature = []] = ['before', 'signature'].map((key) =>
    evaluator.member(written, key),
  );
  const target = { ...at, meant: true, direct: true };
  yield* within(evaluator, before, { ...target, address: [...at.address, '#before'] });
  // The function's own signature is not read when another's stands for it.
  yield* within(evaluator, signature.length > 0 ? signature : inner(), target);
}

function* inGroup(evaluator: Evaluator, group: Value, at: Position): Generator<Gap> {
  const members = [...evaluator.membersOf(group)]
    .filter(([key]) => key[0] !== '_' && key !== 'synopsis')
    .map(([key, values]) => [key, openPackages(values())] as const);
  const isCommand = ({ kind }: Value): boolean => kind === 'function' || kind === 'wrapped';
  const literal = group.kind === 'object' ? group : undefined;
  const properties: Node[] = literal?.node.properties ?? [];
  const meant = at.meant && (at.direct || members.some(([, values]) => values.some(isCommand)));

  for (const node of properties) {
    const { module } = literal!;
    const unknown = node.argument
      ? openPackages(evaluator.of(module, node.argument)).some(({ kind }) => kind === 'unknown')
      : keyOf(node) === undefined &&
        !dottedName(node.key!).startsWith('Symbol.') &&
        !constantIn(module, node.key!);
    if (unknown) yield { ...gapAt({ ...at, place: { module, node }, meant }), several: true };
  }
  for (const [key, values] of members) {
    const node = properties.findLast((each) => keyOf(each) === key);
    yield* within(evaluator, values, {
      address: key === 'default' ? at.address : [...at.address, key],
      place: node ? { module: literal!.module, node } : at.place,
      meant: node ? meant && !looksLikeData(literal!, node, key) : meant && key === 'default',
      direct: key === 'default' && at.direct,
      hidden: at.hidden || evaluator.member([group], key).some(({ hidden }) => hidden),
      above: [...at.above, identityOf(group)],
    });
  }
}

function* within(evaluator: Evaluator, possible: Value[], at: Position): Generator<Gap> {
  const values = openPackages(possible).filter((value) => !at.above.includes(identityOf(value)));
  if (at.above.length > 20) return;
  const unknown = values
    .filter((value) => value.kind === 'unknown')
    .filter((each) => !each.unwritten);
  if (unknown.length > 0)
    yield gapAt({ ...at, meant: at.meant || unknown.some(({ bound }) => bound) });
  const isFunction = values.some(({ kind }) => kind === 'function');
  for (const value of values) {
    const { kind } = value;
    if (kind === 'wrapped') yield* inWrapper(evaluator, value, at);
    const isGroup =
      kind === 'object' ||
      kind === 'module' ||
      (kind === 'instance' && at.direct) ||
      (kind === 'assigned' && !isFunction);
    if (isGroup) yield* inGroup(evaluator, value, at);
  }
}

/** The gaps in what a call of fncli is given. */
export const gapsIn = (evaluator: Evaluator, call: Place, given: Value): Gap[] => [
  ...within(evaluator, [given], { address: [], place: call, meant: true, direct: true, above: [] }),
];
