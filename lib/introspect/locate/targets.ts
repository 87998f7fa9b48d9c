// From the calls of fncli in a program's source to the functions that they are given.
import type { Address } from '../../signature/signature.js';
import type { Call, Fn, Node } from '../function/ast.js';
import { dottedName } from '../function/syntax.js';
import type { Module, Place } from '../modules/module.js';
import { handoffsToGiven, relaysToGiven } from '../modules/handoffs.js';
import type { Evaluator, Value } from './values.js';

/** A call of fncli, and what it is given. */
export interface Root extends Place<Call> {
  value: Value;
}

/** By the library's export, the index of the config among its arguments. */
const CONFIG_AT = new Map([
  ['default', 1],
  ['introspect', 1],
  ['parse', 2],
  ['invoke', 2],
]);

export function rootsIn(evaluator: Evaluator, module: Module): Root[] {
  return module.calls.flatMap((node): Root[] => {
    const name = dottedName(node.callee);
    // Working out any other callee would mean reading every file that this one imports.
    const likely = /(?:^|\.)(?:\w*cli\d*|default|parse|introspect|invoke)$/i.test(name);
    const possibly = likely || importsLibraryAs(module, name) || node.callee.callee;
    if (node.arguments.length === 0 || !possibly) return [];
    const library = evaluator.of(module, node.callee).find((value) => value.kind === 'library');
    const configAt = CONFIG_AT.get(library?.name ?? (name === 'fncli' ? 'default' : ''));
    if (configAt === undefined) return [];
    const argument = (index: number) => (): Value[] => evaluator.of(module, node.arguments[index]);
    return [
      { module, node, value: { kind: 'wrapped', inner: argument(0), details: argument(configAt) } },
    ];
  });
}

/** Whether the statement that loads the library binds this name. */
function importsLibraryAs({ imports, parents }: Module, name: string): boolean {
  return imports
    .filter(({ value }) => String(value).includes('fncli'))
    .map((specifier) => parents.get(specifier)!)
    .flatMap((load) => load.specifiers?.map(({ local }) => local) ?? parents.get(load)?.id)
    .some((local) => local?.name === name);
}

/** What a private member holds is private too. */
const under = (outer: Value, inner: Value[]): Value[] =>
  outer.hidden ? inner.map((value) => ({ ...value, hidden: true })) : inner;

/** The values themselves, and whatever they stand for: a wrapper's target, and a default. */
function opened(evaluator: Evaluator, values: Value[], depth = 0): Value[] {
  if (depth > 20) return [];
  return values.flatMap((value) => {
    if (value.kind === 'package') return opened(evaluator, under(value, value.open()), depth + 1);
    const inner =
      value.kind === 'wrapped'
        ? value.inner()
        : (evaluator.membersOf(value).get('default')?.() ?? []);
    return [value, ...opened(evaluator, under(value, inner), depth + 1)];
  });
}

function step(evaluator: Evaluator, values: Value[], key: string): Value[] {
  const inner = values.flatMap((value) => {
    if (key[0] === '#')
      return value.kind === 'wrapped' ? evaluator.member(value.details(), key.slice(1)) : [];
    return value.kind === 'unknown'
      ? value
      : under(value, evaluator.membersOf(value).get(key)?.() ?? []);
  });
  return opened(evaluator, inner);
}

export interface Found extends Place<Fn> {
  /** For a wrapper, what it may hand its arguments to. */
  wrapped?: () => Possible;
  /** The one call of a function around it that made it, if that is certain. */
  madeBy?: (maker: Node) => Place | undefined;
  /** It was reached through a private or protected member. */
  hidden?: boolean;
}

/** The functions that may be at one address. */
export interface Possible {
  functions: Found[];
  /** Nothing else can be there. */
  certain: boolean;
  /** Whatever is there is held by a private or protected member. */
  hidden: boolean;
}

function possible(evaluator: Evaluator, values: Value[]): Possible {
  const certain = values.every(({ kind }) => kind !== 'unknown');
  const all = values.filter((value) => value.kind === 'function');
  const functions = [...new Map(all.map((each) => [each.node, each])).values()].map((place) => {
    const { module, node, hidden } = place;
    const calls = (): { callee: Node }[] => {
      const handoffs = handoffsToGiven(place);
      return handoffs.length > 0 ? handoffs : relaysToGiven(place);
    };
    // One wrapper may have been made several times, around different functions.
    const callees = (): Value[] =>
      all
        .filter((each) => each.node === node)
        .flatMap(({ frames }) =>
          calls().flatMap(({ callee }) =>
            evaluator.within(frames, () => evaluator.of(module, callee)),
          ),
        );
    const wrapped = (): Possible => possible(evaluator, opened(evaluator, callees()));
    const madeBy = (maker: Node): Place | undefined => {
      const [call, ...others] = all
        .filter((each) => each.node === node)
        .map(({ frames }) => frames.get(maker)?.site);
      return others.every((other) => other?.node === call?.node) ? call : undefined;
    };
    return certain ? { module, node, hidden, wrapped, madeBy } : { module, node, hidden };
  });
  return { functions, certain, hidden: values.length > 0 && values.every((each) => each.hidden) };
}

export function functionsAt(evaluator: Evaluator, roots: Value[], address: Address): Possible {
  const keys = address.filter((key) => key !== 'default');
  return possible(
    evaluator,
    keys.reduce((values, key) => step(evaluator, values, key), opened(evaluator, roots)),
  );
}

type Addresses = Generator<[Address, Possible]>;

/** Every address under the roots, with what may be there. */
export function* everyAddress(evaluator: Evaluator, roots: Value[]): Addresses {
  const identity = (value: Value): unknown =>
    'node' in value ? value.node : 'module' in value ? value.module : value;
  function* below(values: Value[], address: Address, above: unknown[]): Addresses {
    yield [address, possible(evaluator, values)];
    const fresh = values.filter((value) => !above.includes(identity(value)));
    const keys = fresh.flatMap((value) =>
      value.kind === 'wrapped' ? ['#before', '#signature'] : [...evaluator.membersOf(value).keys()],
    );
    const path = [...above, ...fresh.map(identity)];
    for (const key of new Set(keys)) {
      const hidden = key[0] === '_' || key === 'default' || address.length > 20;
      if (!hidden) yield* below(step(evaluator, values, key), [...address, key], path);
    }
  }
  yield* below(opened(evaluator, roots), [], []);
}
