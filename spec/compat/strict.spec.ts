import { expect } from 'chai';
import minimist, { type Opts } from 'fncli/minimist';
import { UsageError } from '../../lib/errors.js';

const declared: Opts = {
  strict: true,
  boolean: ['dry-run', 'verbose'],
  string: ['name', '_'],
  number: ['port'],
  array: ['tag'],
  alias: { v: 'verbose', n: 'name' },
  default: { level: 1, db: { host: 'localhost' } },
};

const parse = (line: string, more?: Opts) => minimist(line.split(' '), { ...declared, ...more });

function refusal(line: string, more?: Opts): UsageError {
  try {
    parse(line, more);
  } catch (error) {
    expect(error).to.be.instanceOf(UsageError);
    return error as UsageError;
  }
  return expect.fail('was accepted');
}

describe('fncli/minimist with strict', () => {
  const refused = {
    'unknown-option': {
      '--dryrun': 'unknown option "--dryrun" (did you mean --dry-run?)',
      '--prot=1': 'unknown option "--prot" (did you mean --port?)',
      '--no-verbos': 'unknown option "--no-verbos" (did you mean --no-verbose?)',
      '--db.hots=x': 'unknown option "--db.hots" (did you mean --db.host?)',
      '-port': 'unknown option "-p" in "-port" (did you mean --port?)',
      '-vx': 'unknown option "-x" in "-vx"',
      '--toString': 'unknown option "--toString"',
      '--__proto__.x': 'unknown option "--__proto__.x"',
      '--_': 'unknown option "--_"',
      '--\x1b[2J': 'unknown option "--\\u001b[2J"',
    },
    'invalid-value': {
      '--verbose=bob': '--verbose takes true or false, not "bob"',
      '--verbose=': '--verbose takes true or false, not ""',
      '-v5': '-v takes true or false, not "5"',
      '--port 4x': '--port takes a number, not "4x"',
      '--port=': '--port takes a number, not ""',
      '--port=1e999': '--port takes a number, not "1e999"',
      '--port=9007199254740993':
        '--port takes a number that can be represented exactly, not "9007199254740993"',
    },
    'missing-value': {
      '--name': '--name needs a value',
      '-nv': '-n needs a value',
      '--name -- x': '--name needs a value',
      '--port -v': '--port needs a value',
      '--no-name': '--name needs a value, so "--no-name" is not allowed',
    },
  };
  for (const [code, table] of Object.entries(refused)) {
    for (const [line, message] of Object.entries(table)) {
      it(`refuses ${JSON.stringify(line)} as ${code}`, () => {
        expect(refusal(line)).to.include({ code, message });
      });
    }
  }

  it('gives the word and the suggestion as data', () => {
    expect(refusal('--dryrun')).to.include({ word: '--dryrun', suggestion: '--dry-run' });
    expect(refusal('--port=x')).to.include({ word: 'x', parameter: '--port' });
  });

  it('gives for a good line what it gives without strict', () => {
    const line = '-v --no-dry-run --name= --port -1 --tag a --level 2 --db.host h 007 -- --x';
    expect(parse(line)).to.deep.equal(parse(line, { strict: false }));
  });

  it('makes a boolean of true or false however it is attached', () => {
    expect(parse('-v=false')).to.include({ v: false, verbose: false });
    expect(parse('--v=true')).to.include({ v: true, verbose: true });
  });

  it('lets a string take its value where minimist would pass over it', () => {
    expect(minimist(['-n', ''], declared)).to.deep.include({ _: [], name: '' });
    expect(parse('--name x --any', { boolean: true })).to.include({ name: 'x', any: true });
  });

  it('refuses an undeclared option whatever unknown returns', () => {
    expect(refusal('--x', { unknown: () => false }).code).to.equal('unknown-option');
  });

  it('holds the count of positionals between its bounds', () => {
    const bounds = { minPositionals: 1, maxPositionals: 2 };
    expect(parse('a -- b', bounds)._).to.deep.equal(['a', 'b']);
    expect(parse('a -- b c', { ...bounds, '--': true })._).to.deep.equal(['a']);
    expect(parse('a b c', { ...bounds, strict: false })._).to.have.length(3);
    expect(refusal('-v', bounds)).to.include({
      code: 'missing-argument',
      message: 'expected at least 1 argument, got 0',
    });
    expect(refusal('a b c', bounds)).to.include({
      code: 'extra-argument',
      message: 'unexpected argument "c" (expected at most 2 arguments)',
    });
  });
});
