// From the data in a config file to the options of the chosen command.
import type { Command } from '../model/command.js';
import type { Param } from '../model/param.js';
import type { Given } from '../parse/given.js';
import type { Configured } from '../parse/interpret.js';
import { camel } from '../text/case.js';
import { nearest } from '../text/nearest.js';
import { didYouMean, printable, quote } from '../text/quote.js';
import { Broken, isObject, jsonText, Numeral } from './json.js';

type Section = Record<string, unknown>;

function scalar(value: unknown): string | undefined {
  if (value instanceof Numeral) return value.text;
  if (value instanceof Date) return value.toISOString();
  return Object(value) === value || value === null ? undefined : String(value);
}

function itemText(param: Param, value: unknown, key: string): string {
  if (param.type === 'json') return jsonText(value);
  const text = scalar(value);
  // `"out": true` is far more likely a slip than a file called "true".
  const slip =
    typeof value === 'boolean' && !param.holds && !param.choices && param.type !== 'boolean';
  if (text !== undefined && !slip) return text;
  if (param.type === 'count' && slip) return value ? '1' : '0';
  const got = Array.isArray(value) ? 'a list' : isObject(value) ? 'an object' : String(value);
  throw new Broken(
    `key ${quote(key)}: expected ${param.type === 'integer' ? 'an' : 'a'} ${param.type}, not ${got}`,
  );
}

function givenFor(param: Param, value: unknown, key: string): Given {
  const text = (item: unknown): string => itemText(param, item, key);
  if (param.holds && Array.isArray(value)) return { values: value.map(text), pieces: true };
  if (param.holds !== 'record' || !isObject(value)) return { values: [text(value)] };
  return { values: Object.values(value).map(text), keys: Object.keys(value), pieces: true };
}

/** A group and its `default` share one section of the file. */
function withFallbacks(command: Command): Command[] {
  const fallback = command.load ? undefined : command.fallback;
  return fallback ? [command, ...withFallbacks(fallback)] : [command];
}

class Reader {
  readonly found: Configured = { given: new Map(), collected: new Map() };

  constructor(
    private readonly chosen: Command,
    private readonly file: string,
  ) {}

  /** Reads a command's section, and then the section of the next command on the chosen path. */
  section(data: Section, command: Command, prefix: string): void {
    const { lineage } = this.chosen;
    const owners = withFallbacks(command);
    const running = owners.findLast((owner) => lineage.includes(owner))!;
    const seen = new Map<Param | Command, string>();
    let deeper: (() => void) | undefined;
    for (const [name, value] of Object.entries(data)) {
      const key = prefix + name;
      const param = running.scope.related(name);
      const child = param && !isObject(value) ? undefined : this.childOf(owners, name);
      const meant = child ?? param;
      if (meant && seen.has(meant)) {
        throw new Broken(
          `the keys ${quote(seen.get(meant)!)} and ${quote(key)} set the same thing`,
        );
      }
      if (meant) seen.set(meant, key);
      else if (key !== '$schema') this.undeclared(owners, running, name, value, key);
      if (value === null || value === undefined) continue;
      if (child && !isObject(value))
        throw new Broken(`key ${quote(key)}: expected an object of options`);
      if (child && lineage.includes(child))
        deeper = () => this.section(value as Section, child, `${key}.`);
      if (param && !child) {
        const origin = `${printable(this.file)} (key ${quote(key)})`;
        this.found.given.set(param, { ...givenFor(param, value, key), source: this.file, origin });
      }
    }
    deeper?.();
  }

  private childOf(owners: Command[], name: string): Command | undefined {
    const groups = owners.filter((owner) => !owner.fn && !owner.load);
    return groups.map((group) => group.child(name)).find(Boolean);
  }

  private undeclared(
    owners: Command[],
    running: Command,
    name: string,
    value: unknown,
    key: string,
  ): void {
    const last = owners.at(-1)!;
    const open = last.form?.collects && name !== '__proto__' && scalar(value) !== undefined;
    if (open && last === running) {
      this.found.collected.set(camel(name), typeof value === 'boolean' ? value : scalar(value)!);
    }
    // It may be meant for a `default` that is not running now.
    if (open || last.load || last.scope.related(name)) return;
    const commands = owners.flatMap((owner) => (owner.fn ? [] : owner.children));
    const known = [
      ...last.scope.declared.map(({ names }) => names[0]!),
      ...commands.map((each) => each.name),
    ];
    const { path, scope } = this.chosen;
    const nested = running !== this.chosen && scope.related(name);
    const hint = nested
      ? ` (put it under ${quote(path.join('.'))})`
      : didYouMean(nearest(name, known));
    throw new Broken(`unknown key ${quote(key)}${hint}`);
  }
}

/** Only the sections on the way to the chosen command are checked, so no other is loaded. */
export function readKeys(data: unknown, chosen: Command, file: string): Configured {
  const reader = new Reader(chosen, file);
  if (isObject(data)) reader.section(data, chosen.lineage[0]!, '');
  else if (data !== undefined && data !== null) throw new Broken('expected an object of options');
  return reader.found;
}
