// From a tool's input to what a command line gives. No value is ever a word that is scanned.
import { messageOf, UsageError } from '../errors.js';
import { sourceOf } from '../model/param.js';
import type { Param } from '../model/param.js';
import type { Line } from '../parse/scan.js';
import type { Handover } from '../run/extras.js';
import { camel, typedName } from '../text/case.js';
import { nearest } from '../text/nearest.js';
import { didYouMean, quote } from '../text/quote.js';
import { propertiesByLabel } from './fields.js';
import type { Fields } from './fields.js';
import { isObject, valueSchema, wrongType } from './json-schema.js';
import { COLLECTED } from './schema.js';

/** JSON data becomes text as it does for a config file. */
type Entries = ReturnType<Handover['late']['config']>;

const invalid = (path: string, why: string): UsageError =>
  new UsageError(`invalid value for \`${path}\`: ${why}`, {
    code: 'invalid-value',
    parameter: path,
  });

/** A number's own digits are gone by now. Up to 15 of them are sure to have come through. */
function mayBeRounded(value: unknown, exact: boolean): boolean {
  if (typeof value === 'object' && value !== null)
    return Object.values(value).some((item) => mayBeRounded(item, exact));
  if (typeof value !== 'number' || Math.abs(value) <= Number.MAX_SAFE_INTEGER) return false;
  return exact || (Math.abs(value) < 1e21 && Number(value.toPrecision(15)) !== value);
}

/** Some clients write null for all that they leave out. It must not turn into another value. */
const isLeftOut = (param: Param | undefined, value: unknown): boolean =>
  value === null && param?.type !== 'json' && (!param?.default || param.default.empty === true);

class Reader {
  constructor(
    private readonly line: Line,
    private readonly entries: Entries,
  ) {}

  object(data: Record<string, unknown>, fields: Fields, prefix: string): void {
    for (const [name, value] of Object.entries(data)) {
      const path = prefix + name;
      const { param, members } = fields.get(name) ?? {};
      const takesObject = param?.holds === 'record' || param?.type === 'json';
      if (!param && !members) this.undeclared(name, value, fields, prefix);
      else if (isLeftOut(param, value)) continue;
      else if (members && isObject(value) && !takesObject) this.object(value, members, `${path}.`);
      else if (param) this.value(param, value, path);
      else throw invalid(path, wrongType({ type: 'object' }, value)!);
    }
  }

  private value(param: Param, value: unknown, path: string): void {
    const wrong = wrongType(valueSchema(param), value);
    if (wrong) throw invalid(path, wrong);
    const isBig = [param, ...(param.items ?? [])].some(({ type }) => type === 'bigint');
    if (mayBeRounded(value, isBig)) {
      const fix = isBig ? '. Give it as a string' : '';
      throw invalid(path, `a JSON number this large may have been rounded${fix}`);
    }
    const source = sourceOf(param);
    try {
      this.line.given.set(source, this.entries.givenFor(source, value, ''));
    } catch (error) {
      throw invalid(path, messageOf(error).replace('key "": ', ''));
    }
  }

  private undeclared(name: string, value: unknown, fields: Fields, prefix: string): void {
    const { command, collected } = this.line;
    const path = prefix + name;
    const isFree =
      command.form!.collects &&
      !prefix &&
      /^[^-]/.test(name) &&
      !command.form!.arguments.some(({ key }) => typedName(key) === typedName(name)) &&
      this.entries.isCollectable(command, name, null);
    if (isFree) {
      if (value === null) return;
      const wrong = wrongType(COLLECTED, value);
      if (wrong) throw invalid(path, wrong);
      return void collected.set(camel(name), value as string | boolean);
    }
    const nested = [...propertiesByLabel(fields).values()].find((each) => each === name);
    const suggestion = nested ? undefined : nearest(name, fields.keys());
    const hint = nested ? ' (give it inside an object)' : didYouMean(suggestion);
    const facts = { code: 'unknown-option', word: path, suggestion } as const;
    throw new UsageError(`unknown property ${quote(path)}${hint}`, facts);
  }
}

export function fillLine(
  line: Line,
  fields: Fields,
  input: Record<string, unknown>,
  entries: Entries,
): void {
  new Reader(line, entries).object(input, fields, '');
}
