// The keys that a user chooses: those of a record option, and those of undeclared options.
import { expect } from 'chai';
import {
  COMMAND_LINE,
  CONFIG,
  ENVIRONMENT,
  Input,
  INVALID,
  MCP,
  PLACES,
  Program,
  PROMPT,
  refused,
  SOURCES,
} from './support.js';

describe('a record option', () => {
  for (const [place, declare] of Object.entries(PLACES)) {
    const program = declare({}, {}, { initial: '{}' });
    for (const source of SOURCES) {
      it(`takes key=value on ${place}, from ${source}`, async () => {
        const { outcome, stderr } = await program.enter(source, new Input('a=b=c', { a: 'b=c' }));
        expect(outcome, stderr).to.eql({ a: 'b=c' });
      });

      it(`rejects the key __proto__ on ${place}, from ${source}`, async () => {
        const input = new Input('__proto__=x', JSON.parse('{ "__proto__": "x" }'));
        expect((await program.enter(source, input)).outcome).to.eql(INVALID);
      });
    }
    for (const source of [COMMAND_LINE, ENVIRONMENT, CONFIG, PROMPT]) {
      it(`rejects a pair without a key or an = on ${place}, from ${source}`, async () => {
        for (const input of ['=x', 'x'])
          expect((await program.enter(source, input)).outcome, input).to.eql(INVALID);
      });
    }
  }
});

describe('a command that collects undeclared options', () => {
  // `signal` is a member that no option sets, and `db` is an object whose members are options.
  const run = {
    parameters: '{ signal, db: { host } = {}, ...rest }',
    params: { signal: { type: 'signal' } },
  };
  const enter = (source, key) =>
    new Program({ run, reader: 'run', path: [key] }).enter(source, 'a');

  for (const [source, code] of [
    [COMMAND_LINE, 'unknown-option'],
    [CONFIG, 'invalid-config'],
    [MCP, 'unknown-option'],
  ]) {
    it(`collects a free name from ${source}`, async () => {
      expect((await enter(source, 'colour')).outcome).to.equal('a');
    });

    for (const key of ['signal', 'db.port']) {
      it(`rejects the reserved name ${key} from ${source}`, async () => {
        expect((await enter(source, key)).outcome).to.eql(refused(code));
      });
    }
  }
});
