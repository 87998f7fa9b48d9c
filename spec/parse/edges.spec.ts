// The edges of reading a line, and the facts and hints in its errors.
import { expect } from 'chai';
import { mistakeOf, refusalOf, taking } from '../support/details.js';
import { describeOutcomes, invalid, refused } from '../support/outcomes.js';

const extra = (message) => refused('extra-argument', message);
const unknown = (message, facts) => refused('unknown-option', message, facts);
const ofX = (details) => ({ params: { x: details } });
const OPEN = '{ v = false, dryRun = false, db: { host } = {}, ...rest }';

// prettier-ignore
describeOutcomes('a word that is left over', 'fncli', [
  ['{ v = false }', '-- -v', extra(/came after --/)],
  ['{ v = false }', '-- a', extra(/"a"$/)],
  ['{ v = false }', '-1', extra(/"-1"$/)],
  ['a', 'a -- -b', extra(/came after --/)],
  ['{ all = false }', '--all no', extra(/write --no-all/)],
  ['{ all = false }', '--all yes', extra(/write it alone/)],
  ['{ all = false }', '--all x', extra(/"x"$/)],
  ['{ all = false }', '--no-all yes', extra(/"yes"$/)],
  ['{ all = false }', '--all=1 yes', extra(/"yes"$/)],
  ['{ all = false, out }', '--all --out a yes', extra(/"yes"$/)],
  ['a, { all = false }', '--all a yes', extra(/"yes"$/)],
  ['{ v /* @type count */ }', '-v yes', extra(/"yes"$/)],
  ['{ open /* @type boolean|string */ }', '--open x', extra(/--open=VALUE/)],
]);

// prettier-ignore
describeOutcomes('an option in a word', 'fncli', [
  ['{ out }', '--out', refused('missing-value', /needs a value$/, { parameter: '--out' })],
  ['{ out, v = false }', '--out -v', refused('missing-value', /write --out=-v/, { word: '-v' })],
  ['{ x, v = false }', '-x 1 -v', refused('missing-value', /2 values$/), ofX({ type: '[number, number]' })],
  ['{ v = false }', '--no-v=1', invalid(/--no-v takes no value, but was given "1"/, { word: '1' })],
  ['{ v = false /* @secret */ }', '--no-v=1', invalid(/was given one$/)],
  ['{ v = false }', '-vq', unknown(/-q in -vq/, { word: '-vq' })],
  ['{ all = false }', '--no-al', unknown(/./, { suggestion: '--no-all' })],
  ['{ cache /* @type path|false */ }', '--no-cach', unknown(/./, { suggestion: '--no-cache' })],
  ['{ out }', '--no-out', unknown(/./, { word: '--no-out' })],
  ['', '-V', unknown(/./, { suggestion: '--version' }), { version: '1' }],
  ['', '-V', unknown(/^unknown option -V$/, { suggestion: undefined })],
  ['{ all = false }', '\u2014all', unknown(/long dash/, { suggestion: '--all' })],
  ['{ all = false }', '-\u2013zzzzzz', unknown(/put -- before it/)],
  ['{ out, v = false }', '--out \u2013v', refused('missing-value')],
  ['{ out, all = false }', '--out \u2013all', refused('missing-value')],
  ['...words', '-0 -9 -.5 -', ['-0', '-9', '-.5', '-']],
  ['{ 0: zero = false }', '-0', [{ 0: true }]],
  ['{ 9: nine = false }', '-9', [{ 9: true }]],
  ['n, { 10: ten }', '-1', ['-1', {}]],
  ['{ a, A }', '-A x', [{ A: 'x' }], { ignoreCase: true }],
  ['a, { x }', '-x=1 2', ['2', { x: ['1'] }], ofX({ variadic: true })],
  ['{ x, v = false }', '-x 1 2 \u2013v', unknown(/long dash/), ofX({ variadic: true })],
  ['{ x }', '-x -x --no-x -x -x=3 -x', [{ x: 4 }], ofX({ type: 'count' })],
  ['{ x }', '-x=1 -x=a', invalid(/"a"/, { word: 'a' }), ofX({ type: 'count' })],
  ['{ x = {} }', '-x a=', [{ x: { a: '' } }]],
  ['{ x }', { env: { APP_X: ' 1, 2 ' } }, [{ x: [1, 2] }], ofX({ type: '[number, number]' })],
  ['{ x }', { env: { APP_X: 'a b c,d' } }, [{ x: ['a b c', 'd'] }], ofX({ type: '[string, string]' })],
  ['{ x }', { env: { APP_X: 'a,b c' } }, [{ x: 'a,b c' }]],
  ['{ x }', '-x a', invalid(/must be a date/), ofX({ parse: (text) => new Date(text) })],
  ['{ x }', '-x a', invalid(/-x: wrong$/), ofX({ parse() { throw new Error('error: wrong'); } })],
  ['{ x }', '-x hihg', invalid(/./, { suggestion: undefined }), ofX({ choices: ['high'], secret: true })],
  ['a /* @env FIRST */, b', { line: 'y', env: { FIRST: 'x' } }, ['x', 'y']],
  ['n /* @type number */, sourceFile', 'x', refused('missing-argument', /source-file/, { parameter: 'sourceFile' })],
  ['{ x /* @required @env NOT_SET */ }', '', refused('missing-option', /or set NOT_SET/)],
  ['{ x = process.env.NOT_SET /* @required */ }', '', refused('missing-option', /or set NOT_SET/)],
]);

// prettier-ignore
describeOutcomes('an undeclared option', 'fncli', [
  [OPEN, '-vab=1', [{ v: true, a: true, b: '1' }]],
  [OPEN, '--no-a=1 --no-b', [{ noA: '1', b: false }]],
  ...['--=1', '--no-', '---a', '-a-', '--dry-Run', '--db=1', '--db.port=1', '--__proto__'].map((line) => [OPEN, line, unknown()]),
  [OPEN, { file: { a: 1, b: false, c: null } }, [{ a: '1', b: false }]],
  ...[{ a: [1] }, { a: {} }, { db: 1 }, { 'db.port': 1 }, { help: true }].map((file) => [OPEN, { file }, refused('invalid-config')]),
]);

const TRIO = '{ a /* @conflicts b */, b /* @conflicts c */, c }';

// prettier-ignore
describeOutcomes('related options', 'fncli', [
  ['{ a = false /* @requires b */, b }', '--no-a', [{ a: false }]],
  ['{ a = true /* @requires b */, b }', '-a', [{ a: true }]],
  ['{ a = true /* @requires b */, b }', '--no-a', refused('missing-option', /^--no-a needs -b/, { parameter: '-b' })],
  ['{ a /* @requires b */, b = true }', '-a x', [{ a: 'x' }]],
  ['{ a /* @requires b */, b = true }', '-a x --no-b', refused('missing-option')],
  ['{ a /* @requires b */, b /* @type path|false */ }', '-a x --no-b', refused('missing-option')],
  ['{ a /* @requires b */, b /* @type json */ }', '-a x -b []', [{ a: 'x', b: [] }]],
  ['{ a /* @requires b */, b /* @type json */ }', '-a x -b false', [{ a: 'x', b: false }]],
  ['{ a /* @requires b */, b = process.env.SET }', { line: '-a x', env: { SET: 'y' } }, [{ a: 'x' }]],
  [TRIO, { line: '-c z', env: { APP_B: 'y' }, file: { a: 'x' } }, [{ a: 'x', c: 'z' }]],
  [TRIO, { line: '-a x', env: { APP_B: 'y' }, file: { c: 'z' } }, [{ a: 'x', c: 'z' }]],
  [TRIO, { line: '-a x', env: { APP_B: 'y', APP_C: 'z' } }, [{ a: 'x', c: 'z' }]],
  [TRIO, { env: { APP_A: 'x', APP_B: 'y' } }, refused('conflicting-options', /APP_A.*APP_B/, { parameter: '-a', source: 'APP_A' })],
]);

// prettier-ignore
describeOutcomes('a config key that is both an option and the start of others', 'fncli/typed', [
  ['o: { a?: Record<string, string> | { n: number } }', { file: { a: { k: 'x' } } }, [{ a: { k: 'x' } }]],
  ["{ a /* @type json */, 'a.n': n }", { file: { a: { k: 1 } } }, [{ a: { k: 1 } }]],
  ['o: { db?: { host: string } }', { file: { db: null } }, [{}]],
  ['o: { myDb?: { maxSize: number } }', { file: { 'my-db': { maxSize: 1 } } }, [{ myDb: { maxSize: 1 } }]],
  ['{ x /* @type count */ }', { file: { x: false } }, [{ x: 0 }]],
  ['{ x /* @type integer */ }', { file: { x: [] } }, refused('invalid-config', /expected an integer, not a list/)],
  ['{ x }', { file: { ['k'.repeat(1001)]: 1 } }, refused('invalid-config', /too long/)],
]);

describe('less common mistakes', () => {
  it('names -- as what came before a command', async () => {
    const error = await refusalOf({ default: taking(''), go: taking('') }, '-- go');
    expect(error.message).to.equal('-- goes after the command go, not before it');
  });

  it('lists three or more words that are allowed besides a type', async () => {
    const error = await refusalOf(taking("{ x /* @type number|'a'|'b'|'c' */ }"), '-x z');
    expect(error.message).to.include('must be a number or one of a, b, c');
  });

  it('refuses a before that is a group', async () => {
    const message = await mistakeOf({ go: taking('') }, 'go', { before: { a: taking('') } });
    expect(message).to.include('it must be a function');
  });

  it('refuses an options parameter whose default has members', async () => {
    expect(await mistakeOf(taking("options = { a: 'x' }"))).to.include('defaults would be lost');
  });
});
