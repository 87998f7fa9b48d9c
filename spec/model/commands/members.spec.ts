import { expect } from 'chai';
import { command, lazy } from 'fncli';
import { mistakeOf, refusalOf, resultOf, taking } from '../../support/details.js';

describe('the members of a group', () => {
  const go = () => 'ran';

  for (const value of [null, undefined, 1, 'text', [go], new Map([['go', go]]), { data: null }]) {
    it(`do not include ${JSON.stringify(value)}`, async () => {
      expect(await resultOf({ value, go }, 'go')).to.equal('ran');
      expect((await refusalOf({ value, go }, 'value')).code).to.equal('unknown-command');
    });
  }

  it('include a frozen function, and an object without a prototype', async () => {
    const group = { db: Object.assign(Object.create(null), { up: Object.freeze(taking('')) }) };
    expect(await resultOf(group, 'db up')).to.eql([]);
  });

  it('include every export of a module whose default export is not its only command', async () => {
    const group = { db: lazy(() => ({ default: () => 'default', go })) };
    expect([await resultOf(group, 'db'), await resultOf(group, 'db go')]).to.eql([
      'default',
      'ran',
    ]);
  });

  it('include the exports of a module whose default export is data', async () => {
    expect(await resultOf({ db: lazy(() => ({ default: 1, go })) }, 'db go')).to.equal('ran');
  });
});

describe("the name in an author's mistake", () => {
  const params = { missing: {} };
  const anonymous = Object.defineProperty(taking(''), 'name', { value: '' });

  it("is the function's, or else the program's", async () => {
    expect(await mistakeOf(taking(''), '', { name: 'app', params })).to.match(/^tool: /);
    expect(await mistakeOf(anonymous, '', { name: 'app', params })).to.match(/^app: /);
  });

  it('is command() for the details of a function without a name, or of a group', () => {
    expect(() => command(anonymous, { hidden: 1 })).to.throw(/^command\(\): /);
    expect(() => command({ name: 'data' }, { hidden: 1 })).to.throw(/^command\(\): /);
  });

  it('is lazy() for its own arguments', () => {
    expect(() => lazy('./deploy.js')).to.throw(/^lazy\(\): /);
    expect(() => lazy(() => anonymous, { hidden: 1 })).to.throw(/^lazy\(\): /);
  });

  it('is the path of a command in a group', async () => {
    expect(await mistakeOf({ db: { up: command(taking(''), { params }) } }, 'db up')).to.match(
      /^db up: /,
    );
  });
});

describe('what command() returns', () => {
  it('is marked with a key that every released copy of the library knows', () => {
    expect(Object.getOwnPropertySymbols(command(taking('')))).to.eql([Symbol.for('fncli.command')]);
  });
});
