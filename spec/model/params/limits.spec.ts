// Bounds, choices and template literal types, and the defaults that must fit them.
import { describeOutcomes, INFO, invalid, mistake, refused } from '../../support/outcomes.js';

const ofX = (details) => ({ params: { x: details } });
const fits = (template, text) => [`x: \`${template}\``, { line: ['--', text] }, [text]];
const misfits = (template, text) => [
  `x: \`${template}\``,
  { line: ['--', text] },
  invalid(/of the form/),
];

// prettier-ignore
describeOutcomes('a template literal type', 'fncli/typed', [
  fits('v${number}', 'v1.5'), misfits('v${number}', 'w1'), misfits('v${number}', 'v'),
  misfits('v${number}', 'v 1'), misfits('v${number}', 'vInfinity'), misfits('${number}px', '12pt'),
  fits('a${string}a', 'aa'), misfits('a${string}a', 'a'),
  fits('${bigint}n', '-10n'), misfits('${bigint}n', '1.5n'), misfits('${bigint}n', '01n'),
  fits('${string}:${number}', ':1'), fits('${string}::${number}', 'a::1'),
  misfits('${string}:${string}', 'ab'), misfits('${number}x${number}', '12'),
  misfits('${string}:${number}', 'a:b:1'), misfits('${number}x${number}', '1xa'),
  fits('${number}${string}', '1ab'), misfits('${number}${string}', 'a1'),
  fits('${string}${number}', 'a1'), misfits('${string}${number}', 'ab1'),
  ['x: `${string}:${number}`', INFO, { x: { patterns: ['<text>:<number>'] } }],
  ['o: { /** @min 10 */ x: number | `${number}%` }', '-x 5%', [{ x: '5%' }]],
  ['o: { /** @min 10 */ x: number | `${number}%` }', '-x 5', invalid(/at least 10/)],
]);

// prettier-ignore
describeOutcomes('a default beside limits', 'fncli/typed', [
  ["{ x = 'auto' }: { x?: number | 'auto' }", '', [{}], ofX({ min: 1 })],
  ["{ x = 'all' }: { x?: number[] | 'all' }", '', [{}], ofX({ min: 1 })],
  ["{ x = '5%' }: { x?: number | `${number}%` }", '', [{}], ofX({ min: 1 })],
  ["{ x = [1, 'a'] }: { x?: [number, string] }", '', [{}], ofX({ choices: ['b'] })],
  ['{ x = false }', '', [{}], ofX({ type: 'count', min: 1 })],
  ['{ x = 0 }', '', mistake(/default "0" must be at least 1/), ofX({ type: 'count', min: 1 })],
  ['{ x = Infinity }', '', [{}], ofX({ type: 'integer', min: 1 })],
  ['{ x = Infinity }', '', mistake(/at most 5/), ofX({ type: 'integer', max: 5 })],
  ['{ x = [1, 9] }', '', mistake(/default "9"/), ofX({ max: 5 })],
  ['{ x = 9 }', '', [{}], ofX({ parse: Number, max: 5 })],
  ['{ x = 1.5 }', '', [{}], ofX({ type: 'integer' })],
  ['{ x }', '-x 5', [{ x: 5 }], ofX({ min: 5, max: 5 })],
  ['{ x }', '-x 2019-01-01', invalid(/at least 2020-01-01$/), ofX({ parse: (text) => new Date(text), min: new Date('2020-01-01') })],
  ['{ x }', '-x a', invalid(/at most 5/), ofX({ parse: String, max: 5 })],
  ['{ x }', '', mistake(/strings or numbers/), ofX({ choices: [true] })],
  ['{ x }', '', [{}], ofX({ type: 'file', choices: ['no-such-file'] })],
  ['{ x }', '-x no-such-file', invalid(/exist/), ofX({ type: 'file', choices: ['no-such-file'] })],
]);
