import { inspect } from 'node:util';
import { expect } from 'chai';
import { z } from 'zod';
import { refusalOf, taking } from '../support/details.js';

describe('a secret in a word that is out of its place', () => {
  const options = '{ out, t: token /* @secret */ }';
  for (const [parameters, line] of [
    [options, 'go --out --token=hunter2'],
    [options, 'go --out -thunter2'],
    [options, '-- go --token=hunter2'],
    [`n = 1, ${options}`, 'go -- --token=hunter2'],
    [options, 'go --tokenhunter2'],
    [options, 'go --token:hunter2'],
    [options, 'go -Thunter2'],
    [options, 'go \u2013thunter2'],
    ['{ n = 1, token /* @secret */ }', 'go -n=--token=hunter2'],
    ['{ pin /* @secret */ }', 'go --pin hunter2'],
    ['password /* @secret */', 'go -hunter2'],
    ['password /* @secret */', 'go --hunter2'],
  ]) {
    it(`is not repeated for "${line}"`, async () => {
      const config = { before: taking('{ pin = 0 }') };
      const { message } = await refusalOf({ go: taking(parameters) }, line, config);
      expect(message).not.to.match(/hu|nter/);
    });
  }

  it('leaves only the letter of an option that comes before its command', async () => {
    const commands = { login: taking('{ p /* @secret */ }') };
    for (const target of [commands, { ...commands, default: taking('') }]) {
      const { message } = await refusalOf(target, '-phunter2 login');
      expect(message).to.match(/^unknown option -p(?: \(|$)/);
    }
  });
});

describe('a schema with a secret option', () => {
  const params = { url: { secret: true } };
  const schema = z.object({
    url: z.string().transform((text) => new URL(text)),
    user: z.string().min(3, 'is too short').optional(),
  });

  it('reports a transform that throws as a usage error, and keeps the cause readable', async () => {
    const error = await refusalOf(taking('o'), '--url hunter2', { schema, params });
    expect(inspect(error)).not.to.include('hunter2');
    expect(error.cause.code).to.equal('ERR_INVALID_URL');
  });

  it('still explains what is wrong with another option', async () => {
    const line = '--url https://hunter2/ --user a';
    const { message } = await refusalOf(taking('o'), line, { schema, params });
    expect(message).to.equal('invalid value for --user: is too short');
  });

  it('shows the reason when nothing is secret', async () => {
    expect((await refusalOf(taking('o'), '--url x', { schema })).message).to.equal('Invalid URL');
  });
});
