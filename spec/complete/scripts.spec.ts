import { expect } from 'chai';
import { command, parse } from 'fncli';
import { invoke } from 'fncli/testing';
import { escapeIn, splitLine } from '../../lib/complete/bash-line.js';
import { awkward } from '../../fixtures/completion/awkward.js';

const never = (file) => expect.fail('the command ran');

describe('--completion', () => {
  for (const shell of ['bash', 'zsh', 'fish', 'nushell', 'powershell']) {
    it(`prints a script for ${shell} that asks the program, though an argument is missing`, async () => {
      const config = { name: 'my-tool', before: () => expect.fail('before ran') };
      const { exitCode, stdout } = await invoke(
        { never },
        ['never', '--completion', shell],
        config,
      );
      expect(exitCode).to.equal(0);
      expect(stdout).to.include("'my-tool'").and.include('--completion=query');
    });
  }

  const REFUSED = [
    [
      ['--completion', 'bsah'],
      {},
      'one of bash, zsh, fish, nushell, powershell, install, not "bsah" (did you mean bash?)',
    ],
    [['--completion', 'nu'], {}, 'did you mean nushell?'],
    [['--completion', 'pwsh'], {}, 'did you mean powershell?'],
    [
      ['--completion=query-powershell', 'x'],
      {},
      'only for the script that --completion powershell',
    ],
    [['--completion', 'constructor'], {}, 'one of bash, zsh, fish'],
    [['--completion='], {}, 'one of bash, zsh, fish'],
    [['x', '--completion=query'], {}, 'one of bash, zsh, fish'],
    [['x', '--completion'], {}, '--completion needs a value'],
    [['--completion', 'bash'], { help: false }, 'unknown option --completion'],
    [['--completion=query', 'x'], { help: false }, 'unknown option --completion'],
    [['--completion', 'zsh'], { name: "a'$(b)" }, 'not the name of one command'],
    [['--completion', 'zsh'], { name: 'my tool' }, 'not the name of one command'],
  ];
  for (const [words, config, message] of REFUSED) {
    it(`refuses ${words.join(' ')} with ${JSON.stringify(config)}`, async () => {
      const { exitCode, stdout, stderr } = await invoke(never, words, config);
      expect({ exitCode, stdout }).to.deep.equal({ exitCode: 2, stdout: '' });
      expect(stderr).to.include(message);
    });
  }

  it('gives way to a declared option of that name', async () => {
    const own = (file, { completion }) => [file, completion];
    const { result } = await invoke(own, ['--completion=query', 'a']);
    expect(result).to.deep.equal(['a', 'query']);
  });

  it('prints no script whose question would run a command', async () => {
    const target = { default({ completion }) {}, other() {} };
    const { stderr } = await invoke(target, ['other', '--completion', 'bash'], { name: 'tool' });
    expect(stderr).to.include('tool has its own --completion');
  });

  it('makes parse reject, as there is no call', async () => {
    const error = await parse(never, ['a', '--completion', 'bash']).catch((thrown) => thrown);
    expect(error).to.include({ code: 'usage', parameter: '--completion' });
  });
});

describe("bash's line", () => {
  const LINES = [
    ['t  a ', ['t', 'a', '']],
    ['t --a=b c:d', ['t', '--a=b', 'c:d']],
    [`t a\\ b "c d"e '' 'f\\`, ['t', 'a b', 'c de', '', 'f\\']],
    ['t "a\\"b\\c" d\\', ['t', 'a"b\\c', 'd']],
    ['t >out a 2>&1 < in b', ['t', 'a', 'b']],
    ['t a \\\n b', ['t', 'a', 'b']],
  ];
  for (const [line, words] of LINES) {
    it(`${JSON.stringify(line)} has the words ${JSON.stringify(words)}`, () => {
      expect(splitLine(line).words).to.deep.equal(words);
    });
  }

  for (const quote of ['', '"', "'"]) {
    it(`gives back every word that was escaped inside ${quote || 'no quote'}`, () => {
      const line = awkward.map((word) => quote + escapeIn(quote, word) + quote).join(' ');
      expect(splitLine(line).words).to.deep.equal(awkward);
    });
  }

  const choices = [...awkward, '~/Docs/a b', '~1.2', 'HEAD~1'];
  const say = command((text) => {}, { params: { text: { choices } } });
  const ANSWERS = [
    ['t db:m', 'm', 'fncli:word\tmigrate'],
    ['t tw', 'tw', 'fncli:word\ttwo\\ words'],
    ['t "two w', 'two w', 'fncli:word\ttwo words'],
    ['t ~/D', '~/D', 'fncli:word\t~/Docs/a\\ b'],
    ['t \\~/D', '\\~/D', 'fncli:word\t\\~/Docs/a\\ b'],
    ['t ~1', '~1', 'fncli:word\t\\~1.2'],
    ['t HE', 'HE', 'fncli:word\tHEAD~1'],
    ['t > x', 'x', 'fncli:file'],
  ];
  for (const [line, piece, expected] of ANSWERS) {
    it(`"${line}" is answered with what replaces "${piece}"`, async () => {
      const { stdout } = await invoke(say, ['--completion=query-bash', line, piece, '9']);
      expect(stdout).to.equal(`${expected}\n`);
    });
  }
});
