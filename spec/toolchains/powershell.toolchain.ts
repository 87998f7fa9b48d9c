// Completes in PowerShell: through `TabExpansion2`, and with Tab in a terminal.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { awkward } from '../../fixtures/completion/awkward.js';
import { spawn, writeFiles } from '../support/project.js';
import { tool } from '../support/runtimes.js';
import { terminal } from './shell.js';

// A line's `¦` is the cursor, which is otherwise at its end.
const LINES = [
  ['ship ', 'ship deploy', 'ship say', 'ship remove', 'ship db'],
  ['ship DEP', 'ship deploy'],
  ['ship era', 'ship erase'],
  ['ship inter', 'ship inter'],
  ['ship "inter', 'ship "inter'],
  ['ship db migrate --st', 'ship db migrate --steps'],
  ['ship --verbose db seed --verb', 'ship --verbose db seed --verbose'],
  ['ship deploy --sec', 'ship deploy --sec'],
  ['ship deploy --no-f', 'ship deploy --no-force'],
  ['ship "deploy" pro', 'ship "deploy" production'],
  ['ship deploy --tier ', 'ship deploy --tier free', 'ship deploy --tier paid'],
  ['ship deploy -t  p', 'ship deploy -t  paid'],
  ['ship deploy --tier=p', 'ship deploy --tier=paid'],
  ['ship deploy -tp', 'ship deploy -tpaid'],
  ['ship deploy --tier p¦ --force', 'ship deploy --tier paid --force'],
  ['ship deploy --tier p¦a --force', 'ship deploy --tier paid --force'],
  ['ship deploy ¦ --force', 'ship deploy staging --force', 'ship deploy production --force'],
  ['ship deploy -t ¦--force', 'ship deploy -t free --force', 'ship deploy -t paid --force'],
  ["ship deploy --jobs ¦'a b'", "ship deploy --jobs  'a b'"],
  ["ship deploy --zones 'east',w", "ship deploy --zones 'east',w"],
  ['ship deploy --zones=east,w', 'ship deploy --zones=east,west'],
  ['ship deploy --zones west,', 'ship deploy --zones west,east', 'ship deploy --zones west,west'],
  ['ship deploy --zones=east,w¦e,east', 'ship deploy --zones=east,west,east'],
  ["ship deploy '--zones=east,w", "ship deploy '--zones=east,west'"],
  ['ship deploy --jobs no', 'ship deploy --jobs no'],
  ['ship deploy --jobs ', 'ship deploy --jobs  '],
  ['ship deploy --out no', "ship deploy --out 'notes one.txt'"],
  ['ship deploy --out=no', "ship deploy '--out=notes one.txt'"],
  ['ship deploy --out="notes o', "ship deploy '--out=notes one.txt'"],
  ['ship deploy -opics/c', "ship deploy '-opics/cat.png'"],
  ['ship deploy --out ~/pics/c', 'ship deploy --out ~/pics/cat.png'],
  ['ship deploy --out=~/pics/c', 'ship deploy --out=~/pics/cat.png'],
  ['ship deploy --into pi', 'ship deploy --into pics/'],
  ['ship deploy --into pict', 'ship deploy --into pict'],
  ['ship remove odd:n', 'ship remove odd:name.txt'],
  ['ship remove one,t', 'ship remove one,t'],
  ['ship say ho', 'ship say host:'],
  ['ship say br', "ship say 'br{a,b}#~'"],
  ['ship deploy --out (touch ran) pro', 'ship deploy --out (touch ran) production'],
  ['ship deploy --out "$(touch ran)" pro', 'ship deploy --out "$(touch ran)" production'],
  ['ship deploy > out pro', 'ship deploy > out production'],
  ['true; ship dep', 'true; ship deploy'],
  ['./bin/ship dep', './bin/ship deploy'],
  ['& ~/bin/ship dep', '& ~/bin/ship deploy'],
  ['./shim/ship.ps1 dep', './shim/ship.ps1 deploy'],
  ['./gone/ship pict', './gone/ship pict'],
];

// PowerShell takes these for quotes, dashes, spaces, numbers and patterns of its own.
const FILES = [
  'a‘;touch ran;’',
  'b“x”',
  '–dash',
  'c\u00a0d',
  '007',
  '1kb',
  'one,two three',
  'all [1]*.txt',
];

const unique = awkward.filter((word) => !word.startsWith('db:'));
const WORDS = [
  ...unique.map((word) => [`say '${word.slice(0, 2)}`, word]),
  ...unique.map((word) => [`say "${word.slice(0, 2)}`, word]),
  // A bare `@s` is a variable.
  ...unique.flatMap((word) => (word[0] === '@' ? [] : [[`say ${word.slice(0, 2)}`, word]])),
  ['say two` w', 'two words'],
  ["say 'it''", "it's"],
  ['say var`$', 'var$HOME'],
  ['say back\\s', 'back\\slash'],
  ['say grö', 'größe'],
  ...FILES.map((name) => [`remove -- '${name.slice(0, 2).replace('‘', '‘‘')}`, name]),
];

describe('completion in PowerShell', () => {
  let shell, offered, ran;

  /** Strict settings, which a profile may have, are the hardest on the script. */
  function pwsh(code, input = []) {
    const strict = "Set-StrictMode -Version Latest; $ErrorActionPreference = 'Stop'";
    writeFiles(shell.home, {
      '.input.json': JSON.stringify(input),
      '.run.ps1': `${strict}\n${shell.install('powershell')}
        $lines = Get-Content .input.json | ConvertFrom-Json\n${code}`,
    });
    const options = { cwd: shell.home, env: shell.env, timeout: 170_000 };
    const { stdout, stderr } = spawn(tool('pwsh'), ['-NoProfile', '-File', '.run.ps1'], options);
    expect(stderr).to.equal('');
    return stdout.trimEnd().split('\n');
  }

  /** For each line, what every candidate would leave of it, and says of itself. */
  function completeAll(lines) {
    const answers = pwsh(
      `foreach ($marked in $lines) {
        $line = $marked.Replace('¦', '')
        $found = TabExpansion2 $line ($marked + '¦').IndexOf('¦')
        ConvertTo-Json -Compress @($found.CompletionMatches | ForEach-Object { @{
          line = $line.Remove($found.ReplacementIndex, $found.ReplacementLength).Insert($found.ReplacementIndex, $_.CompletionText)
          description = $_.ToolTip
        } })
      }`,
      lines,
    );
    return new Map(lines.map((line, index) => [line, JSON.parse(answers[index])]));
  }

  // One PowerShell answers for all the rows, since it is slow to start.
  before(() => {
    shell = terminal('bash --norc --noprofile');
    writeFiles(shell.home, {
      ...Object.fromEntries([...FILES, 'all 1.txt', 'my docs/inner.txt'].map((name) => [name, ''])),
      'shim/ship.ps1': '$input | ship $args',
    });
    const words = WORDS.map(([typed]) => `ship ${typed}`);
    offered = completeAll([...LINES.map(([line]) => line), ...words]);
    const lines = words.map((typed) => offered.get(typed).at(-1)?.line ?? 'echo none');
    ran = pwsh('foreach ($line in $lines) { @(Invoke-Expression $line)[-1] }', lines);
  });
  after(() => shell.close());
  afterEach(() => expect(existsSync(join(shell.home, 'ran')), 'text was run').to.equal(false));

  for (const [typed, ...lines] of LINES) {
    it(`makes ${JSON.stringify(lines)} of ${JSON.stringify(typed)}`, () => {
      expect(offered.get(typed).map(({ line }) => line)).to.deep.equal(lines);
    });
  }

  WORDS.forEach(([typed, word], index) => {
    it(`hands the command ${word} after ${typed}`, () => {
      expect(ran[index]).to.equal(`ran ${JSON.stringify([word])}`);
    });
  });

  it('spells out the home folder where a path needs quotes, or starts with a variable', () => {
    const found = [...completeAll(['ship remove ~/no', 'ship remove $HOME/pics/c']).values()];
    const lines = found.map(([{ line }]) => line);
    expect(pwsh('foreach ($line in $lines) { (Invoke-Expression $line)[-1] }', lines)).to.eql([
      `ran ${JSON.stringify([join(shell.home, 'notes one.txt')])}`,
      `ran ${JSON.stringify([join(shell.home, 'pics/cat.png')])}`,
    ]);
  });

  it('completes a folder after a variable', () => {
    const [[{ line }]] = completeAll(['ship deploy --into $HOME/bi']).values();
    expect(line).to.equal(`ship deploy --into ${join(shell.home, 'bin')}`);
  });

  it('gives a description that holds shell syntax as text', () => {
    const [[{ description }]] = completeAll(['ship deploy --ti']).values();
    expect(description).to.equal('Price: $(touch ran) `touch ran` "x" it\'s \\n');
  });

  it('leaves the exit code of the last command as it was', () => {
    const code = "sh -c 'exit 7'; $null = TabExpansion2 'ship dep' 8; $LASTEXITCODE";
    expect(pwsh(code)).to.deep.equal(['7']);
  });

  it('completes on Tab in a new session, and goes on inside a quoted folder', async () => {
    const profile = `function prompt { 'pwsh> ' }; Set-PSReadLineOption -PredictionSource None`;
    writeFiles(shell.home, {
      '.config/powershell/Microsoft.PowerShell_profile.ps1': `${profile}\n${shell.install('powershell')}`,
    });
    shell.type(`${tool('pwsh')} -NoLogo\r`);
    await shell.until((text) => text.includes('pwsh>'));
    const STEPS = [
      ['ship inter\t', 'pwsh> ship inter'],
      ['\x15ship rem\t', 'pwsh> ship remove'],
      [' my\t', "ship remove 'my docs/'"],
      ['i\t', "ship remove 'my docs/inner.txt'"],
      ['\r', 'ran ["my docs/inner.txt"]'],
    ];
    let screen;
    for (const [keys, shown] of STEPS) {
      shell.type(keys);
      screen = await shell.until((text) => text.includes(shown));
    }
    expect(screen).to.not.match(/exception|error/i);
  });
});
