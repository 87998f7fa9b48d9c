// From a shape to plain data. This is where reading stops, whichever reader gave the shape.
import { compact } from '../../util/compact.js';
import type { Parameter, Type } from '../../signature/signature.js';
import { opaque, unionOf } from '../function/combine.js';
import { isLeaf, unread, without } from './shape.js';
import type { Element, Member, ObjectShape, Shape, Unread } from './shape.js';

/** The members that a pattern names, each with what its own pattern names. Undefined for all. */
export type Named = Map<string, Named> | undefined;

/** `--a.b.c` is the longest name. */
const LEVELS = 3;
const MOST_MEMBERS = 10_000;

class TooLarge extends Error {}

interface Way {
  /** The objects, lists and tuples that lead here. */
  through: unknown[];
  /** Inside a list, a record or a tuple, where no member can be named. */
  held?: boolean;
  named?: Named;
}

class Expansion {
  private members = 0;
  /** Whether a part lies beyond syntax. */
  gaps = false;

  constructor(private readonly advice: string | undefined) {}

  private gap({ why, ask }: Unread): Type {
    this.gaps ||= ask === true;
    return unread(ask && this.advice ? `${why}. ${this.advice}` : why);
  }

  private member(name: string, { optional, type, tags }: Member, way: Way): Parameter {
    return compact({
      name,
      optional: optional || undefined,
      type: this.type(optional ? without(type(), 'undefined') : type(), way),
      tags: tags?.(),
    });
  }

  private object(shape: ObjectShape, { through, held, named }: Way): Type {
    const { members, others, incomplete } = shape;
    const item = (): Type => this.type(others!(), { through, held: true });
    if (others && members.size === 0 && !incomplete) return { kind: 'record', item: item() };
    if (held || through.length > LEVELS) return opaque('an object');
    const isInstance = [...members.values()].some(({ method, optional }) => method && !optional);
    if (isInstance && through.length > 1 && !named) return opaque('an object with methods');
    if (incomplete && !named) return this.gap(incomplete);
    const chosen = [...members].filter(([name]) => named?.has(name) ?? true);
    if ((this.members += chosen.length) > MOST_MEMBERS) throw new TooLarge();
    const known = chosen.map(([name, member]) =>
      this.member(name, member, { through, named: named?.get(name) }),
    );
    const lacking = [...(named?.keys() ?? [])].filter((name) => !members.has(name));
    const unknown = incomplete ? lacking.map((name) => ({ name, type: this.gap(incomplete) })) : [];
    const open = others && (!named || lacking.length > 0);
    return compact({
      kind: 'object',
      members: [...known, ...unknown],
      others: open ? item() : undefined,
    });
  }

  private tuple(elements: Element[], way: Way): Type {
    const items = elements.map(({ type }) => this.type(type(), way));
    if (!elements.some(({ optional, rest }) => optional || rest)) return { kind: 'tuple', items };
    const [first, rest] = elements;
    const open = elements.length === 2 && !first!.optional && !first!.rest && rest!.rest;
    const alike = open && JSON.stringify(items[0]) === JSON.stringify(items[1]);
    return alike ? { kind: 'list', item: items[0]! } : opaque('a tuple of varying length');
  }

  type(shape: Shape, way: Way): Type {
    if (shape.kind === 'unread') return this.gap(shape);
    if (isLeaf(shape)) return shape;
    if (shape.kind === 'union') return unionOf(shape.arms.map((arm) => this.type(arm, way)));
    const identity = shape.identity ?? shape;
    if (way.through.includes(identity)) return opaque('a type that holds itself');
    // Generics can make a new type at every step.
    if (way.through.length > LEVELS + 1) return opaque('a type that is nested too deeply');
    const through = [...way.through, identity];
    if (shape.kind === 'object') return this.object(shape, { ...way, through });
    if (shape.kind === 'tuple') return this.tuple(shape.elements, { through, held: true });
    return { kind: 'list', item: this.type(shape.item(), { through, held: true }) };
  }
}

export interface Expanded {
  type: Type;
  gaps: boolean;
}

/** `advice` is the way out for the parts that lie beyond syntax. */
export function expand(shape: Shape, named?: Named, advice?: string): Expanded {
  const expansion = new Expansion(advice);
  try {
    return { type: expansion.type(shape, { through: [], named }), gaps: expansion.gaps };
  } catch (error) {
    if (!(error instanceof TooLarge)) throw error;
    const why = 'its type has more than 10,000 members. Name those that you need in a pattern';
    return { type: unread(why), gaps: false };
  }
}
