// Which parameters become arguments, options or nothing, and what each gets without input.
import { describeOutcomes, INFO, invalid, mistake, refused } from '../../support/outcomes.js';

const xml =
  "{ format: 'text'; width?: number } | { format: 'xml'; width?: number; out: string; pad?: number }";

// prettier-ignore
describeOutcomes('the parameter that takes options', 'fncli/typed', [
  ['x: string | { a?: number }', 'name', ['name']],
  ['x?: string | { a?: number }', '-a 1', [{ a: 1 }]],
  ['x: boolean | { a?: number }', '-a 1', [{ a: 1 }]],
  ["x: 'all' | { a?: number }", '-a 1', [{ a: 1 }]],
  ["x: string | { a?: number } = 'name'", '-a 1', [{ a: 1 }]],
  ['o: Record<string, string>', '--any=1 --no-b', [{ any: '1', b: false }]],
  ['o: Record<string, number>', '', mistake(/undeclared options are strings.*Declare each/)],
  ['o: { a?: number; [key: string]: number }', '', mistake(/undeclared options are strings/)],
  ['o: { a?: string; [key: string]: () => void }', '--b=1', refused('unknown-option')],
  ['{ a }: Record<string, number>', '-a 1', [{ a: 1 }]],
  ['{ a }: Record<string, number>', '', [{}]],
  ['{ a }: { [key: string]: number }', '-a 1', [{ a: 1 }]],
  ['{ a, b }: { a?: number }', '-b 1', [{ b: '1' }]],
  ['{ a }: { a?: number; b?: number }', '-b 1', refused('unknown-option')],
  ['{ a, ...rest }: { a?: number; b?: number }', '-b 1', [{ b: 1 }]],
  ['o: { a?: number }, logger?: { log?: () => void }', '-a 1', [{ a: 1 }]],
  ['o: { a?: number }, logger?: { log: () => void }', '-a 1', [{ a: 1 }]],
  ['o: { a?: number }, logger: { log?: () => void }', '', mistake(/two parameters take options/)],
  ['o: { a?: number }, more?: Record<string, string>', '', mistake(/two parameters take options/)],
  ['o: { a: number } = { a: 1 }', '', mistake(/defaults would be lost/)],
  ['{ a }: () => void', '', mistake(/a function cannot be read/)],
  ['a: string[], b: string[]', '', mistake(/a and b both take any number/)],
  ['a: () => void', '', mistake(/^\w+, parameter a: a function cannot be read.*Make it optional/)],
  ['a: () => void, b: RegExp', '', mistake(/2 parameters/)],
  ['a: string[][]', '', mistake(/a list of lists or objects.*json/)],
  ['a: (() => void)[]', '', mistake(/: a function cannot be read/)],
  ['a: [string, string[]]', '', mistake(/a tuple of more than plain values/)],
  ['a: never', '', mistake(/a type with no value/)],
  ['o: { db: { done: () => void } }', '', mistake(/parameter db\.done: a function/)],
  ['o: { a?: number; db?: { done?: () => void } }', '-a 1', [{ a: 1 }]],
  ['o: { db: { done?: () => void } }', '', [{ db: {} }]],
  ['o: { a: string | { done: () => void } }', '-a x', [{ a: 'x' }]],
  ['o: { a?: { done: () => void } | { n: number } }', '--a.n 1', [{ a: { n: 1 } }]],
  ["o: { 'a b': string }", '', mistake(/"a b" cannot be the name of an option/)],
  ["o: { 'a b': string | undefined; n?: number }", '-n 1', [{ n: 1 }]],
  ['o: { a?: import("./missing.js").Type }', '', mistake(/parameter a: .*missing/)],
]);

// prettier-ignore
describeOutcomes('a parameter without input', 'fncli/typed', [
  ['o: { a: boolean; b?: boolean; c: boolean | string }', '', [{ a: false, c: false }]],
  ['o: { a: string | false }', '', refused('missing-option')],
  ['o: { a: true }', '', refused('missing-option')],
  ['o: { a: true }', '--no-a', invalid(/must be true/)],
  ['o: { a: number | undefined }', '', [{ a: undefined }]],
  ['o: { a: number | null | undefined }', '', [{ a: undefined }]],
  ['o: { /** @type count */ v: number }', '', [{ v: 0 }]],
  ['o: { /** @required */ a?: number }', '', refused('missing-option')],
  ['o: { a: number }', '', [{}], { params: { a: { required: false } } }],
  ['o: { a: string }', '', [{}], { params: { a: { action() {} } } }],
  ['o: { /** @default true */ all: boolean }', INFO, { all: { default: undefined, spellings: ['--all'] } }],
  ['o: { all?: false }', INFO, { all: { spellings: ['--no-all'] } }],
  ['a?: number, b?: number', '1', [1]],
  ['a: boolean', '', refused('missing-argument')],
  ['o: { w: boolean | { delay: number } }', INFO, { 'w.delay': { required: false } }],
  ['o: { db: { host: string } }', INFO, { 'db.host': { required: true, condition: undefined } }],
  ['{ db: { host } }: { db: { host?: string } }', '', [{ db: {} }]],
  ['{ db: { h: host } }: { db: { h?: string } }', '--db.h a', [{ db: { h: 'a' } }]],
]);

// prettier-ignore
describeOutcomes('the options of a union of objects', 'fncli/typed', [
  [`o: ${xml}`, INFO, {
    format: { required: true, condition: undefined },
    width: { required: false, condition: undefined },
    out: { required: false, condition: 'required with --format=xml' },
    pad: { condition: 'with --format=xml' },
  }],
  ["o: { kind: 'a'; n: number } | { kind: 'b'; n?: number } | { kind: 'c' }", INFO, {
    n: { condition: 'required with --kind=a, or with --kind=b' },
  }],
  ["o: { mode: 'x' | 'y'; kind: 'a' | 'b'; n: number } | { mode: 'x' | 'y'; kind: 'c' }", INFO, {
    n: { condition: 'required with --kind=a|b' },
  }],
  ['o: { id: number } | { name: string }', INFO, { id: { required: false, condition: undefined } }],
  ['o: { db?: { host: string; port?: number } }', INFO, {
    'db.host': { condition: 'required with any --db.*' },
    'db.port': { condition: undefined },
  }],
  ['o: { db?: { id: number } | { name: string } }', INFO, { 'db.id': { condition: undefined } }],
  ["o: { k: 'a'; /** First */ n?: number } | { k: 'b'; /** Second */ n?: number }", INFO, { n: { description: 'First' } }],
  [`{ format = 'xml', out }: { format: 'text'; out?: never } | { format: 'xml'; out?: string }`, '--out a', [{ out: 'a' }]],
  [`{ format, out }: ${xml}`, '--format text --out a', refused('conflicting-options', /./, { parameter: '--out' })],
  [`o: ${xml}`, '--out a', refused('missing-option', /--format/)],
  [`o: ${xml}`, { line: '--pad 1 --out a', file: { format: 'text' } }, refused('conflicting-options')],
  [`o: ${xml}`, { line: '--format text', file: { out: 'a' } }, [{ format: 'text' }]],
  [`o: ${xml}`, { env: { APP_FORMAT: 'text', APP_OUT: 'a' } }, refused('conflicting-options', /APP_OUT/, { source: 'APP_OUT' })],
  ['o: { id: number } | { name: string }', { line: '--name a', env: { APP_ID: '1' } }, [{ name: 'a' }]],
  ['o: { id: number } | { name: string }', { env: { APP_NAME: 'a' }, file: { id: 1 } }, [{ name: 'a' }]],
  ['o: { id: number; a?: string } | { id: number; b: string }', { line: '--id 1', file: { a: 'x', b: 'y' } }, refused('conflicting-options')],
  ["o: { k: 'a'; n: number } | { k: 'b'; n: string }", '-k b -n ab', [{ k: 'b', n: 2 }], { params: { n: { parse: (text) => text.length } } }],
]);

// prettier-ignore
describeOutcomes('a union of values', 'fncli/typed', [
  ['o: { a?: boolean | Record<string, number> }', '-a=k=1', [{ a: { k: 1 } }]],
  ['o: { a?: boolean | [number, number] }', '-a=1 2', [{ a: [1, 2] }]],
  ["o: { a?: 'all' | [number, number] }", '-a all', [{ a: 'all' }]],
  ["o: { a?: 'all' | [number, number] }", '-a 1 all', invalid(/must be a number/)],
  ["o: { a?: 'all' | [number, number] }", '-a 1 2 -a all', [{ a: 'all' }]],
  ["o: { a?: 'all' | [number, number] }", { file: { a: 'all' } }, [{ a: 'all' }]],
  ["o: { a?: 'all' | Record<string, string> }", '-a x', invalid(/key=value or all/)],
  ["o: { a?: 'all' | ('x' | 'y')[] }", '-a z', invalid(/one of x, y, all/)],
  ["o: { a?: 'all' | string[] }", '-a all -a x', invalid(/all cannot/)],
  ["o: { a?: 'x' | ('x' | 'y')[] }", '-a x', [{ a: ['x'] }]],
  ["o: { a?: 'x' | number[] }", '-a 1', [{ a: [1] }]],
  ['o: { a?: `${number}px` | number[] }', '-a 1', [{ a: [1] }]],
  ['o: { a?: string | any[] }', '-a 1', [{ a: ['1'] }]],
  ['o: { a?: false | string[] }', '-a x --no-a -a y', [{ a: ['y'] }]],
  ['o: { a?: boolean | boolean[] }', '-a yes -a no', [{ a: [true, false] }]],
  ['o: { a?: number | [number, number] }', '-a 1', [{ a: 1 }]],
  ["o: { a?: 1 | 'x' }", INFO, { a: { type: 'string', choices: ['1', 'x'] } }],
  ['o: { a?: 1 | 2 }', '-a 1.0', [{ a: 1 }]],
  ['o: { a?: number | 1 }', INFO, { a: { type: 'number', words: undefined } }],
  ["o: { a?: number | '1' }", '-a 1', [{ a: '1' }]],
  ["o: { a?: string | 'x' }", INFO, { a: { words: undefined, choices: undefined } }],
  ['o: { a?: [number, number]; b?: [number, string]; c?: [boolean, boolean] }', INFO, {
    a: { type: 'number' }, b: { type: 'string' }, c: { type: 'string' },
  }],
  ["o: { a?: 'x' | false }", '-a false', [{ a: false }]],
  ['o: { a?: `${number}px` | false }', '-a false', [{ a: false }]],
  ["o: { a?: boolean | 'x' }", { env: { APP_A: '0' } }, invalid(/one of/)],
  ['{ a = false }: { a?: boolean | string }', '-a=yes', [{ a: 'yes' }]],
  ["o: { a?: ('x' | true)[] }", { file: { a: [true] } }, [{ a: [true] }]],
  ['o: { a?: (number | false)[] }', { file: { a: [false, 1] } }, [{ a: [false, 1] }]],
]);

// prettier-ignore
describeOutcomes('the names of options', 'fncli', [
  ['{ out: file }', '--file a', [{ out: 'a' }]],
  ['{ out: file }', INFO, { out: { spellings: ['--out'] } }],
  ['{ a: b }', '-b x', refused('unknown-option')],
  ['{ out /* @alias -o --to */ }', INFO, { out: { spellings: ['-o', '--out', '--to'] } }],
  ['{ c: color = true, q = true }', INFO, { color: { spellings: ['-c', '--color', '--no-color'] }, q: { spellings: ['--no-q'] } }],
  ['{ p: port }', '-p 1', [{ p: 1 }], { params: { p: { type: 'number' }, port: { min: 1 } } }],
  ['{ p: port }', '-p 0', invalid(/at least 1/), { params: { p: { type: 'number' }, port: { min: 1 } } }],
  ['{ p: port /* @type nothing */ }', '', mistake(/parameter port:/)],
  ['{ out: file /* @type nothing */ }', '', mistake(/parameter out:/)],
  ['{ userIDs }', { env: { APP_USER_I_DS: 'a' } }, [{ userIDs: 'a' }]],
  ['{ userIDs }', { env: { APP_USER_I_DS: 'a', APP_USER_IDS: 'b' } }, [{ userIDs: 'b' }]],
  ['{ userIDs, other /* @env APP_USER_I_DS */ }', { env: { APP_USER_I_DS: 'a' } }, [{ other: 'a' }]],
  ['{ v, V }', { env: { APP_V: 'a' } }, [{ v: 'a' }]],
  ['{ out }', { env: { APP_OUT: 'a' } }, [{ out: 'a' }], { envPrefix: 'APP_' }],
  ['{ out }', { env: { APP_OUT: 'a' } }, [{}], { params: { out: { action() {} } } }],
]);
