// From a tool's input to what a command line gives. No value is ever a word that is scanned: data
// becomes text as a config file's does. Loading that whole part would add a twentieth to a call.
import { givenFor } from '../config/entry.js';
import { isObject } from '../config/json.js';
import { isCollectable } from '../config/keys.js';
import { messageOf, UsageError } from '../errors.js';
import { sourceOf } from '../model/params/param.js';
import type { Param } from '../model/params/param.js';
import type { Line } from '../parse/scan.js';
import { camel, typedName } from '../text/case.js';
import { nearest } from '../text/nearest.js';
import { didYouMean, quote } from '../text/quote.js';
import { propertiesByLabel } from './fields.js';
import type { Fields } from './fields.js';
import { valueSchema, wrongType } from './json-schema.js';
import { COLLECTED } from './schema.js';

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

function giveValue(line: Line, param: Param, value: unknown, path: string): void {
  const wrong = wrongType(valueSchema(param), value);
  if (wrong) throw invalid(path, wrong);
  const isBig = [param, ...(param.items ?? [])].some(({ type }) => type === 'bigint');
  if (mayBeRounded(value, isBig)) {
    const fix = isBig ? '. Give it as a string' : '';
    throw invalid(path, `a JSON number this large may have been rounded${fix}`);
  }
  const source = sourceOf(param);
  try {
    line.given.set(source, givenFor(source, value, ''));
  } catch (error) {
    throw invalid(path, messageOf(error).replace('key "": ', ''));
  }
}

/** Whether a command takes this name as an undeclared option. */
const isFree = ({ command }: Line, name: string): boolean =>
  command.form!.collects &&
  /^[^-]/.test(name) &&
  !command.form!.arguments.some(({ key }) => typedName(key) === typedName(name)) &&
  isCollectable(command, name, null);

function collect(line: Line, name: string, value: unknown): void {
  if (value === null) return;
  const wrong = wrongType(COLLECTED, value);
  if (wrong) throw invalid(name, wrong);
  line.collected.set(camel(name), value as string | boolean);
}

function unknownProperty(name: string, fields: Fields, prefix: string): UsageError {
  const isNested = [...propertiesByLabel(fields).values()].includes(name);
  const suggestion = isNested ? undefined : nearest(name, fields.keys());
  const hint = isNested ? ' (give it inside an object)' : didYouMean(suggestion);
  const facts = { code: 'unknown-option', word: prefix + name, suggestion } as const;
  return new UsageError(`unknown property ${quote(prefix + name)}${hint}`, facts);
}

export function fillLine(
  line: Line,
  fields: Fields,
  input: Record<string, unknown>,
  prefix = '',
): void {
  for (const [name, value] of Object.entries(input)) {
    const path = prefix + name;
    const { param, members } = fields.get(name) ?? {};
    const takesObject = param?.holds === 'record' || param?.type === 'json';
    if (!param && !members) {
      if (prefix || !isFree(line, name)) throw unknownProperty(name, fields, prefix);
      collect(line, name, value);
    } else if (isLeftOut(param, value)) continue;
    else if (members && isObject(value) && !takesObject) fillLine(line, members, value, `${path}.`);
    else if (param) giveValue(line, param, value, path);
    else throw invalid(path, wrongType({ type: 'object' }, value)!);
  }
}
