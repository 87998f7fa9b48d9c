import { dashed, isLetter } from '../text/case.js';
import { nearest } from '../text/nearest.js';
import { didYouMean, quote } from '../text/quote.js';
import { listed, mistake } from './check-details.js';
import { readLimits } from './limits.js';
import { isFlag, sourceOf } from './param.js';
import type { Param } from './param.js';

/** What a spelling means. */
export interface Match {
  param: Param;
  /** It was the `--no-` form. */
  negated?: boolean;
}

const RUNTIME_TYPES: Record<string, string> = {
  integer: 'number',
  count: 'number',
  path: 'string',
};
const kindOf = ({ type }: Param): string => RUNTIME_TYPES[type] ?? type;

/** Defaults are never evaluated, so only one that is written out can be passed on. */
function inheritedDefault(param: Param, global: Param): Partial<Param> | undefined {
  const { literal, holds, empty, env } = global.default ?? {};
  const written = !env && (literal !== undefined || (holds === 'list' && empty));
  const plain = !global.details.parse && !['date', 'url', 'json'].includes(global.type);
  if (param.default || param.details.required || !written || !plain) return;
  return { default: global.default, required: false, inherits: true };
}

/** A command's option that has the name of a global one takes the same words. */
function share(param: Param, global: Param, where: string): Param {
  const { parse, separator, nonEmpty } = param.details;
  // The words are sorted before it is known which command they are for.
  const early = (['once', 'variadic'] as const).find(
    (name) => param.details[name] && !global.details[name],
  );
  if (early)
    throw mistake(where, `${param.label} is global, so set ${early} where before declares it`);
  const open = global.details.parse !== undefined || global.type === 'json';
  const sameItems = !param.told || kindOf(param) === kindOf(global);
  const sameShape = param.holds === global.holds || (!param.told && !param.holds);
  if (!parse && (open || (sameItems && sameShape))) {
    // With checks of its own it converts the words again, in the way that the global one does.
    const value = !(param.choices || param.min || param.max || nonEmpty || separator);
    const details = {
      ...param.details,
      separator: separator ?? global.details.separator,
      parse: global.details.parse,
    };
    const narrower = (param.type === 'integer' || param.type === 'path') && !isFlag(global);
    const type = narrower && !open ? param.type : global.type;
    const shares = { global, value: value && type === global.type };
    const inherited = inheritedDefault(param, global);
    const shared = { ...param, type, holds: global.holds, details, shares, ...inherited };
    return { ...shared, ...readLimits(shared, param.choices, `${where}, parameter ${param.key}`) };
  }
  if (isFlag(param) !== isFlag(global) || (global.told && !parse)) {
    throw mistake(where, `${param.label} has another type than the global option of that name`);
  }
  return { ...param, shares: { global, value: false } };
}

/** The options that can be typed at one command: its own, the global ones and the built-in ones. */
export class Scope {
  /** Outer groups' options first, then the command's own. */
  readonly declared: Param[] = [];
  /** The built-in options, each with the spellings that were left for it. */
  readonly builtins: Param[] = [];
  /** For an option that shares a global one, the version of it in `declared`. */
  readonly standIns = new Map<Param, Param>();
  /** A digit is an option, so `-5` is not a number. */
  hasDigit = false;
  /** Some option has `conflicts` or `requires`. */
  readonly hasRelations: boolean;
  private readonly spellings = new Map<string, Match>();

  constructor(
    layers: readonly (readonly Param[])[],
    builtins: readonly Param[],
    private readonly ignoreCase: boolean,
    where: string,
  ) {
    for (const layer of layers) {
      const outer = [...this.declared];
      for (const option of layer) this.declare(option, outer, where);
    }
    for (const param of this.declared) {
      const target = sourceOf(param);
      for (const name of param.quietNames) this.offer(name, { param: target });
    }
    for (const [name, { param }] of Array.from(this.spellings)) {
      if (isFlag(param)) this.offer(`no-${name}`, { param, negated: true });
    }
    for (const builtin of builtins) {
      const names = builtin.names.filter((name) => this.offer(name, { param: builtin }));
      if (names.length > 0) this.builtins.push({ ...builtin, names });
    }
    const relating = layers.flat().filter(({ details }) => details.conflicts || details.requires);
    for (const option of relating) this.checkRelations(option, where);
    this.hasRelations = relating.length > 0;
  }

  private fold(name: string): string {
    return this.ignoreCase && !isLetter(name) ? name.toLowerCase() : name;
  }

  private offer(name: string, match: Match): boolean {
    const free = !this.spellings.has(this.fold(name));
    if (free) this.spellings.set(this.fold(name), match);
    return free;
  }

  private declare(option: Param, outer: Param[], where: string): void {
    const global = outer.find(({ names, shares }) => !shares && names.includes(option.names[0]!));
    const param = global ?? option;
    if (global) this.standIns.set(option, share(option, global, where));
    this.declared.push(this.standIns.get(option) ?? option);
    for (const name of option.names) {
      this.hasDigit ||= name.length === 1 && name >= '0' && name <= '9';
      if (this.offer(name, { param }) || this.find(name)!.param === param) continue;
      const rivals = `${this.find(name)!.param.key} and ${option.key}`;
      throw mistake(where, `the options ${rivals} are both spelt ${dashed(name)}. Rename one`);
    }
  }

  private checkRelations(option: Param, where: string): void {
    for (const relation of ['conflicts', 'requires'] as const) {
      for (const name of listed(option.details[relation])) {
        const other = this.related(name);
        if (other && other !== option) continue;
        const known = this.declared.flatMap((each) => (each.key === option.key ? [] : each.names));
        const what = `${relation} names ${quote(name)}, which is not another option`;
        throw mistake(`${where}, parameter ${option.key}`, what + didYouMean(nearest(name, known)));
      }
    }
  }

  /** The meaning of a spelling, given without its dashes. */
  find(name: string): Match | undefined {
    return this.spellings.get(this.fold(name));
  }

  /** The option that `conflicts`, `requires` or a config file means by a name. */
  related(name: string): Param | undefined {
    const match = this.find(name.replace(/^--?/, ''));
    return match && !match.negated && !match.param.builtin ? match.param : undefined;
  }

  /** The spellings, with dashes, that may be suggested to a user. */
  visibleSpellings(): string[] {
    return [...this.declared, ...this.builtins]
      .filter((param) => !param.details.hidden)
      .flatMap((param) => {
        const negated = isFlag(param) && !param.builtin ? [`--no-${param.names[0]}`] : [];
        return [...param.names.map(dashed), ...negated];
      });
  }
}
