// The ways in which a program can refuse a secret. Programs import this too, so it needs only Zod.
import { z } from 'zod';

export const base64 = (text) => Buffer.from(text).toString('base64');
/** The ways in which an author's message may quote a value. */
export const quotations = (text) =>
  [text, JSON.stringify(text), encodeURIComponent(text), text.toLowerCase(), base64(text)].join(
    ' ',
  );

export function fail(text) {
  throw new Error(`cannot use ${quotations(text)}`);
}
const complain = (path) => (value, context) =>
  context.addIssue({ code: 'custom', path, message: quotations(value.level ?? value) });

/** Details that make an option refuse every marker. */
export const FAILURES = {
  ...Object.fromEntries(
    ['number', 'integer', 'bigint', 'date', 'url', 'file', 'directory'].map((type) => [
      `the type ${type}`,
      { type },
    ]),
  ),
  JSON: { type: 'json', parse: z.number() },
  'a list of numbers': { type: 'number[]' },
  'a tuple': { type: '[number,number]', separator: ',' },
  'a list with a separator': { separator: ',', parse: fail },
  choices: { choices: ['open', 'shut'] },
  'a bound': { parse: (text) => text, min: 1 },
  'a parse function that throws': { parse: fail },
  'a parse function that rejects': { parse: async (text) => fail(text) },
  'a parse function that throws a string': { parse: (text) => Promise.reject(quotations(text)) },
  'an issue of its own schema': { parse: z.string().superRefine(complain([])) },
  'a transform of its own schema': { parse: z.string().transform(fail) },
};

const object = (level = z.string()) => z.object({ level, other: z.string().optional() });
export const SCHEMAS = {
  'an issue with the option': object(z.string().superRefine(complain([]))),
  'an issue with the whole object': object().superRefine(complain([])),
  'an issue with another option': object().superRefine(complain(['other'])),
  'an encoded issue with another option': object().superRefine(({ level }, context) =>
    context.addIssue({ code: 'custom', path: ['other'], message: base64(level) }),
  ),
  'a transform that throws': object(z.string().transform(fail)),
  'a transform that makes a URL': object(z.string().transform((text) => new URL(text))),
};
