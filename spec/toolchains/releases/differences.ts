// The differences from a release that are known. Each entry names the releases that it concerns, the
// declaration (a recipe of programs.ts) and the change. An entry that matches nothing fails the check,
// so delete it when its difference is gone.
import { isDeepStrictEqual } from 'node:util';
import { COMPLETER } from './declarations.js';

/** The input is refused today, with one of these codes. */
const refused = ({ after }, ...codes) => codes.includes(after.code);

/** The call is still made, and each value that differs passes `test(before, after)`. */
function changed({ before, after }, test) {
  if (after.calls?.length !== before.calls.length) return false;
  return before.calls.every((call, index) =>
    Object.keys({ ...call, ...after.calls[index] }).every((name) => {
      const pair = [call[name], after.calls[index][name]];
      return isDeepStrictEqual(...pair) || test(...pair);
    }),
  );
}

/** Applies a test of two values to the items of two lists as well. */
const orItems = (test) => (was, now) =>
  Array.isArray(was) && Array.isArray(now)
    ? was.length === now.length && was.every((item, at) => item === now[at] || test(item, now[at]))
    : test(was, now);

const BOOLEANS = {
  true: true,
  yes: true,
  on: true,
  1: true,
  false: false,
  no: false,
  off: false,
  0: false,
};
const toNumber = orItems((was, now) => typeof was === 'string' && Number(was) === now);
const toBoolean = orItems((was, now) => typeof was === 'string' && BOOLEANS[was] === now);
const fromNumber = (was, now) => toNumber(now, was);
const fromBoolean = (was, now) => toBoolean(now, was);
const isOption = ({ place }) => ['option', 'shortOption', 'nested', 'global'].includes(place);

/** Results that were wrong, and were changed on purpose. The upgrade notes must cover each. */
export const CORRECTIONS = [
  {
    versions: ['1.0', '1.1'],
    why: 'JSDoc `{Array}` was a string. It is now a list',
    matches: (row) => row.docType === 'Array' && changed(row, (_, now) => Array.isArray(now)),
  },
  {
    versions: ['1.0', '1.1'],
    why: 'JSDoc `{object}` was a string. It now means what the default `= {}` means',
    matches: (row) =>
      row.docType === 'object' &&
      (refused(row, 'invalid-value', 'extra-argument') ||
        changed(row, (_, now) => typeof now === 'object')),
  },
  {
    versions: ['1.0', '1.1'],
    why: '`@conflicts` and `@once` on the line below a `@param` were dropped. They now apply',
    matches: (row) =>
      row.layout === 'belowParamLine' &&
      ((row.tag === '@conflicts quiet' && refused(row, 'conflicting-options')) ||
        (row.tag === '@once' && refused(row, 'repeated-option'))),
  },
  {
    versions: ['1.0'],
    why: 'A JSDoc union of numbers and words was ignored. It now converts and checks the value',
    matches: (row) =>
      ['1|2|3', "number|'auto'", 'number|bigint'].includes(row.docType) &&
      (refused(row, 'invalid-value') || changed(row, toNumber)),
  },
  {
    versions: ['1.0'],
    why: 'A JSDoc union with a boolean was ignored. It now takes either kind, and an option needs `=`',
    matches: (row) =>
      ['boolean|string', 'boolean|number', 'string|false'].includes(row.docType) &&
      (changed(
        row,
        orItems((...pair) => toBoolean(...pair) || fromBoolean(...pair) || toNumber(...pair)),
      ) ||
        (row.docType === 'boolean|number' && refused(row, 'invalid-value')) ||
        (isOption(row) && refused(row, 'extra-argument', 'missing-value'))),
  },
  {
    versions: ['1.0'],
    why: 'JSDoc `{string|string[]}` was ignored. It is now always an array',
    matches: (row) =>
      row.docType === 'string|string[]' &&
      changed(row, (was, now) => Array.isArray(now) && (now.at(-1) ?? '<undefined>') === was),
  },
  {
    versions: ['1.0'],
    why: 'A JSDoc tuple or object was ignored. It now has that shape, which one word does not fit',
    matches: (row) =>
      ['[number, number]', '{ host: string, port?: number }'].includes(row.docType) &&
      (row.after.code !== undefined || changed(row, (_, now) => typeof now === 'object')),
  },
  {
    versions: ['1.0'],
    why: 'A value of type `T | null` that is left out was `undefined`, which the type forbids. It is now `null`',
    matches: (row) =>
      ['number|null', '?number'].includes(row.docType ?? row.annotation) &&
      changed(row, (was, now) => (was ?? '<undefined>') === '<undefined>' && now === null),
  },
  {
    versions: ['1.0'],
    why: 'A required member of type `T | undefined` that is left out was missing. Its key is now present',
    matches: (row) =>
      row.annotation === 'number|undefined' &&
      changed(row, (was, now) => was === undefined && now === '<undefined>'),
  },
  {
    versions: ['1.0'],
    why: 'A wrapper that forwards `...args` took any strings. It now has the interface of what it wraps',
    matches: (row) =>
      ['higherOrder', 'helper', 'apply'].includes(row.wrapper) &&
      (refused(row, 'invalid-value', 'extra-argument', 'missing-argument', 'missing-option') ||
        changed(row, toNumber)),
  },
  {
    versions: ['1.0'],
    why: 'JSDoc `{Date|number}` was ignored. A number is now converted, and a date stays a string',
    matches: (row) =>
      row.docType === 'Date|number' &&
      ((refused(row, 'invalid-value') && !/value "\d{4}-/.test(row.after.message)) ||
        changed(row, toNumber)),
  },
  {
    versions: ['1.0'],
    why: 'JSDoc `{Array<number|string>}` gives strings since 1.1, even with the default `[1]`',
    matches: (row) =>
      row.docType === 'Array<number|string>' && row.initial === '[1]' && changed(row, fromNumber),
  },
  {
    versions: ['1.1'],
    why: "A completer's second parameter keeps a default such as 20, as it did in 1.0",
    matches: (row) => row.params === COMPLETER && changed(row, (_, now) => now === 20),
  },
  {
    versions: ['1.1'],
    why: 'JSDoc `{...number}` on a wrapper applies, as it did in 1.0',
    matches: (row) =>
      row.wrapper === 'helperWithJsdoc' &&
      (refused(row, 'invalid-value') || changed(row, toNumber)),
  },
  {
    versions: ['1.0'],
    why: 'A wrapper with JSDoc has the options of what it wraps, as it does in 1.1',
    matches: (row) =>
      row.wrapper === 'helperWithJsdoc' &&
      row.place === 'option' &&
      refused(row, 'extra-argument', 'missing-option'),
  },
  {
    versions: ['1.1'],
    why: 'A tag in the line after `@see` applies, as it did in 1.0',
    matches: (row) => row.layout === 'belowSee' && row.tag !== undefined,
  },
];
