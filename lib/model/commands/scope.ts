import { dashed, isLetter } from '../../text/case.js';
import { hintFor } from '../../text/nearest.js';
import { quote } from '../../text/quote.js';
import { listed, mistake } from '../params/check-details.js';
import { isFlag, sourceOf } from '../params/param.js';
import type { Param } from '../params/param.js';
import { share } from './global-options.js';

/** What a spelling means. */
export interface Match {
  param: Param;
  /** It was the `--no-` form. */
  negated?: boolean;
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
      if (isFlag(param) || param.bare?.includes(false))
        this.offer(`no-${name}`, { param, negated: true });
    }
    for (const builtin of builtins) {
      const names = builtin.names.filter((name) => this.offer(name, { param: builtin }));
      if (names.length > 0) this.builtins.push({ ...builtin, names });
    }
    const relating = layers.flat().filter(({ details }) => details.conflicts || details.requires);
    for (const option of relating) this.checkRelated(option, where);
    this.hasRelations = relating.length > 0;
  }

  /** Refuses a `conflicts` or `requires` that names no other option in scope. */
  private checkRelated(option: Param, where: string): void {
    const { key, details } = option;
    for (const relation of ['conflicts', 'requires'] as const) {
      const stray = listed(details[relation]).find(
        (name) => (this.related(name) ?? option) === option,
      );
      if (stray === undefined) continue;
      const known = this.declared.flatMap((each) => (each.key === key ? [] : each.names));
      const what = `${relation} names ${quote(stray)}, which is not another option`;
      throw mistake(`${where}, parameter ${key}`, what + hintFor(stray, known));
    }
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

  /** The meaning of a spelling, given without its dashes. */
  find(name: string): Match | undefined {
    return this.spellings.get(this.fold(name));
  }

  /** A global option is a secret if any command that shares it says so. */
  isSecret(param: Param): boolean {
    return this.declared.some((each) => each.details.secret && sourceOf(each) === sourceOf(param));
  }

  /** The option that `conflicts`, `requires` or a config file means by a name. */
  related(name: string): Param | undefined {
    const match = this.find(name.replace(/^--?/, ''));
    return match && !match.negated && !match.param.builtin ? match.param : undefined;
  }
}
