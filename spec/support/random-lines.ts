// Random command lines for a described interface, and the resulting values as code for tsc.
import fc from 'fast-check';

const WORDS = {
  string: ['text', '007', 'true', 'false', ''],
  number: ['7', '-1', '80', '0.5'],
  bigint: ['12'],
  boolean: ['true', 'false'],
  date: ['2026-01-02'],
  url: ['file:///a'],
};
const STRAY = ['auto', '3px', 'px', 'false', '7', 'off', 'null'];

function word({ type, choices, words = [], patterns = [] }) {
  const fitting = patterns.map((each) => each.replaceAll(/<\w+>/g, '4'));
  const usual = choices ?? [
    ...words,
    ...fitting,
    ...(type === 'string' && fitting[0] ? [] : (WORDS[type] ?? WORDS.number)),
  ];
  return fc.oneof(
    { weight: 12, arbitrary: fc.constantFrom(...usual) },
    { weight: 1, arbitrary: fc.constantFrom(...STRAY) },
  );
}

/** The words of one option, in any of the ways to give it, or none. */
export function optionWords(option) {
  const { name, type, holds, items, bare = [], required } = option;
  const valued = items
    ? fc.tuple(...items.map(word)).map((words) => [`--${name}`, ...words])
    : word(option).map((text) => [`--${name}=${holds === 'record' ? 'key=' : ''}${text}`]);
  const flags = (type === 'boolean' && !holds ? [true, false] : bare).map((on) =>
    fc.constant([`--${on ? '' : 'no-'}${name}`]),
  );
  const present = fc.oneof(valued, ...flags);
  return required ? present : fc.oneof(fc.constant([]), present);
}

/** The words of one argument, which may be left out if it is optional. */
export function argumentWords(argument) {
  const { holds, items, required } = argument;
  const one = word(argument).map((text) => (holds === 'record' ? `key=${text}` : text));
  const many = fc.array(one, { minLength: 1, maxLength: holds ? 3 : 1 });
  const present = items ? fc.tuple(...items.map(word)) : many;
  return required ? present : fc.oneof(fc.constant([]), present);
}
