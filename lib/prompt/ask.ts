// The question for one parameter.
import { confirm, multiselect, password, select, text } from '@clack/prompts';
import type { UsageError } from '../errors.js';
import { isFlag, namedValues, wordCount } from '../model/params/param.js';
import type { Param } from '../model/params/param.js';
import type { Given } from '../parse/given.js';
import { wordingOf } from '../run/wording.js';
import { printable, summaryOf } from '../text/quote.js';
import type { Config } from '../types.js';
import { withKeys } from './keys.js';
import type { Streams } from './keys.js';

/** Words between spaces. Quotes hold one together, and a backslash is text, as in a Windows path. */
const wordsIn = (line: string): string[] =>
  Array.from(
    line.matchAll(/([^\s"'=]+=)?(?:"([^"]*)"|'([^']*)')(?!\S)|\S+/g),
    ([word, key = '', double, single]) => {
      const quoted = double ?? single;
      return quoted === undefined ? word : key + quoted;
    },
  );

async function question(param: Param, streams: Streams): Promise<Given | symbol> {
  const { description, secret, separator } = param.details;
  const common = { ...streams, message: printable(summaryOf(description) || param.label) };
  const given = (answer: string | string[] | boolean | symbol): Given | symbol =>
    typeof answer === 'symbol' ? answer : { values: [answer].flat() };

  if (isFlag(param) && param.type === 'boolean')
    return given(await confirm({ ...common, initialValue: false }));
  if (param.choices && !secret && !param.patterns && !param.items && param.holds !== 'record') {
    const options = namedValues(param).map(({ text: value }) => ({
      value,
      label: printable(value),
    }));
    return given(
      await (param.holds ? multiselect({ ...common, options }) : select({ ...common, options })),
    );
  }

  const many = param.holds !== undefined || wordCount(param) > 1;
  const what =
    param.holds === 'record'
      ? 'key=value pairs'
      : param.items
        ? `${param.items.length} values`
        : 'Values';
  const validate = (typed = ''): string | undefined =>
    (many ? typed.trim() : typed) ? undefined : `${printable(param.label)} needs a value`;
  const placeholder = many
    ? `${what}, separated by ${separator ? printable(JSON.stringify(separator)) : 'spaces'}`
    : undefined;
  const answer = await (secret
    ? password({ ...common, validate })
    : text({ ...common, validate, placeholder }));
  if (typeof answer === 'symbol' || !many || separator) return given(answer);
  // In pieces, a tuple with a word too many is refused.
  return param.items && !param.holds
    ? { values: wordsIn(answer), pieces: true }
    : given(wordsIn(answer));
}

/** The user's answer, or nothing at the end of input. */
export async function ask(
  config: Config,
  param: Param,
  wrong?: UsageError,
): Promise<Given | undefined> {
  if (wrong) process.stderr.write(`error: ${printable(wordingOf(wrong, config))}\n`);
  const answer = await withKeys((streams) => question(param, streams));
  // A key stands for Ctrl-C here, which would have ended the program.
  return typeof answer === 'symbol' ? process.exit(130) : answer;
}
