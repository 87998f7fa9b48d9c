// Choices and bounds: read from a declaration, and held against a value.
import { VALUE_TYPES } from '../../tables/value-types.js';
import { quote } from '../../text/quote.js';
import { listed, mistake } from './check-details.js';
import { namedValues } from './param.js';
import type { Named, Param } from './param.js';
import { Expected } from '../../tables/converters.js';

type Limits = Pick<Param, 'choices' | 'min' | 'max'>;

/** The choice that a text, or the value made from it, stands for. An error names `others` too. */
export function choose(
  choices: Named[],
  text: string,
  value: unknown,
  others: Named[] = [],
): Named {
  const choice = choices.find((each) => each.text === text || each.value === value);
  if (choice) return choice;
  throw new Expected(`one of ${[...choices, ...others].map((each) => each.text).join(', ')}`);
}

export function checkBounds({ min, max }: Limits, value: unknown): void {
  // Written so that a value which cannot be compared, as `parse` may give, is refused too.
  const low = min && !((value as number) >= (min.value as number));
  const high = max && !((value as number) <= (max.value as number));
  if (!low && !high) return;
  if (min && max) throw new Expected(`from ${min.text} to ${max.text}`);
  throw new Expected(min ? `at least ${min.text}` : `at most ${max!.text}`);
}

function declared<T>(what: string, text: string, where: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof Expected)) throw error;
    throw mistake(where, `${what} ${quote(text)} must be ${error.message}`);
  }
}

function readBound(param: Param, name: 'min' | 'max', where: string): Named | undefined {
  const written = param.details[name];
  if (written === undefined) return undefined;
  const { boundType } = VALUE_TYPES[param.type];
  if (!boundType && !param.details.parse) {
    throw mistake(where, `${name} needs a number or a date, and the type is ${param.type}`);
  }
  const dated = written instanceof Date;
  const text = dated ? String(written.toJSON()).replace('T00:00:00.000Z', '') : String(written);
  const type = dated && param.details.parse ? 'date' : boundType || 'number';
  const read = (): unknown => VALUE_TYPES[type].convert(text);
  return { text, value: declared(name, text, where, read) };
}

function readChoices({ details, type }: Param, where: string): Named[] | undefined {
  if (details.choices?.length === 0) throw mistake(where, 'choices must not be empty');
  return details.choices?.map((choice) => {
    if (!['string', 'number', 'bigint'].includes(typeof choice)) {
      throw mistake(where, 'choices must be strings or numbers');
    }
    const text = String(choice);
    return {
      text,
      value: declared('the choice', text, where, () =>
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

/** The value of a default that is written out. */
export function defaultValue(param: Param): unknown {
  const items = listed(param.default?.literal).map(
    (text) =>
      namedValues(param).find(({ value }) => String(value) === text)?.value ??
      literalValue(param, text),
  );
  return Array.isArray(param.default?.literal) ||
    param.default?.holds ||
    (param.holds && !param.whole)
    ? items
    : items[0];
}

/** The limits of a parameter. `annotated` holds the choices that its type gives. */
export function readLimits(param: Param, annotated: Named[] | undefined, where: string): Limits {
  const inherited = annotated?.length ? annotated : undefined;
  const choices = readChoices(param, where) ?? inherited;
  const [min, max] = [readBound(param, 'min', where), readBound(param, 'max', where)];
  if (min && max && (min.value as number) > (max.value as number)) {
    throw mistake(where, `min ${min.text} is above max ${max.text}`);
  }
  const limits = { choices, min, max };
  for (const text of choices || min || max ? listed(param.default?.literal) : []) {
    declared('the default', text, where, () => {
      // With `parse`, the default is already a result, and need not be one of the texts.
      if (param.details.parse) return;
      if (param.type === 'count' && text === 'false') return;
      if ([param.words ?? [], param.whole ?? []].flat().some(({ value }) => String(value) === text))
        return;
      if (param.patterns || param.items) return;
      const value = literalValue(param, text);
      if (choices && !choices.some((each) => String(each.value) === text)) {
        choose(choices, text, value);
      }
      checkBounds(limits, value);
    });
  }
  return limits;
}
