// Reads a parameter's choices and bounds from its details, and checks values against them.
import { VALUE_TYPES } from '../../tables/value-types.js';
import { quote, shortList } from '../../text/quote.js';
import { toList, definitionError } from './check-details.js';
import { namedValues, type NamedValue, type Param } from './param.js';
import { ConversionError } from '../../tables/converters.js';

type Limits = Pick<Param, 'choices' | 'min' | 'max'>;

/** The choice that matches a word or its converted value. The error also lists `others`. */
export function matchChoice(
  choices: NamedValue[],
  text: string,
  value: unknown,
  others: NamedValue[] = [],
): NamedValue {
  const choice = choices.find((each) => each.text === text || each.value === value);
  if (choice) return choice;
  throw new ConversionError(
    `one of ${shortList([...choices, ...others].map((each) => each.text))}`,
  );
}

export function checkBounds({ min, max }: Limits, value: unknown): void {
  // The comparisons are negated so that they also refuse a value that cannot be compared.
  const low = min && !((value as number) >= (min.value as number));
  const high = max && !((value as number) <= (max.value as number));
  if (!low && !high) return;
  if (min && max) throw new ConversionError(`from ${min.text} to ${max.text}`);
  throw new ConversionError(min ? `at least ${min.text}` : `at most ${max!.text}`);
}

/** Converts a string that the author wrote. A failure is the author's mistake, not the user's. */
function convertDeclared<T>(what: string, text: string, where: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof ConversionError)) throw error;
    throw definitionError(where, `${what} ${quote(text)} must be ${error.message}`);
  }
}

function readBound(param: Param, name: 'min' | 'max', where: string): NamedValue | undefined {
  const written = param.details[name];
  if (written === undefined) return undefined;
  const { boundType } = VALUE_TYPES[param.type];
  if (!boundType && !param.details.parse) {
    throw definitionError(where, `${name} needs a number or a date, and the type is ${param.type}`);
  }
  const isDate = written instanceof Date;
  const text = isDate ? String(written.toJSON()).replace('T00:00:00.000Z', '') : String(written);
  const type = isDate && param.details.parse ? 'date' : boundType || 'number';
  const read = (): unknown => VALUE_TYPES[type].convert(text);
  return { text, value: convertDeclared(name, text, where, read) };
}

function readChoices({ details, type }: Param, where: string): NamedValue[] | undefined {
  if (details.choices?.length === 0) throw definitionError(where, 'choices must not be empty');
  return details.choices?.map((choice) => {
    if (!['string', 'number', 'bigint'].includes(typeof choice)) {
      throw definitionError(where, 'choices must be strings or numbers');
    }
    const text = String(choice);
    return {
      text,
      value: convertDeclared('the choice', text, where, () =>
        VALUE_TYPES[type].path === 'existing' ? text : VALUE_TYPES[type].convert(text),
      ),
    };
  });
}

function literalValue({ type }: Param, text: string): unknown {
  if (VALUE_TYPES[type].runtimeType === 'string') return text;
  if (type === 'count' && text === 'false') return 0;
  return /^-?Infinity$/.test(text) ? Number(text) : VALUE_TYPES[type].convert(text);
}

/** The value of a default that is a literal in the source. */
export function defaultValue(param: Param): unknown {
  const items = toList(param.default?.literal).map(
    (text) =>
      namedValues(param).find(({ value }) => String(value) === text)?.value ??
      literalValue(param, text),
  );
  const { literal, holds } = param.default ?? {};
  const isList = Array.isArray(literal) || holds || (param.collection && !param.wholeKeywords);
  return isList ? items : items[0];
}

function checkDefault(param: Param, limits: Limits, text: string): void {
  const isThisValue = ({ value }: NamedValue): boolean => String(value) === text;
  // With `parse`, the default is already a result, and need not be one of the allowed words.
  if (param.details.parse || param.patterns || param.tupleItems) return;
  if (param.type === 'count' && text === 'false') return;
  if (param.keywords?.some(isThisValue) || param.wholeKeywords?.some(isThisValue)) return;
  const value = literalValue(param, text);
  if (limits.choices && !limits.choices.some(isThisValue)) matchChoice(limits.choices, text, value);
  checkBounds(limits, value);
}

/** A parameter's limits. `typeChoices` come from its type, and the `choices` detail replaces them. */
export function readLimits(
  param: Param,
  typeChoices: NamedValue[] | undefined,
  where: string,
): Limits {
  const choices = readChoices(param, where) ?? (typeChoices?.length ? typeChoices : undefined);
  const [min, max] = [readBound(param, 'min', where), readBound(param, 'max', where)];
  if (min && max && (min.value as number) > (max.value as number)) {
    throw definitionError(where, `min ${min.text} is greater than max ${max.text}`);
  }
  const limits = { choices, min, max };
  for (const text of choices || min || max ? toList(param.default?.literal) : [])
    convertDeclared('the default', text, where, () => checkDefault(param, limits, text));
  return limits;
}
