import { camel, dashed, isSingleCharacter } from '../../text/case.js';
import { suggestNearest } from '../../text/nearest.js';
import { quote } from '../../text/quote.js';
import { definitionError, toList } from '../params/check-details.js';
import { globalOrSelf, isNegatable, type Param } from '../params/param.js';
import { mergeWithGlobalOption } from './global-options.js';

/** The option that a spelling refers to. */
export interface OptionMatch {
  param: Param;
  /** It was the `--no-` form. */
  negated?: boolean;
  /** It is one of the option's old names. */
  isFormer?: boolean;
  /** It is the flag form of this optional boolean argument. */
  argument?: Param;
}

/** The options that are accepted at one command: its own, the global ones and the built-in ones. */
export class Scope {
  /** Outer groups' options first, then the command's own. */
  readonly declared: Param[] = [];
  /** The built-in options, each with the spellings that the author's options have not taken. */
  readonly builtins: Param[] = [];
  /** Maps an option that repeats a global one to its merged version in `declared`. */
  readonly mergedOptions = new Map<Param, Param>();
  /** Maps each optional boolean argument to the flag that also sets it. */
  readonly argumentFlags = new Map<Param, Param>();
  /** Some option is a digit, so `-5` is not a number. */
  hasDigit = false;
  /** Some option has `conflicts` or `requires`. */
  readonly hasRelations: boolean;
  private readonly spellings = new Map<string, OptionMatch>();
  private secrets: Param[] | undefined;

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
    for (const param of this.declared) if (param.formerNames) this.addFormerNames(param, where);
    for (const param of this.declared) {
      const target = globalOrSelf(param);
      for (const name of param.hiddenNames) this.addSpelling(name, { param: target });
    }
    for (const [name, { param, isFormer }] of Array.from(this.spellings)) {
      if (isNegatable(param)) this.addSpelling(`no-${name}`, { param, isFormer, negated: true });
    }
    for (const builtin of builtins) {
      const names = builtin.names.filter((name) => this.addSpelling(name, { param: builtin }));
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
      const unknown = toList(details[relation]).find(
        (name) => (this.optionNamed(name) ?? option) === option,
      );
      if (unknown === undefined) continue;
      const known = this.declared.flatMap((each) => (each.key === key ? [] : each.names));
      const what = `${relation} names ${quote(unknown)}, which is not another option`;
      throw definitionError(`${where}, parameter ${key}`, what + suggestNearest(unknown, known));
    }
  }

  private foldCase(name: string): string {
    return this.ignoreCase && !isSingleCharacter(name) ? name.toLowerCase() : name;
  }

  private addSpelling(name: string, match: OptionMatch): boolean {
    const free = !this.spellings.has(this.foldCase(name));
    if (free) this.spellings.set(this.foldCase(name), match);
    return free;
  }

  private declare(option: Param, outer: Param[], where: string): void {
    const global = outer.find(({ names, repeats }) => !repeats && names.includes(option.names[0]!));
    const param = global ?? option;
    if (global) this.mergedOptions.set(option, mergeWithGlobalOption(option, global, where));
    this.declared.push(this.mergedOptions.get(option) ?? option);
    for (const name of option.names) this.claimSpelling(name, { param }, option, where);
  }

  private addFormerNames(option: Param, where: string): void {
    const match = { param: globalOrSelf(option), isFormer: true };
    for (const name of option.formerNames!) {
      this.claimSpelling(name, match, option, where);
      this.addSpelling(camel(name), match);
    }
  }

  /** Adds a spelling that no other option may have. */
  private claimSpelling(name: string, match: OptionMatch, option: Param, where: string): void {
    this.hasDigit ||= name.length === 1 && name >= '0' && name <= '9';
    if (this.addSpelling(name, match) || this.find(name)!.param === match.param) return;
    const keys = `${this.find(name)!.param.key} and ${option.key}`;
    throw definitionError(where, `the options ${keys} are both named ${dashed(name)}. Rename one`);
  }

  /** Lets `--dry-run` set the argument of `(file, dryRun = false)`, unless an option has that name. */
  addArgumentFlags(args: Param[]): void {
    for (const argument of args) {
      if (argument.type !== 'boolean' || argument.required || argument.collection) continue;
      const name = argument.label;
      const param = { ...argument, names: [name], label: dashed(name) };
      if (!this.addSpelling(name, { param, argument })) continue;
      this.addSpelling(`no-${name}`, { param, argument, negated: true });
      this.argumentFlags.set(argument, param);
    }
  }

  /** Looks up a spelling, which is given without its dashes. */
  find(name: string): OptionMatch | undefined {
    return this.spellings.get(this.foldCase(name));
  }

  /**
   * Whether an argument or option is secret. A global option is if any declaration of it says so,
   * which is why other code asks this method and does not read the detail.
   */
  isSecret(param: Param): boolean {
    this.secrets ??= this.declared.filter(({ details }) => details.secret).map(globalOrSelf);
    return param.details.secret === true || this.secrets.includes(globalOrSelf(param));
  }

  /** The author's option with this name, as used by `conflicts`, `requires` or a config file. */
  optionNamed(name: string): Param | undefined {
    const match = this.find(name.replace(/^--?/, ''));
    return match && !match.negated && !match.argument && !match.param.builtin
      ? match.param
      : undefined;
  }
}
