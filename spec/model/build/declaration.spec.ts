// How a type detail, an annotation, JSDoc and a default combine into one declaration.
import { describeOutcomes, INFO, invalid, mistake, refused } from '../../support/outcomes.js';

const typeOfX = (type) => ({ params: { x: { type } } });
const tagged = (tag, member) => `o: { /** ${tag} */ ${member} }`;

// prettier-ignore
describeOutcomes('the text of a type detail', 'fncli', [
  ['{ x }', '--no-x', [{ x: false }], typeOfX('path|false')],
  ['{ x }', '-x', refused('missing-value'), typeOfX('path|false')],
  ['{ x }', '-x', [{ x: true }], typeOfX('number|true')],
  ['{ x }', '--no-x', refused('unknown-option'), typeOfX('number|true')],
  ['{ x }', '-x=2', [{ x: 2 }], typeOfX('boolean|integer')],
  ['{ x }', '-x -1', [{ x: -1 }], typeOfX('-1|2')],
  ['{ x }', '-x 3', invalid(/one of -1, 2/), typeOfX('-1|2')],
  ['{ x }', '-x auto', [{ x: 'auto' }], typeOfX('integer | "auto"')],
  ['{ x }', '', [{ x: null }], typeOfX('number|null')],
  ['{ x }', '-x 1 a', [{ x: [1, 'a'] }], typeOfX('[number, string]')],
  ['{ x }', '-x 1', [{ x: 1 }], typeOfX('number|bigint')],
  ['{ x }', '-x 1', [{ x: '1' }], typeOfX('number|date|string')],
  ['{ x }', '-x 1 -x 2', [{ x: [1n, 2n] }], typeOfX('bigint[]')],
  ['{ x }', '', mistake(/number and date/), typeOfX('number|date')],
  ['{ x }', '', mistake(/unknown type "true"/), typeOfX('true')],
  ['{ x }', '', mistake(/unknown type "count\[\]"/), typeOfX('count[]')],
  ['{ x }', '', mistake(/unknown type "\[number"/), typeOfX('[number')],
  ['{ x }', '', mistake(/unknown type "number\]"/), typeOfX('number]')],
  ['{ x }', '', mistake(/did you mean number\?/), typeOfX('nubmer[]')],
  ['{ x }', '', mistake(/use string, .*date/), typeOfX('zzzzzzzz')],
  ['x = 1', 'a', mistake(/parameter x: only a flag can be a count/), typeOfX('count')],
  ['...x', '', mistake(/fixed number of words/), typeOfX('[number, number]')],
  ['{ x /* @variadic */ }', '', mistake(/fixed number of words/), typeOfX('[number, number]')],
  ['{ x /* @separator , */ }', '-x 1 2', [{ x: [1, 2] }], typeOfX('[number, number]')],
]);

// prettier-ignore
describeOutcomes('a type detail or a converter beside an annotation', 'fncli/typed', [
  [tagged('@type integer', 'x?: number[]'), '-x 1 -x 2', [{ x: [1, 2] }]],
  [tagged('@type integer', 'x?: Record<string, number>'), '-x a=1', [{ x: { a: 1 } }]],
  [tagged('@type integer[]', 'x?: (1 | 2)[]'), '-x 3', invalid(/one of 1, 2/)],
  [tagged('@type integer', 'x?: 1 | 2'), '-x 3', invalid(/one of 1, 2/)],
  [tagged('@type integer', "x?: number | 'auto'"), '-x auto', [{ x: 'auto' }]],
  [tagged('@type integer', 'x?: number | false'), '--no-x', [{ x: false }]],
  [tagged('@type integer', 'x?: number | true'), '--no-x', refused('unknown-option')],
  [tagged('@type integer', 'x?: [number, number]'), '-x 1', [{ x: 1 }]],
  [tagged('@type integer', 'x?: string | boolean'), '-x true', invalid(/integer/)],
  [tagged('@type integer', 'x: number | null'), '', [{ x: null }]],
  [tagged('@type integer|false', 'x: number | null'), '', [{ x: null }]],
  [tagged('@type integer|null', 'x: number'), '', [{ x: null }]],
  [tagged('@type json', 'x?: number | false'), '--no-x', refused('unknown-option')],
  [tagged('@type json', "x?: number | 'auto'"), '-x auto', invalid(/JSON/)],
  [tagged('@type json', 'x?: number[]'), '-x [1]', [{ x: [1] }]],
  ['o: { x?: number | false }', '--no-x', refused('unknown-option'), { params: { x: { parse: Number } } }],
  ["o: { x?: number | 'auto' }", '-x auto', [{ x: 4 }], { params: { x: { parse: (text) => text.length } } }],
  ['o: { x?: Record<string, string> }', '-x ab', [{ x: 2 }], { params: { x: { parse: (text) => text.length } } }],
  ["o: { x?: 'a' | 'b' }", '-x abc', [{ x: 3 }], { params: { x: { parse: (text) => text.length } } }],
  ['x: { a: number }', '{"a":1}', [{ a: 1 }], typeOfX('json')],
  ['x: { a: number }', '{"a":1}', [{ a: 1 }], { params: { x: { parse: JSON.parse } } }],
  [{ doc: '@param {number} x', run: 'x: any' }, '1', [1]],
  [{ doc: '@param {number} x', run: 'x: string' }, '1', ['1']],
  [{ doc: '@param {number[]} x', run: 'x: any' }, '1 2', [[1, 2]], typeOfX('integer')],
  [{ doc: '@param {number[]} x', run: 'x: number' }, '1', [1], typeOfX('integer')],
  [{ doc: '@param {{ a: number }} x', run: 'x: any' }, 'a', ['a']],
  ['n: number, o: { db?: { port: number } }', '1 --db.port 2', ['1', { db: { port: '2' } }], { coerce: false }],
]);

// prettier-ignore
describeOutcomes('a JSDoc type', 'fncli', [
  [{ doc: '@param {number[]} x', run: 'x' }, '1 2', [[1, 2]], typeOfX('integer')],
  [{ doc: '@param {number[]} x', run: 'x' }, '1', [1], { coerce: false, ...typeOfX('integer') }],
  [{ doc: '@param {string|string[]} x', run: 'x' }, 'a b', [['a', 'b']]],
  [{ doc: '@param {Date|number} x', run: 'x' }, '2020-01-01', ['2020-01-01']],
  [{ doc: '@param {RegExp} x', run: 'x = 1' }, '2', [2]],
  [{ doc: '@param {() => void} x', run: 'x' }, 'a', ['a']],
  [{ doc: '@param {Array<() => void>} x', run: 'x' }, 'a b', [['a', 'b']]],
  [{ doc: '@param {string|number} x', run: 'x = 1' }, '2', [2]],
  [{ doc: '@param {string|number} x', run: "x = 'a'" }, '2', ['2']],
  [{ doc: '@param {number=} x', run: 'x' }, '', []],
  [{ doc: '@param {?number} x', run: 'x' }, '', [null]],
  [{ doc: '@param {boolean|string} o.x', run: '{ x = false }' }, '-x=yes', [{ x: true }]],
  [{ doc: '@param {boolean|string} o.x', run: "{ x = 'a' }" }, '-x=yes', [{ x: 'yes' }]],
  [{ doc: '@param {boolean|string} o.x', run: '{ x }' }, '-x=yes', [{ x: 'yes' }]],
  ['{ x = false }', '-x=yes', [{ x: 'yes' }], typeOfX('boolean|string')],
  [{ doc: '@param {{ a: number }} o', run: 'o' }, '-b', refused('unknown-option')],
  ['{ x = false, y = true, n = 1 }', '-x -y a -n 1', [{ x: true, y: 'a', n: '1' }], { coerce: false }],
  ['x = false', 'yes', ['yes'], { coerce: false }],
]);

// prettier-ignore
describeOutcomes('a type that limits imply', 'fncli', [
  ['{ x }', '-x 2', [{ x: 2n }], { params: { x: { min: 1n } } }],
  ['{ x }', '-x 2', [{ x: 2 }], { params: { x: { max: 5 } } }],
  ['{ x }', '-x 2', [{ x: 2n }], { params: { x: { choices: [1n, 2n] } } }],
  ['{ x }', '-x 2', [{ x: '2' }], { params: { x: { choices: [2, 'a'] } } }],
  ['{ x }', '-x 2020-01-02', [{ x: new Date('2020-01-02') }], { params: { x: { min: new Date(0) } } }],
  ['{ x /* @max 2021-01-01 */ }', '-x 2020-01-02', [{ x: new Date('2020-01-02') }]],
]);

const declaredAs = (what) => mistake(new RegExp(`declared as ${what} but`));

// prettier-ignore
describeOutcomes('an annotation under plain fncli', 'fncli', [
  ['x: number', '1', declaredAs('number')],
  ['x: Date | undefined', '1', declaredAs('date')],
  ['x: 1 | 2', '1', declaredAs('number')],
  ['x: string[]', 'a', declaredAs('a list of string')],
  ['x: number[] = []', '1', declaredAs('a list of number')],
  ['x: [number, number]', '1', declaredAs('another type')],
  ['x: () => void', '1', declaredAs('another type')],
  ['x: { a: string }', '1', declaredAs('an object')],
  ['{ x }: { x: number }', '', declaredAs('number')],
  ['{ x }: Record<string, number>', '', declaredAs('number')],
  ['{ ...rest }: { x: number }', '', mistake(/undeclared options are strings.*fncli\/typed/)],
  ['{ x = 1, ...rest }: { x: number; y: string; z: boolean }', '-y=a', [{ y: 'a' }]],
  ['x: number = 1', '2', [2]],
  ['x: string[] = []', 'a', [['a']]],
  ["a: 'a' | 1, b: any, c: `${number}px`, d: number | string, e: undefined", '1 2 3 4 5', ['1', '2', '3', '4', '5']],
  ['x: number', '1', [1], typeOfX('integer')],
  ['x: number', '1', [1], { params: { x: { parse: Number } } }],
  ['x?: string', '', refused('missing-argument')],
]);

// prettier-ignore
describeOutcomes('a documented default', 'fncli', [
  ['{ x /* @default `a` */ }', INFO, { x: { default: 'a', documented: true } }],
  ['{ x = [] /* @default a */ }', INFO, { x: { default: 'a', documented: true } }],
  ['{ x = 1 /* @default 2 */ }', INFO, { x: { default: '1', documented: undefined } }],
  ['{ x /* @default null */ }', INFO, { x: { default: undefined } }],
]);
