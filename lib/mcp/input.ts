// Adds a tool's input to a parsed command line. Values are converted like those of a config file,
// so none can be mistaken for an option. Loading the whole config part would slow a call by 5%.
import { inputFromJson } from '../config/entry.js';
import { isObject } from '../config/json.js';
import { isAllowedUndeclared } from '../config/keys.js';
import { messageOf, UsageError } from '../errors.js';
import { globalOrSelf, type Param } from '../model/params/param.js';
import type { CommandLine } from '../parse/scan.js';
import { camel, commandLineName } from '../text/case.js';
import { nearest } from '../text/nearest.js';
import { didYouMean, quote } from '../text/quote.js';
import { propertiesByLabel, type Fields } from './fields.js';
import { valueSchema, describeWrongType, takesNull } from './value-schema.js';
import { UNDECLARED_OPTION } from './input-schema.js';

function invalidProperty(parameter: string, why: string): UsageError {
  const message = `invalid value for \`${parameter}\`: ${why}`;
  return new UsageError(message, { code: 'invalid-value', parameter });
}

/** JSON.parse has already run, and it is certain to preserve only 15 significant digits. */
function mayBeRounded(value: unknown, needsAllDigits: boolean): boolean {
  if (typeof value === 'object' && value !== null)
    return Object.values(value).some((item) => mayBeRounded(item, needsAllDigits));
  if (typeof value !== 'number' || Math.abs(value) <= Number.MAX_SAFE_INTEGER) return false;
  return needsAllDigits || (Math.abs(value) < 1e21 && Number(value.toPrecision(15)) !== value);
}

/** Some clients send null for omitted properties. That is ignored unless a default would apply. */
const isOmitted = (param: Param | undefined, value: unknown): boolean =>
  value === null && param?.type !== 'json' && (!param?.default || param.default.empty === true);

function setValue(line: CommandLine, param: Param, value: unknown, path: string): void {
  const problem = describeWrongType(valueSchema(param), value);
  if (problem) throw invalidProperty(path, problem);
  const source = globalOrSelf(param);
  try {
    line.inputs.set(source, inputFromJson(source, value, ''));
  } catch (error) {
    throw invalidProperty(path, messageOf(error).replace('key "": ', ''));
  }
  // This comes last, because the conversion above has refused data that is nested too deeply.
  const isBigint = [param, ...(param.tupleItems ?? [])].some(({ type }) => type === 'bigint');
  if (mayBeRounded(value, isBigint)) {
    const fix = isBigint ? '. Give it as a string' : '';
    throw invalidProperty(path, `a JSON number this large may have been rounded${fix}`);
  }
}

/** Whether the command accepts undeclared options, and this name is allowed as one. */
const acceptsUndeclared = ({ command }: CommandLine, name: string): boolean =>
  command.form!.acceptsUndeclared &&
  /^[^-]/.test(name) &&
  !command.form!.arguments.some(({ key }) => commandLineName(key) === commandLineName(name)) &&
  isAllowedUndeclared(command, name, null);

function setUndeclared(line: CommandLine, name: string, value: unknown): void {
  if (value === null) return;
  const problem = describeWrongType(UNDECLARED_OPTION, value);
  if (problem) throw invalidProperty(name, problem);
  line.undeclared.set(camel(name), value as string | boolean);
}

function unknownProperty(name: string, fields: Fields, prefix: string): UsageError {
  const isNested = [...propertiesByLabel(fields).values()].includes(name);
  const suggestion = isNested ? undefined : nearest(name, fields.keys());
  const hint = isNested ? ' (give it inside an object)' : didYouMean(suggestion);
  const errorDetails = { code: 'unknown-option', word: prefix + name, suggestion } as const;
  return new UsageError(`unknown property ${quote(prefix + name)}${hint}`, errorDetails);
}

export function addToolInput(
  line: CommandLine,
  fields: Fields,
  input: Record<string, unknown>,
  prefix = '',
): void {
  for (const [name, value] of Object.entries(input)) {
    const path = prefix + name;
    const { param, members } = fields.get(name) ?? {};
    const takesObject = param?.collection === 'record' || param?.type === 'json';
    if (!param && !members) {
      if (prefix || !acceptsUndeclared(line, name)) throw unknownProperty(name, fields, prefix);
      setUndeclared(line, name, value);
    } else if (param && value === null && takesNull(param))
      line.inputs.set(globalOrSelf(param), { values: ['null'], isNull: true });
    else if (isOmitted(param, value)) continue;
    else if (members && isObject(value) && !takesObject)
      addToolInput(line, members, value, `${path}.`);
    else if (param) setValue(line, param, value, path);
    else throw invalidProperty(path, describeWrongType({ type: 'object' }, value)!);
  }
}
