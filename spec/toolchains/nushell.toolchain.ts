// Completes in Nushell: through `commandline complete`, and with Tab in a terminal.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { awkward } from '../../fixtures/completion/awkward.js';
import { fixture, spawn, writeFiles } from '../support/project.js';
import { terminal } from './shell.js';

// The binary's own package: `npm ci` refuses a lock of `nushell` where a registry lacks any platform.
const NU = join(fixture('toolchains'), 'node_modules/@nushell/linux-x64/bin/nu');

describe('completion in Nushell', () => {
  let shell;

  function nu(code) {
    const options = { cwd: shell.home, env: shell.env };
    const { stdout, stderr } = spawn(NU, ['-n', '-c', code], options);
    expect(stderr).to.equal('');
    return stdout;
  }
  const loaded = (code) => nu(`source .data/nushell/vendor/autoload/ship.nu\n${code}`);
  const offered = (line) =>
    JSON.parse(loaded(`r##'${line}'## | commandline complete --detailed | to json`));
  /** The line as each candidate would leave it. */
  const completed = (line) =>
    offered(line).map(({ span, value }) => Buffer.from(line).subarray(0, span.start) + value);

  before(() => {
    shell = terminal('bash --norc --noprofile');
    writeFiles(shell.home, { 'all [1]*.txt': '', 'all 1.txt': '' });
    shell.install('nushell');
  });
  after(() => shell.close());
  afterEach(() => expect(existsSync(join(shell.home, 'ran')), 'text was run').to.equal(false));

  const LINES = [
    ['ship ', 'ship deploy ', 'ship say ', 'ship remove ', 'ship db '],
    ['ship DEP', 'ship deploy '],
    ['ship era', 'ship erase '],
    ['ship inter'],
    ['ship db migrate --st', 'ship db migrate --steps '],
    ['ship --verbose db seed --verb', 'ship --verbose db seed --verbose '],
    ['ship deploy --sec'],
    ['ship deploy --no-f', 'ship deploy --no-force '],
    ['ship "deploy" pro', 'ship "deploy" production '],
    ['ship deploy --tier ', 'ship deploy --tier free ', 'ship deploy --tier paid '],
    ['ship deploy --tier=p', 'ship deploy --tier=paid '],
    ['ship deploy -tp', 'ship deploy -tpaid '],
    ['ship deploy --zones=east,w', 'ship deploy --zones=east,west '],
    ['ship deploy --jobs no'],
    ['ship deploy --out no', 'ship deploy --out "notes one.txt" '],
    ['ship deploy --out=no', 'ship deploy --out="notes one.txt" '],
    ['ship deploy -opics/c', 'ship deploy -opics/cat.png '],
    ['ship deploy --out ~/no', 'ship deploy --out ~/"notes one.txt" '],
    ['ship deploy --out=~/pics/c', 'ship deploy --out=~/pics/cat.png '],
    ['ship deploy --into pi', 'ship deploy --into pics/'],
    ['ship remove odd:n', 'ship remove odd:name.txt '],
    ['ship say ho', 'ship say host:'],
    ['ship say ~/p', 'ship say ~/pics/cat.png '],
    ['ship deploy --out (touch ran) pro', 'ship deploy --out (touch ran) production '],
    ['true; A=b ship dep', 'true; A=b ship deploy '],
  ];
  for (const [line, ...lines] of LINES) {
    it(`makes ${JSON.stringify(lines)} of ${JSON.stringify(line)}`, () => {
      expect(completed(line)).to.deep.equal(lines);
    });
  }

  const WORDS = [
    ...awkward.filter((word) => !word.startsWith('db:')).map((word) => [word.slice(0, 2), word]),
    ['"two w', 'two words'],
    ["'two w", 'two words'],
    ['`two w', 'two words'],
    ['"it\'', "it's"],
    ['"say \\"', 'say "hi"'],
    ['"back\\\\s', 'back\\slash'],
    ["'back\\s", 'back\\slash'],
    ['grö', 'größe'],
  ];
  for (const [typed, word] of WORDS) {
    it(`hands the command ${word} after ${typed}`, () => {
      const [line] = completed(`ship say ${typed}`);
      expect(loaded(line)).to.include(`ran ${JSON.stringify([word])}`);
    });
  }

  it('hands the command a file at home whose name is like a pattern', () => {
    const [line] = completed('ship remove ~/"all [');
    expect(loaded(line)).to.include(`ran ${JSON.stringify([join(shell.home, 'all [1]*.txt')])}`);
  });

  it('gives a description that holds shell syntax as text', () => {
    const [{ description }] = offered('ship deploy --ti');
    expect(description).to.equal('Price: $(touch ran) `touch ran` "x" it\'s \\n');
  });

  it('leaves --help, and words that look like values of its own, to the program', () => {
    expect(loaded('ship --help')).to.include('usage: ship');
    expect(loaded('ship remove 007 1kb null')).to.include('ran ["007","1kb","null"]');
  });

  it('offers nothing once the program is gone', () => {
    expect(loaded('$env.PATH = []; "ship dep" | commandline complete | to json')).to.equal('[]\n');
  });

  it('completes on Tab in a new session', async () => {
    writeFiles(shell.home, { '.config/nushell/config.nu': '$env.PROMPT_COMMAND = "nushell"' });
    shell.type(`${NU}\r`);
    await shell.until((text) => text.includes('nushell> '));
    shell.type('ship sa\t');
    await shell.until((text) => text.includes('ship say'));
    shell.type('tw\t');
    await shell.until((text) => text.includes('ship say "two words"'));
    shell.type('\r');
    await shell.until((text) => text.includes('ran ["two words"]'));
  });
});
