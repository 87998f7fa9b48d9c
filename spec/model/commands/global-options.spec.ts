// A command that declares a global option again.
import { describeOutcomes, INFO, invalid, mistake, refused } from '../../support/outcomes.js';

const ofX = (global, own) => ({ before: `o: { x?: ${global} }`, run: `o: { x?: ${own} }` });
const ANOTHER_TYPE = mistake(/a different type from the global option/);

// prettier-ignore
describeOutcomes('the type of a repeated global option', 'fncli/typed', [
  [ofX('string', "'a' | 'b'"), '-x c', invalid(/one of a, b/)],
  [ofX('string', '`${number}px`'), '-x c', invalid(/of the form/)],
  [ofX('number', 'string'), '', ANOTHER_TYPE],
  [ofX('number[]', 'number'), '', ANOTHER_TYPE],
  [ofX('number', 'number[]'), '', ANOTHER_TYPE],
  [ofX('[number, number]', 'number'), '', ANOTHER_TYPE],
  [ofX("number | 'auto'", 'number'), '', ANOTHER_TYPE],
  [ofX("number[] | 'all'", 'number[]'), '', ANOTHER_TYPE],
  [ofX("number | 'auto'", "number | 'auto'"), '-x auto', [{ x: 'auto' }]],
  [ofX("number[] | 'all'", 'any'), '-x all', [{ x: 'all' }]],
  [ofX('[number, number]', '[number, number]'), '-x 1 2', [{ x: [1, 2] }]],
  [ofX('any', 'number'), '-x 1', [{ x: 1 }]],
  [ofX('any', 'boolean'), '', ANOTHER_TYPE],
  [{ before: '{ x = 1 }', run: '{ x = [] }' }, '', ANOTHER_TYPE],
  [{ before: '{ x /* @type json */ }', run: 'o: { x?: number[] }' }, '-x [1]', [{ x: [1] }]],
  [{ before: '{ x /* @type json */ }', run: '{ x /* @type integer */ }' }, '-x 1.5', [{ x: 1.5 }]],
  [{ before: '{ x /* @type integer */ }', run: '{ x = 1 }' }, '-x 2', [{ x: 2 }]],
  [{ before: '{ x /* @type path */ }', run: "{ x = 'a' }" }, '-x a/../b', [{ x: 'b' }]],
  [{ before: '{ x = 1 }', run: '{ x }' }, '-x 12', [{ x: 2 }], { params: { x: { parse: (text) => text.length } } }],
  [{ before: '{ x /* @once */ }', run: '{ x /* @once */ }' }, '-x a -x b', refused('repeated-option')],
]);

// prettier-ignore
describeOutcomes('the default of a repeated global option', 'fncli/typed', [
  [{ before: '{ x = false /* @type count */ }', run: '{ x }' }, '', [{ x: 0 }]],
  [{ before: '{ x = 2 /* @type count */ }', run: '{ x }' }, '', [{ x: 2 }]],
  [{ before: "{ x = 'a/../b' /* @type path */ }", run: '{ x }' }, '', [{ x: 'a/../b' }]],
  [{ before: "{ x = 'auto' }: { x?: number | 'auto' }", run: '{ x }' }, '', [{ x: 'auto' }]],
  [{ before: "{ x = 'all' }: { x?: number[] | 'all' }", run: '{ x }' }, '', [{ x: 'all' }]],
  [{ before: "{ x = 'a' }: { x?: string | string[] }", run: '{ x }' }, '', [{ x: ['a'] }]],
  [{ before: "{ x = '2020-01-01' /* @type date */ }", run: '{ x }' }, '', [{}]],
  [{ before: "{ x = 'a://b' /* @type url */ }", run: '{ x }' }, '', [{}]],
  [{ before: "{ x = '1' /* @type json */ }", run: '{ x }' }, '', [{}]],
  [{ before: "{ x = process.env.NOT_SET ?? 'a' }", run: '{ x }' }, '', [{}]],
  [{ before: '{ x = {} }', run: '{ x }' }, '', [{}]],
  [{ before: "{ x = 'a' }", run: 'o: { x: string }' }, '', [{ x: 'a' }]],
  [{ before: '{ db: { port = 1 } = {} }', run: 'o: { db?: { port?: number } }' }, '', [{ db: { port: 1 } }]],
  [{ before: '{ db: { port = 1 } = {} }', run: 'o: { db?: { port?: number; host: string } }' }, '', [{}]],
  [{ before: '{ x }', run: '{ x /* @env OWN */ }' }, { env: { OWN: 'a', APP_X: 'b' } }, [{ x: 'a' }]],
  [{ before: '{ x /* @env GLOBAL */ }', run: '{ x }' }, { env: { GLOBAL: 'a' } }, [{ x: 'a' }]],
  [{ before: '{ x = 1 }', run: '{ x }' }, INFO, { x: { type: 'number', default: '1' } }],
]);
