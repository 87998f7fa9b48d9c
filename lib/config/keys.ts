// Matches the keys in a config file to the options of the chosen command.
import type { Command } from '../model/commands/command.js';
import { isDeclaredKey } from '../model/build/form.js';
import type { Param } from '../model/params/param.js';
import type { Scope } from '../model/commands/scope.js';
import { renameWarning } from '../parse/input.js';
import type { ConfigValues } from '../parse/interpret.js';
import { camel, kebab, commandLineName } from '../text/case.js';
import { suggestNearest } from '../text/nearest.js';
import { printable, quote } from '../text/quote.js';
import { ConfigError } from './config-error.js';
import { checkSpelling, keyError, inputFromJson, scalarText } from './entry.js';
import { isObject } from './json.js';

type Section = Record<string, unknown>;

const MAX_KEY_LENGTH = 1000;

/** A group and its `default` share one section of the file. */
function withDefaultCommands(command: Command): Command[] {
  const fallback = command.load ? undefined : command.defaultCommand;
  return fallback ? [command, ...withDefaultCommands(fallback)] : [command];
}

/** An undeclared key must not set a prototype, or set a declared option and bypass its checks. */
export function isAllowedUndeclared(
  { scope, form }: Command,
  name: string,
  value: unknown,
): boolean {
  const key = camel(name);
  const declared =
    scope.find(key) ?? scope.find(kebab(name)) ?? scope.declared.find((each) => each.key === key);
  return (
    !declared &&
    !isDeclaredKey(form!, key) &&
    key !== '__proto__' &&
    (value === null || scalarText(value) !== undefined)
  );
}

/** The option that a key means. Each part of a dotted key may be camelCase, kebab-case or snake_case. */
const optionAt = (scope: Scope, name: string): Param | undefined =>
  scope.optionNamed(name) ??
  (/[._]/.test(name) ? scope.optionNamed(commandLineName(name)) : undefined);

const hasMembers = ({ declared }: Scope, name: string): boolean =>
  declared.some(({ names, formerNames = [] }) =>
    [names[0]!, ...formerNames].some((each) => each.startsWith(`${commandLineName(name)}.`)),
  );

/** The entries of an object, with `db: { host }` as `db.host` if the options are nested that way. */
function dottedEntries(
  data: Section,
  isNested: (name: string) => boolean,
  prefix = '',
): [string, unknown][] {
  return Object.entries(data).flatMap(([key, value]): [string, unknown][] => {
    const name = prefix + key;
    const nested =
      (isObject(value) || value === null) && name.length <= MAX_KEY_LENGTH && isNested(name);
    return nested ? dottedEntries(value ?? {}, isNested, `${name}.`) : [[name, value]];
  });
}

class SectionReader {
  readonly found: ConfigValues = { inputs: new Map(), undeclared: new Map(), warnings: [] };

  constructor(
    private readonly chosen: Command,
    private readonly file: string,
  ) {}

  /** Reads a command's section, and then the section of the next command on the chosen path. */
  readSection(data: Section, command: Command, prefix: string): void {
    const { lineage } = this.chosen;
    const owners = withDefaultCommands(command);
    // A function that is both `default` and a named command has one configuration.
    const isChosen = ({ fn, parent }: Command): boolean =>
      fn !== undefined && fn === this.chosen.fn && parent === this.chosen.parent;
    // Of the commands that share this section, this is the last one on the chosen path.
    const running = isChosen(owners.at(-1)!)
      ? this.chosen
      : owners.findLast((owner) => lineage.includes(owner))!;
    const isNested = (name: string): boolean => {
      const param = optionAt(running.scope, name);
      if (param?.collection === 'record' || param?.type === 'json' || this.childOf(owners, name))
        return false;
      return [running, ...owners].some((each) => !each.load && hasMembers(each.scope, name));
    };
    const seen = new Map<Param | Command, string>();
    // A subcommand's section is read last, so that its values override this section's.
    let readNextSection: (() => void) | undefined;
    for (const [name, value] of dottedEntries(data, isNested)) {
      const key = prefix + name;
      if (name.length > MAX_KEY_LENGTH) throw keyError(key, 'it is too long to be a name');
      const param = optionAt(running.scope, name);
      const child = param && !isObject(value) ? undefined : this.childOf(owners, name);
      const target = child ?? param;
      if (target && seen.has(target)) {
        throw new ConfigError(
          `the keys ${quote(seen.get(target)!)} and ${quote(key)} set the same thing`,
        );
      }
      if (target) seen.set(target, key);
      else if (key !== '$schema') this.readUndeclared(owners, running, name, value, key);
      if (value === null || value === undefined) continue;
      if (child && !isObject(value)) throw keyError(key, 'expected an object of options');
      if (child && (lineage.includes(child) || isChosen(child))) {
        if (child.isFormerName(name)) this.warnOfRename(key, child.name);
        readNextSection = () => this.readSection(value as Section, child, `${key}.`);
      }
      if (param && !child) this.readOption(param, running.scope, name, value, key);
    }
    readNextSection?.();
  }

  private readOption(param: Param, scope: Scope, name: string, value: unknown, key: string): void {
    const match = scope.find(name) ?? scope.find(commandLineName(name));
    if (match?.isFormer) this.warnOfRename(key, param.names[0]!);
    const source = this.file;
    const sourceLabel = `${printable(source)} (key ${quote(key)})`;
    this.found.inputs.set(param, { ...inputFromJson(param, value, key), source, sourceLabel });
  }

  private warnOfRename(key: string, name: string): void {
    this.found.warnings.push(renameWarning(`the key ${quote(key)} in ${this.file}`, quote(name)));
  }

  private childOf(owners: Command[], name: string): Command | undefined {
    const groups = owners.filter((owner) => !owner.fn && !owner.load);
    return groups
      .map((group) => group.child(name) ?? group.child(name.replaceAll('_', '-')))
      .find(Boolean);
  }

  private readUndeclared(
    owners: Command[],
    running: Command,
    name: string,
    value: unknown,
    key: string,
  ): void {
    const last = owners.at(-1)!;
    const isAccepted = last.form?.acceptsUndeclared && isAllowedUndeclared(last, name, value);
    if (isAccepted && last === running && value !== null) {
      checkSpelling(value, 'string', key);
      this.found.undeclared.set(
        camel(name),
        typeof value === 'boolean' ? value : scalarText(value)!,
      );
    }
    // It may be meant for a `default` that is not running now.
    if (isAccepted || last.load || optionAt(last.scope, name)) return;
    // In YAML's `{token:abc}` the value, which may be a secret, is read as a part of the key.
    const shown = key.replace(/([:=])[^]+/, '$1...');
    throw new ConfigError(`unknown key ${quote(shown)}${this.hint(owners, running, name)}`);
  }

  /** Returns the advice that ends the error for an unknown key. */
  private hint(owners: Command[], running: Command, name: string): string {
    const { scope, form } = owners.at(-1)!;
    const { chosen } = this;
    if (hasMembers(scope, name)) return ' (it takes an object)';
    const match = scope.find(kebab(name));
    if (match?.negated) return ` (write ${quote(match.param.names[0]!)}: false)`;
    if (running !== chosen && chosen.scope.optionNamed(name)) {
      return ` (put it under ${quote(chosen.path.join('.'))})`;
    }
    if (match?.param.builtin || form?.arguments.some(({ key }) => key === camel(name))) {
      return ' (it can only be set on the command line)';
    }
    const commands = owners.flatMap((owner) => owner.children);
    const known = [
      ...scope.declared.flatMap(({ names, details }) => (details.hidden ? [] : names[0]!)),
      ...commands.flatMap(({ name, details }) => (details.hidden ? [] : name)),
    ];
    return suggestNearest(name, known);
  }
}

/** Only the sections on the chosen command's path are checked, so no other command is loaded. */
export function readKeys(data: unknown, chosen: Command, file: string): ConfigValues {
  const reader = new SectionReader(chosen, file);
  if (isObject(data)) reader.readSection(data, chosen.lineage[0]!, '');
  else if (data !== undefined && data !== null)
    throw new ConfigError('expected an object of options');
  return reader.found;
}
