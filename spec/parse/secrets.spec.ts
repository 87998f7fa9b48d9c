import { expect } from 'chai';
import { refusalOf, taking } from '../support/details.js';

describe('a secret in a word that is out of its place', () => {
  const options = '{ out, t: token /* @secret */ }';
  for (const [parameters, line] of [
    [options, 'go --out --token=hunter2'],
    [options, 'go --out -thunter2'],
    [options, '-- go --token=hunter2'],
    [`n = 1, ${options}`, 'go -- --token=hunter2'],
    ['{ pin /* @secret */ }', 'go --pin hunter2'],
  ]) {
    it(`is not repeated for "${line}"`, async () => {
      const config = { before: taking('{ pin = 0 }') };
      const { message } = await refusalOf({ go: taking(parameters) }, line, config);
      expect(message).not.to.include('hunter2');
    });
  }
});
