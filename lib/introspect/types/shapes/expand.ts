// Turns a lazy shape into a plain `Type`, going only as deep as a command line can reach.
import type { Parameter, Type } from '../../../signature/signature.js';
import { omitUndefined } from '../../../util/compact.js';
import { opaque, unionOf } from '../../function/build-types.js';
import { containsKind } from '../../function/jsdoc-type.js';
import { isLeaf, omitKinds, unread } from './shape.js';
import type { ObjectShape, ShapeMember, TupleElement, TypeShape, UnreadShape } from './shape.js';

/** The keys that a pattern destructures, with those of nested patterns. Undefined selects all. */
export type PatternKeys = Map<string, PatternKeys> | undefined;

/** `--a.b.c` is the longest dotted name. */
const MAX_DEPTH = 3;
const MAX_MEMBERS = 10_000;

class TooManyMembers extends Error {}

interface Position {
  /** The objects, lists and tuples that contain the current type, outermost first. */
  ancestors: unknown[];
  /** No dotted name can refer to a member inside a list, a record or a tuple. */
  inCollection?: boolean;
  keys?: PatternKeys;
}

class Expander {
  private memberCount = 0;
  /** The reasons for the unread parts that have not been left out. */
  private readonly failures: string[] = [];
  needsChecker = false;

  constructor(private readonly advice: string | undefined) {}

  private unread({ why, needsChecker }: UnreadShape): Type {
    if (needsChecker) this.needsChecker = true;
    this.failures.push(needsChecker && this.advice ? `${why}. ${this.advice}` : why);
    return unread(this.failures.at(-1)!);
  }

  private member(name: string, member: ShapeMember, at: Position): Parameter {
    const { optional, type, tags, isFromPackage } = member;
    const earlier = this.failures.length;
    let expanded = this.expand(optional ? omitKinds(type(), 'undefined') : type(), at);
    // The author cannot fix another package's type, and can do without an optional part of it.
    if (optional && this.failures.length > earlier && isFromPackage?.())
      expanded = { kind: 'unread', why: this.failures.splice(earlier)[0]!, leftOut: true };
    return omitUndefined({ name, optional: optional || undefined, type: expanded, tags: tags?.() });
  }

  private object(shape: ObjectShape, { ancestors, inCollection, keys }: Position): Type {
    const { members, indexType, incomplete } = shape;
    const item = (): Type => this.expand(indexType!(), { ancestors, inCollection: true });
    if (indexType && members.size === 0 && !incomplete) {
      const key = shape.indexKey && this.expand(shape.indexKey, { ancestors });
      const isAnyKey = !key || /^(?:string|any)$/.test(key.kind) || containsKind(key, 'opaque');
      return isAnyKey ? { kind: 'record', item: item() } : { kind: 'record', item: item(), key };
    }
    if (inCollection || ancestors.length > MAX_DEPTH) return opaque('an object');
    const hasMethods = [...members.values()].some((each) => each.isMethod && !each.optional);
    if (hasMethods && ancestors.length > 1 && !keys) return opaque('an object with methods');
    if (incomplete && !keys) return this.unread(incomplete);

    const selected = [...members].filter(([name]) => keys?.has(name) ?? true);
    this.memberCount += selected.length;
    if (this.memberCount > MAX_MEMBERS) throw new TooManyMembers();
    const expanded = selected.map(([name, member]) =>
      this.member(name, member, { ancestors, keys: keys?.get(name) }),
    );
    const missing = [...(keys?.keys() ?? [])].filter((name) => !members.has(name));
    if (incomplete)
      for (const name of missing) expanded.push({ name, type: this.unread(incomplete) });
    const usesIndex = indexType && (!keys || missing.length > 0);
    return omitUndefined({
      kind: 'object',
      members: expanded,
      others: usesIndex ? item() : undefined,
    });
  }

  private tuple(elements: TupleElement[], at: Position): Type {
    const items = elements.map(({ type }) => this.expand(type(), at));
    if (!elements.some(({ optional, rest }) => optional || rest)) return { kind: 'tuple', items };
    // `[T, ...T[]]` is read as a list.
    const [first, second] = elements;
    const isOneThenRest = elements.length === 2 && !first!.optional && !first!.rest && second!.rest;
    const isList = isOneThenRest && JSON.stringify(items[0]) === JSON.stringify(items[1]);
    return isList ? { kind: 'list', item: items[0]! } : opaque('a tuple of varying length');
  }

  expand(shape: TypeShape, at: Position): Type {
    if (shape.kind === 'unread') return this.unread(shape);
    if (isLeaf(shape)) return shape;
    if (shape.kind === 'union') return unionOf(shape.types.map((each) => this.expand(each, at)));
    const identity = shape.identity ?? shape;
    if (at.ancestors.includes(identity)) return opaque('a recursive type');
    // A recursive generic can create a new type at every level, which the check above would miss.
    if (at.ancestors.length > MAX_DEPTH + 1) return opaque('a type that is nested too deeply');
    const ancestors = [...at.ancestors, identity];
    if (shape.kind === 'object') return this.object(shape, { ...at, ancestors });
    const inside = { ancestors, inCollection: true };
    if (shape.kind === 'tuple') return this.tuple(shape.elements, inside);
    return { kind: 'list', item: this.expand(shape.item(), inside) };
  }
}

type Expansion = { type: Type; needsChecker: boolean };

/** `advice` is appended to the error of each part that only the checker could resolve. */
export function expandShape(shape: TypeShape, keys?: PatternKeys, advice?: string): Expansion {
  const expander = new Expander(advice);
  try {
    const type = expander.expand(shape, { ancestors: [], keys });
    return { type, needsChecker: expander.needsChecker };
  } catch (error) {
    if (!(error instanceof TooManyMembers)) throw error;
    const why = 'its type has more than 10,000 members. Name those that you need in a pattern';
    return { type: unread(why), needsChecker: false };
  }
}
